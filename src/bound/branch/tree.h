/* Branch and bound over whole runs, under every rule. The longest length that is still missing
 * leads: each branch is a run that holds it, longer runs first. */
#ifndef BOUND_BRANCH_TREE_H
#define BOUND_BRANCH_TREE_H

#include "bound/branch/aim.h"
#include "bound/runlength.h"

/* The base-2 logarithm of the number of ways in which part of the order can be cut. */
double tree_size(const struct problem *problem);

/* For at most MOST_ITEMS items. With duals it looks among the feasible plans, and with NULL
 * among all, partial ones too. It offers what it finds and goes on, so never gives OUTCOME_FOUND.
 */
enum outcome tree_search(struct solver *solver, enum proof_aim aim, const struct run_duals *duals,
                         struct budget *budget);

#endif
