#ifndef BOUND_BRANCH_ARRANGE_H
#define BOUND_BRANCH_ARRANGE_H

#include "bound/branch/aim.h"
#include "engine/solver.h"

/* Offers the runs, which may repeat a pattern, in an order that passes max_open by the least.
 * OUTCOME_UNKNOWN if they are too many to find that order, and otherwise OUTCOME_FOUND. */
enum outcome arrange_and_offer(struct solver *solver, const struct pattern *runs, int count,
                               struct budget *budget);

#endif
