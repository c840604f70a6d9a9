#ifndef EXACT_ARRANGE_H
#define EXACT_ARRANGE_H

#include "exact/aim.h"
#include "run/run.h"

/* Offers the runs, which may repeat a pattern, in an order that passes max_open by the least.
 * OUTCOME_UNKNOWN if they are too many to find that order, and otherwise OUTCOME_FOUND. */
enum outcome arrange_and_offer(struct run *run, const struct pattern *runs, int count,
                               struct budget *budget);

#endif
