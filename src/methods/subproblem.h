/* For the methods that come to their answer by running auto on problems derived from the user's. */
#ifndef METHODS_SUBPROBLEM_H
#define METHODS_SUBPROBLEM_H

#include "engine/team.h"

/* Runs auto on a solver from solver_derive(): for `share` of the time that is left or, with no time
 * limit, of the work of two plain solves. */
anlcp_code subproblem_search(struct solver *child, struct budget *budget, double share);

/* Adds runs to the plan, by first fit from the stock that it leaves, for what the problem needs
 * beyond it. It gives an answer of some use where there is no time to search. */
anlcp_code subproblem_first_fit(struct solver *solver, const struct problem *problem,
                                struct solution *plan);

/* Frees the child, and returns `code`. A failure's message goes to the solver. */
anlcp_code subproblem_end(struct solver *solver, struct solver *child, anlcp_code code);

#endif
