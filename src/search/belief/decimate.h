/* Cuts a residual problem run by run, each time the run that belief propagation finds likeliest. */
#ifndef SEARCH_BELIEF_DECIMATE_H
#define SEARCH_BELIEF_DECIMATE_H

#include "search/belief/propagate.h"

/* Adds runs to the plan until no pattern is left or the budget ends; some pieces may stay uncut.
 * The higher the price of a setup, the fewer the runs and the likelier that is. False when memory
 * runs out. */
bool decimate(struct residual *residual, struct network *network, double setup_price,
              struct solution *plan);

#endif
