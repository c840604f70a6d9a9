/* Planning with the stock on hand: which objects to use, what to cut when they are too few, and how
 * to leave one long remnant. The stages search until a bound is met or the budget ends, so give
 * them a limit. */
#ifndef SEARCH_STORE_STORE_H
#define SEARCH_STORE_STORE_H

#include "engine/solver.h"

/* The stage "store", for problems with limited stock or several kinds. It needs no plan to start
 * from. It first cuts as much of the order as it can, then meets the plan's limits, and
 * then lowers the cost. */
anlcp_code store_search(struct solver *solver, struct budget *budget);

/* If solver->best is both short and over max_objects, max_setups or max_open, replaces it by a plan
 * that keeps them and cuts as much as it can. That plan ranks lower, so it would not outlast
 * another search for the whole order: this comes after them. */
anlcp_code store_keep_limits(struct solver *solver, struct budget *budget);

/* The stage "remnant", for problem->remnant > 0: lengthens the longest offcut of solver->best at no
 * higher cost, and then removes setups. Any cheaper plan found later undoes it, so it comes last.
 */
anlcp_code remnant_gather(struct solver *solver, struct budget *budget);

#endif
