/* Cuts for the run-length LP. In a plan, the supplies of an item add up to its low or more, and to
 * its high or less, and no pattern has two runs. The LP may mix runs that no plan has together. */
#ifndef BOUND_PRICE_CUTS_H
#define BOUND_PRICE_CUTS_H

#include "bound/price/support.h"

/* Looks for a valid ROW_SUPPLY of the item that these parts violate. `cut` comes with room for its
 * table. Returns the violation as a share of the limit, or 0. */
double cuts_separate(const struct problem *problem, int item, const struct parts *parts,
                     struct row *cut, struct budget *budget);

/* The same for the ROW_PATTERN of the support's run `index`, which lends the cut its pattern. Only
 * a full pattern gets one, as pricing would get round any other by adding a piece. */
double cuts_separate_pattern(const struct problem *problem, const struct lp_support *support,
                             int index, struct row *cut);

#endif
