/* The fewest knife moves, by the order of the patterns and of the lengths within each. The moves
 * are the pieces less the knives that neighbours have in common, in either direction. */
#ifndef SEQUENCE_KNIVES_H
#define SEQUENCE_KNIVES_H

#include "engine/budget.h"
#include "model/plan.h"

/* A search changes `order` and reorders the cuts of the plan's patterns. */
struct knife_job {
    anlcp_plan *plan;
    const struct solution *solution; /* the same patterns by item */
    int m;
    int *order; /* keeps the two rules below, before and after */
    int most_open;
    const bool *may_lead; /* the patterns that may come first; NULL for all */
};

/* The work that knives_solve() takes, or ANLCP_UNLIMITED if the plan is too large for it. */
int64_t knives_solve_work(const anlcp_plan *plan);

/* Both fail only for memory. The first finds the fewest moves; the second anneals. */
bool knives_solve(const struct knife_job *job);
bool knives_anneal(const struct knife_job *job, struct budget *budget);

#endif
