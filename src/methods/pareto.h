/* What is known of the trade-off between material and setups: the plans that no other beats in
 * both, and lower bounds on the material for each number of setups. */
#ifndef METHODS_PARETO_H
#define METHODS_PARETO_H

#include "engine/solver.h"

struct pareto_plan {
    struct solution solution;
    struct score score; /* its cost is at the rates of the search that found it */
    const char *stage;
};

/* A plan with s <= most_setups setups takes at least at_zero - s x slope material. */
struct pareto_line {
    int64_t most_setups;
    double at_zero, slope;
};

/* Starts as {0}. */
struct pareto {
    struct pareto_plan *plans; /* by rising setups */
    int count, room;
    struct pareto_line *lines;
    int line_count, line_room;
};

/* Takes the bounds of a solver for the same order at any rates and under any max_setups, and a copy
 * of its best plan if that is feasible and has a place. False when memory runs out. */
bool pareto_add(struct pareto *pareto, const struct solver *solver);

/* The plan with the most setups up to `setups`, or NULL. */
const struct pareto_plan *pareto_within(const struct pareto *pareto, int64_t setups);

/* No plan with at most so many setups takes less material. HUGE_VAL if there is no such plan. */
double pareto_bound(const struct pareto *pareto, const struct problem *problem, int64_t setups);

/* Whether a plan with at most so many setups may take less material than those found. */
bool pareto_open(const struct pareto *pareto, const struct problem *problem, int64_t setups);

void pareto_clear(struct pareto *pareto);

#endif
