/* The exact search for few patterns: for each number of setups in turn, whether little enough
 * material will do. The size of the demands matters little. */
#ifndef BOUND_BRANCH_LEVELS_H
#define BOUND_BRANCH_LEVELS_H

#include "bound/branch/aim.h"
#include "engine/solver.h"

bool levels_apply(const struct problem *problem, enum aim aim);

/* Offers what it finds and goes on, so never gives OUTCOME_FOUND. With AIM_COST it raises the bound
 * as it goes. It gives up when the next number of setups is unlikely to fit the budget. */
enum outcome levels_search(struct solver *solver, enum aim aim, struct budget *budget);

#endif
