/* --offcuts-first: auto finds the least to buy, and the usual search then has no more than that.
 * The bounds that the solver is left with hold for the plans that buy no more than its best. */
#ifndef METHODS_OFFCUTS_FIRST_H
#define METHODS_OFFCUTS_FIRST_H

#include "engine/team.h"

/* Looks for the plan that buys least, and raises solver->least_bought. */
anlcp_code offcuts_buy_least(struct solver *solver, struct budget *budget);

/* The same among the plans with no more material and no more setups than the best, which is
 * feasible. */
anlcp_code offcuts_buy_less(struct solver *solver, struct budget *budget);

/* Runs the task on the problem in which each stock with no count has the count that the best plan
 * takes of it. Sets *complete, unless it is NULL, to whether that problem has all the plans that
 * buy no more; only then do the task's bounds hold. */
anlcp_code offcuts_within_purchase(struct solver *solver, struct budget *budget,
                                   const struct task *task, bool *complete);

#endif
