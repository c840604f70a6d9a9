/* The two neighbourhoods of the iterated local search: 1-add and shift. */
#ifndef COMPARE_NEIGHBOUR_H
#define COMPARE_NEIGHBOUR_H

#include "base/random.h"
#include "model/solution.h"

/* A set of patterns with the solution of its LP: the least objects that meet the order. */
struct pattern_set {
    struct solution plan; /* its counts mean nothing, and two patterns may be equal */
    double *frequencies;  /* for each pattern */
    double *duals, *made; /* for each item */
    int64_t *pieces;      /* for each item, over one object of each pattern */
    double objects;
};

/* A pattern under change. */
struct changed_pattern {
    int place;                     /* in the set */
    int64_t *pieces;               /* for each item */
    int64_t room, knives, lengths; /* what is left of the capacity and of the two limits */
    struct pattern pattern;        /* the result */
};

struct neighbour {
    const struct problem *problem;
    const struct pattern_set *set;
    struct changed_pattern changed[2];
    int count;
    double *made; /* as in the set, at its frequencies */
    int64_t *pieces;
    struct random random;
};

void neighbour_init(struct neighbour *neighbour, const struct problem *problem,
                    const struct pattern_set *set, struct random random, struct arena *memory);

/* Each draws a neighbour in which every wanted item still has a pattern, or returns false. 1-add
 * puts one more piece of an item with a positive dual into a pattern. Shift moves a piece to
 * another pattern, and gives back what that one must lose and the order still needs. */
bool neighbour_add(struct neighbour *neighbour);
bool neighbour_shift(struct neighbour *neighbour);

#endif
