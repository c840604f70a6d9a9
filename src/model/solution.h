/* Patterns and plans of a normalised problem. Functions that return bool fail only for memory. */
#ifndef MODEL_SOLUTION_H
#define MODEL_SOLUTION_H

#include "model/problem.h"

struct cut {
    int item;
    int64_t pieces; /* at least 1 */
};

/* Owns its cuts only when it lies in a solution or a pool. */
struct pattern {
    int stock;
    int size;         /* distinct items */
    struct cut *cuts; /* by rising item */
    int64_t count;    /* the run length: objects cut this way */
};

uint64_t pattern_hash(const struct pattern *pattern);                /* of stock and cuts */
bool pattern_same(const struct pattern *a, const struct pattern *b); /* in stock and cuts */
int64_t pattern_width(const struct problem *problem, const struct pattern *pattern);
int64_t pattern_pieces(const struct pattern *pattern, int item);
bool pattern_clone(struct pattern *copy, const struct pattern *pattern); /* free copy->cuts later */

/* Whether it has a piece, fits its stock and keeps max_pieces, max_distinct and min_used. */
bool pattern_allowed(const struct problem *problem, const struct pattern *pattern);

/* Distinct patterns with their run lengths. Starts as {0}. */
struct solution {
    struct pattern *patterns;
    int size, room;
};

/* Copies the pattern in, or lengthens the run of its equal. Skips an empty pattern or run. Takes
 * time in proportion to the solution's size. */
bool solution_add(struct solution *solution, const struct pattern *pattern);

/* Copies in a pattern that is known to differ from all the others. */
bool solution_append(struct solution *solution, const struct pattern *pattern);

/* After patterns were changed in place: drops cuts of 0 pieces and empty patterns or runs, and
 * merges equal patterns into the first of them. Keeps the order. */
bool solution_tidy(struct solution *solution);

/* Replaces `copy`, which is left as it was on failure. */
bool solution_copy(struct solution *copy, const struct solution *solution);
void solution_clear(struct solution *solution);

/* Fills made[0..m-1] with the pieces cut of each item. */
void solution_production(const struct problem *problem, const struct solution *solution,
                         int64_t *made);

#endif
