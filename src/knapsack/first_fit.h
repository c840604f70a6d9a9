/* First fit decreasing, a run at a time, so that its speed does not depend on the demands. */
#ifndef KNAPSACK_FIRST_FIT_H
#define KNAPSACK_FIRST_FIT_H

#include "engine/solver.h"

/* The stage "greedy": first fit under every rule but the limits on the whole plan. It is so quick
 * at every size that it ignores the end of its budget, so that there is always a plan to return.
 * Under tight rules or with little stock that plan may be partial. */
anlcp_code first_fit_start(struct solver *solver, struct budget *budget);

/* Replaces `plan` by one that cuts exactly wanted[i] pieces of each item that fits the stock. It
 * keeps max_pieces and max_distinct and no other rule. Fails only for memory. */
bool first_fit(const struct problem *problem, int stock, const int64_t *wanted,
               struct solution *plan);

/* The longest stock on hand, and the cheapest of those; -1 if there is none. */
int first_fit_stock(const struct problem *problem);

#endif
