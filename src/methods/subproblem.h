/* For the methods that come to their answer by running auto on problems derived from the user's. */
#ifndef METHODS_SUBPROBLEM_H
#define METHODS_SUBPROBLEM_H

#include "engine/team.h"

/* Runs auto on a solver from solver_derive(): for `share` of the time that is left or, with no time
 * limit, of the work of two plain solves. */
anlcp_code subproblem_search(struct solver *child, struct budget *budget, double share);

/* Frees the child, and returns `code`. A failure's message goes to the solver. */
anlcp_code subproblem_end(struct solver *solver, struct solver *child, anlcp_code code);

#endif
