/* Closes the gap between the best plan and the bound on orders of up to a few hundred lengths. */
#ifndef BOUND_BRANCH_BRANCH_H
#define BOUND_BRANCH_BRANCH_H

#include "bound/runlength.h"

bool branch_applies(const struct problem *problem);

/* What the exact search keeps between calls for one problem. Starts as {0}; after a failure it is
 * only fit to be freed. */
struct proof {
    struct runlength lp;     /* solved when the search by runs first needs its duals */
    struct price_tree *tree; /* of branch and price, or NULL */
};

/* The stage "exact", for every rule and any stocks. It offers the plans that it finds, raises
 * solver->bound, and sets solver->impossible or solver->settled when it proves them; where the
 * stock is too little, the partial plan can be settled too. The cost comes first, and the
 * tie-breaks get a small part of what is left. It returns at once from an order that is too large
 * for the budget, and is at its best after the LP bounds and a good plan. It works on all the
 * solver's threads, and takes branch and price up where the last call left it. */
anlcp_code proof_continue(struct solver *solver, struct proof *proof, struct budget *budget);
void proof_free(struct proof *proof);

/* Whether it would turn to branch and price, whose first nodes are work for one thread. */
bool proof_is_by_price(const struct solver *solver, const struct budget *budget);

#endif
