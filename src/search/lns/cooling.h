/* Simulated annealing: the one cooling schedule of the large neighbourhood search. */
#ifndef SEARCH_LNS_COOLING_H
#define SEARCH_LNS_COOLING_H

#include "search/lns/lns.h"

/* Whether a search has nothing more to find. */
typedef bool lns_done(const struct solver *solver);

/* Moves the draft while the temperature falls from `heat`, between 0 and 1, to 0. That takes
 * `share` of what is left of the budget, or until `done`. Fails only for memory. */
bool cool(struct lns *lns, double heat, double share, lns_done *done);

#endif
