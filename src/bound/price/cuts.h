/* Cuts on one item's demand. In a plan, the supplies of an item add up to its low or more, and to
 * its high or less. The LP may mix supplies that no plan could have together. */
#ifndef BOUND_PRICE_CUTS_H
#define BOUND_PRICE_CUTS_H

#include "bound/price/support.h"

/* Looks for a valid ROW_SUPPLY of the item that these parts violate. `cut` comes with room for its
 * table. Returns the violation as a share of the limit, or 0. */
double cuts_separate(const struct problem *problem, int item, const struct parts *parts,
                     struct row *cut, struct budget *budget);

#endif
