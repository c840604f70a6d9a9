/* Takes related runs out of a plan, and sets up the residual problem that they leave. */
#ifndef SEARCH_BELIEF_RELEASE_H
#define SEARCH_BELIEF_RELEASE_H

#include "search/belief/residual.h"

/* The work space, with an entry for each item. */
struct ledger {
    int64_t *made;
    bool *listed; /* has a quota; all false between calls */
};

/* The material that the plan may still lose if it is to meet the order with `most_material`. It is
 * negative if the plan has lost too much already. Fills ledger->made. */
double release_slack(const struct residual *residual, struct ledger *ledger,
                     const struct solution *plan, double most_material);

struct release_size {
    int runs;
    int depth; /* the most pieces of one item */
};

/* Takes out runs, or parts of those that are too long. The residual problem also gets what the plan
 * leaves uncut, as far as it has room. False when memory runs out. */
bool release_runs(struct residual *residual, struct ledger *ledger, struct solution *plan,
                  struct release_size size, double most_material);

#endif
