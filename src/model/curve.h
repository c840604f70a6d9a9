/* The trade-off of a job, from those of its materials: for each number of setups in all, the least
 * material over every way to share them out. */
#ifndef MODEL_CURVE_H
#define MODEL_CURVE_H

#include <stdint.h>

#include "base/memory.h"

struct curve_point {
    int64_t setups;
    double material;
};

/* At least one point, by rising setups. */
struct curve {
    const struct curve_point *points;
    int count;
};

/* A table over the setups above the fewest, in steps of one setup unless that would be too large.
 * Coarse steps round the safe way: a plan keeps to its setups, and a bound stays a bound. */
struct curve_sum {
    const struct curve *curves;
    int count;
    bool of_bounds;
    int64_t fewest, step;
    int steps;
    double *material; /* for at most so many steps */
    int *choice;      /* [curve][steps]: the point taken of that curve */
};

/* Borrows the curves. Fails only for memory. */
bool curve_sum_build(struct curve_sum *sum, const struct curve *curves, int count, bool of_bounds,
                     struct arena *arena);

/* The last step that keeps to so many setups, or -1. */
int curve_sum_step(const struct curve_sum *sum, int64_t setups);

/* Sets the point of each curve that gives material[step], and returns their setups. */
int64_t curve_sum_choose(const struct curve_sum *sum, int step, int *chosen);

#endif
