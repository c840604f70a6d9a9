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

/* Moves the pattern to the cheapest stock that can supply its run; false if none can. */
bool supply_cheapest(const struct draft *draft, struct pattern *pattern, struct budget *budget);

/* Sets the pattern, which has room for `count` cuts, to the shortest run that cuts all the `lacks`
 * (by rising item) within the capacity of the stock. False if the rules allow none. */
bool supply_close(const struct draft *draft, const struct cut *lacks, int count, int stock,
                  struct pattern *pattern, struct budget *budget);

#endif
