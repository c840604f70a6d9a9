/* What is left to cut after some runs were taken out of a plan, and the patterns that may cut it.
 *
 * Material is accounted for as loss. A piece's value is the least material that its width takes,
 * and a run loses what it weighs above the value of its needed pieces. A plan keeps its limit on
 * material as long as its losses stay within the slack. */
#ifndef SEARCH_BELIEF_RESIDUAL_H
#define SEARCH_BELIEF_RESIDUAL_H

#include "base/random.h"
#include "engine/budget.h"
#include "model/solution.h"

enum {
    MOST_QUOTAS = 128,
    MOST_QUANTITY = 127, /* pieces of one item */
    MOST_TERMS = 14,     /* items in one pattern */
    MOST_CANDIDATES = 8192
};

/* Between need and room pieces of the item are to be cut. */
struct quota {
    int item;
    int need, room;
    int64_t width;
    double value;
};

struct term {
    uint8_t quota, pieces;
};

/* A pattern. Its frequency is to be 0, or from `least` to `most`. */
struct belief_candidate {
    uint64_t hash;
    int stock, size;
    struct term terms[MOST_TERMS]; /* by rising quota */
    int least, most;
    bool set_up; /* the plan cuts it anyway, so it adds no setup */
    double loss; /* of one object whose pieces are all needed */

    /* The part of the propagation. */
    bool likely;
    int stride;   /* 0 until it has a place in the tables */
    double *odds; /* by frequency, against frequency 0; then a message for each term */
};

struct residual {
    const struct problem *problem;
    struct random random;
    struct budget *budget;
    int64_t work; /* not yet charged */
    double rate;  /* the value of a unit of width */
    /* The most that an object can lose, where min_used and the quantities leave so little choice
     * that the slack must be used up, but for whole objects. Otherwise HUGE_VAL. */
    double most_loss;

    struct quota quotas[MOST_QUOTAS]; /* by rising item, and so by falling width */
    int quota_count;
    double slack;
    int64_t objects_left;
    int64_t *stock_left;

    struct belief_candidate candidates[MOST_CANDIDATES];
    int candidate_count;
};

/* With no quotas yet. NULL when memory runs out. */
struct residual *residual_new(const struct problem *problem, struct random random,
                              struct budget *budget, struct arena *memory);

/* Charges the work done, and returns whether to go on. */
bool residual_charge(struct residual *residual);

/* The value of the pieces that are needed. */
double residual_value(const struct residual *residual);

/* Lowers candidate->most to what is left. False if the pattern can no longer be cut to any use. */
bool residual_admits(const struct residual *residual, struct belief_candidate *candidate);

/* Makes a candidate of a pattern whose items all have a quota, if it is small enough. */
void residual_propose(struct residual *residual, const struct pattern *pattern, bool set_up);

/* Takes a run off what is left, and adds it to the plan. The candidate is used up, except that
 * under min_run it may still lengthen that run. False when memory runs out. */
bool residual_cut(struct residual *residual, struct belief_candidate *candidate, int frequency,
                  struct solution *plan);

/* Drops the candidates that are no longer admitted. */
void residual_prune(struct residual *residual);

#endif
