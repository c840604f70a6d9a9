/* Completes a plan by filling the stock that it leaves, one kind after another. */
#ifndef SEARCH_STORE_GREEDY_H
#define SEARCH_STORE_GREEDY_H

#include "search/store/packer.h"

enum greedy_order {
    GREEDY_CHEAPEST, /* by rising cost per length */
    GREEDY_SHORTEST  /* while there are still short pieces to choose from */
};

/* Adds to `plan`, which may be empty, until the order is met or the stock or the budget ends.
 * It keeps max_open where it can, and no other limit on the plan. Fails only for memory. */
bool greedy_complete(struct packer *packer, enum greedy_order order, struct solution *plan,
                     struct budget *budget);

#endif
