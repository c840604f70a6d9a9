/* The plans that no other beats in both setups and material, by rising setups. */
#ifndef METHODS_LADDER_H
#define METHODS_LADDER_H

#include "methods/methods.h"

struct rung {
    struct solution solution;
    struct score score;
    const char *stage;
};

/* Starts as {0}. */
struct ladder {
    struct rung *rungs;
    int count, room;
};

/* Copies in the run's best plan if it is feasible and has a place. False when memory runs out. */
bool ladder_add(struct ladder *ladder, const struct solver *solver);

/* The rung with the most setups up to `setups`, or the first one. The ladder is not empty. */
const struct rung *ladder_below(const struct ladder *ladder, int64_t setups);

void ladder_clear(struct ladder *ladder);

#endif
