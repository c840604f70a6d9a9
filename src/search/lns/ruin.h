/* Chooses patterns to take out of a draft together, preferring those that could share their work.
 */
#ifndef SEARCH_LNS_RUIN_H
#define SEARCH_LNS_RUIN_H

#include "base/random.h"
#include "search/lns/draft.h"

struct ruin {
    struct random *random;
    int64_t *marks; /* for each item: `mark` if a pattern taken out has it; starts zeroed */
    int64_t mark;
};

/* Moves up to `count` patterns, with at most `most_items` items among them, to the end of the plan
 * and takes them off the totals. Returns how many. */
int ruin_draft(struct ruin *ruin, struct draft *draft, int count, int most_items);

#endif
