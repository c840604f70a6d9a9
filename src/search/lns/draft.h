/* A plan under change, with its totals kept up to date. It may be partial or exceed the plan's
 * limits, but is never broken. */
#ifndef SEARCH_LNS_DRAFT_H
#define SEARCH_LNS_DRAFT_H

#include "model/solution.h"

struct draft {
    const struct problem *problem;
    struct solution plan;
    int64_t *made; /* for each item */
    int64_t *used; /* for each stock */
    int64_t objects;
    double material;
    int short_items; /* below their low */
    uint64_t pieces; /* cut in all, modulo 2^64 */
    struct arena memory;
};

/* False when memory runs out; the draft is to be freed even then. */
bool draft_start(struct draft *draft, const struct problem *problem, const struct solution *start);
void draft_free(struct draft *draft);

/* Adds `runs` (or takes them away, if negative) of the pattern to the totals, but not to the plan.
 */
void draft_count(struct draft *draft, const struct pattern *pattern, int64_t runs);

/* Of the pieces that the items lack below their low. */
double draft_missing_width(const struct draft *draft);

/* Replaces the plan's last `removed` patterns, which are no longer counted, by copies of others. */
bool draft_replace(struct draft *draft, int removed, const struct pattern *patterns, int count);

/* Shortens or drops the runs that the demand does not need. Keeps the order. */
void draft_shorten_runs(struct draft *draft);

/* Takes out the pieces that the demand does not need, and merges the patterns that become equal. */
bool draft_drop_surplus(struct draft *draft);

#endif
