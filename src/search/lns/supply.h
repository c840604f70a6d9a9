/* Stock for a new run, out of what a draft has not used. */
#ifndef SEARCH_LNS_SUPPLY_H
#define SEARCH_LNS_SUPPLY_H

#include "base/random.h"
#include "engine/budget.h"
#include "search/lns/draft.h"

static inline int64_t supply_left(const struct draft *draft, int stock)
{
    return draft->problem->stocks[stock].available - draft->used[stock];
}

/* A stock that holds the item and has enough left for a run, or -1. */
int supply_draw(const struct draft *draft, int item, struct random *random);

/* Moves the run to the stock of least worth that can supply it; false if none can. */
bool supply_cheapest(const struct draft *draft, const double *worths, struct pattern *run,
                     struct budget *budget);

/* Makes `run`, whose stock and size are set, the shortest one that cuts all the `lacks` (by rising
 * item) within that stock's capacity. It then moves to the cheapest stock that holds it: of equally
 * cheap ones the shortest, or the longest if `roomy`. False if the rules allow no such run. */
bool supply_close(const struct draft *draft, const struct cut *lacks, bool roomy,
                  struct pattern *run, struct budget *budget);

#endif
