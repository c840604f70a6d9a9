/* The runs of a plan for a normalised problem. Functions that return bool fail only for memory. */
#ifndef MODEL_SOLUTION_H
#define MODEL_SOLUTION_H

#include "model/pattern.h"

/* Distinct patterns with their frequencies. Starts as {0}. */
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
