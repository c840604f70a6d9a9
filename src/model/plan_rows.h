/* An order's rows by length, and what a plan cuts of each length. */
#ifndef MODEL_PLAN_ROWS_H
#define MODEL_PLAN_ROWS_H

#include "model/plan.h"

/* A length goes by the index of its first row. */
struct row_index {
    const anlcp_order *order;
    int *next;  /* for each row: the next one of its length, or -1 */
    int *slots; /* open addressing: a first row + 1, or 0 */
    size_t mask;
};

/* Fails only for memory. */
bool row_index_build(struct row_index *index, const anlcp_order *order, struct arena *arena);

/* The first row of that length, or -1. */
int row_index_find(const struct row_index *index, anlcp_length length);

/* What the patterns cut of the lengths ordered. Any plan can be tallied: sums stop at INT64_MAX,
 * and a count below 1 adds nothing. */
struct tally {
    int64_t *made;     /* by first row; 0 at the other rows */
    int64_t most_open; /* lengths begun and not finished after a run */
    int peak;          /* the first pattern after which that many are open */
};

/* Fails only for memory. */
bool tally_plan(struct tally *tally, const anlcp_plan *plan, const struct row_index *index,
                struct arena *arena);

#endif
