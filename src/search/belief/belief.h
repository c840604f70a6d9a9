/* A large neighbourhood search for plans with next to no slack: exact quantities, narrow limits on
 * the width used, the least material. It rebuilds dozens of runs at once, guided by belief
 * propagation; docs/reduce.md describes it. Neither stage applies under max_open. */
#ifndef SEARCH_BELIEF_BELIEF_H
#define SEARCH_BELIEF_BELIEF_H

#include "engine/solver.h"

/* Looks for a plan that cuts the whole order within max_objects, starting from the material LP's
 * solution, and returns with the first. It ignores max_setups. */
anlcp_code belief_first_plan(struct solver *solver, struct budget *budget);

/* Offers plans with no more setups than solver->best, if that cuts the whole order, and at most
 * that material, which is finite and no less than it has. It searches until the plan is at a bound
 * or the budget ends. */
anlcp_code belief_search(struct solver *solver, double most_material, struct budget *budget);

#endif
