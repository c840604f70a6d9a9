/* One run that cuts all that is left of an order. */
#ifndef KNAPSACK_LAST_RUN_H
#define KNAPSACK_LAST_RUN_H

#include "engine/budget.h"
#include "model/solution.h"

/* Makes `run`, whose stock is set and whose cuts have room for every item, the allowed pattern that
 * cuts wanted[i] pieces of each item from the fewest objects, min_run at least. False if there is
 * none, or if it would cut more than allowed[i] pieces. */
bool last_run(const struct problem *problem, const int64_t *wanted, const int64_t *allowed,
              struct pattern *run, struct budget *budget);

#endif
