/* A short depth-first search for a good pattern. Unlike the exact knapsack it takes almost no time
 * to set up, which is most of the cost when few pieces fit. */
#ifndef KNAPSACK_SHALLOW_H
#define KNAPSACK_SHALLOW_H

#include "knapsack/knapsack.h"

enum { SHALLOW_OFFERS = 128 };

/* What is left of an object. */
struct space {
    int64_t width, pieces, distinct;
    int64_t lack; /* what is still to be used, as min_used counts it */
};

struct shallow_result {
    bool found;    /* pieces that make up the lack, or none if nothing lacks */
    bool complete; /* the search was not cut short */
    int64_t work;
};

/* Sets pieces[o] for each offer, none of whose values may be negative, so that they fit and are
 * worth about the most. */
struct shallow_result shallow_pack(const struct problem *problem, const struct offer *offers,
                                   int count, struct space space, int64_t *pieces);

#endif
