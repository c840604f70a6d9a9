/* Completes a plan by filling the stock that it leaves, one kind after another. */
#ifndef STORE_GREEDY_H
#define STORE_GREEDY_H

#include "store/packer.h"

enum greedy_order {
    GREEDY_CHEAPEST, /* by rising cost per length */
    GREEDY_SHORTEST  /* while there are still short pieces to choose from */
};

/* Adds to `plan`, which may be empty, and offers it to the run, however far it got. */
anlcp_code greedy_complete(struct run *run, struct packer *packer, enum greedy_order order,
                           struct solution *plan, struct budget *budget);

#endif
