/* The exact search for few patterns. A *level* is a number of setups. From the lowest up, each is
 * asked whether so little material will do that the best plan is beaten (slots.h), once for every
 * way to give its patterns their stocks. A level that says no is closed, and raises the bound. */
#ifndef BOUND_BRANCH_LEVELS_H
#define BOUND_BRANCH_LEVELS_H

#include "bound/branch/aim.h"
#include "engine/solver.h"

bool levels_apply(const struct problem *problem, enum proof_aim aim);

/* Offers what it finds and goes on, so never gives OUTCOME_FOUND. With AIM_COST it raises the bound
 * as it goes. It gives up when the next number of setups is unlikely to fit the budget. */
enum outcome levels_search(struct solver *solver, enum proof_aim aim, struct budget *budget);

#endif
