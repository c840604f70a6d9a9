/* Branch and price on the run-length LP, with cuts. It suits orders with many patterns of few
 * pieces, and demands of up to a few thousand. */
#ifndef BOUND_PRICE_PRICE_H
#define BOUND_PRICE_PRICE_H

#include "engine/solver.h"

enum { PRICE_MOST_LENGTHS = 250 };

/* Whether there is a plan to beat, the search can keep the rules, and the budget is enough for its
 * root. */
bool branch_and_price_applies(const struct solver *solver, const struct budget *budget);

/* The open nodes of a search that can be taken up again, for the same problem. */
struct price_tree;

/* NULL when memory runs out. */
struct price_tree *price_tree_new(const struct solver *solver);
void price_tree_free(struct price_tree *tree);

/* Goes on with the tree, where it applies. It offers cheaper plans as "exact" and raises
 * solver->bound, also when the budget ends first. It uses the solver's threads, and its result does
 * not depend on them. */
anlcp_code branch_and_price(struct solver *solver, struct price_tree *tree, struct budget *budget);

#endif
