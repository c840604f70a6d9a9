/* Splits a node in two by a count that is whole in every plan and fractional in the LP. */
#ifndef BOUND_PRICE_BRANCHING_H
#define BOUND_PRICE_BRANCHING_H

#include "bound/price/node.h"

enum { MOST_SPLITS = 16 }; /* rows that the model must have room for */

/* For a solved node whose solution is not whole. Fills the two children, which start as {0} and are
 * to be cleared even after a failure. False when memory runs out. */
bool branching_split(struct worker *worker, struct model *down, struct model *up);

#endif
