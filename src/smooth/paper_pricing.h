/* The two knapsacks by which ANLCP finds a new column. */
#ifndef SMOOTH_PAPER_PRICING_H
#define SMOOTH_PAPER_PRICING_H

#include "knapsack/knapsack.h"

struct paper_pricing {
    const struct problem *problem;
    struct knapsack *knapsack;
    struct offer *offers;
    double *duals; /* filled in by the caller */
};

/* Fails only for memory. It is to be freed even then. */
bool paper_pricing_init(struct paper_pricing *pricing, const struct problem *problem, bool scalar);
void paper_pricing_free(struct paper_pricing *pricing);

/* The paper's b_i: the pieces of an item that a pattern may have if it is to run as long as the
 * mean pattern of a plan with the same objects and 20% fewer setups. */
int64_t paper_pricing_bound(const struct problem *problem, int item, int64_t objects,
                            int64_t setups);

/* The pattern with the highest Z, or one of size 0 if Z <= 1. It lasts until the next call. */
struct pattern paper_pricing_bounded(struct paper_pricing *pricing, int64_t objects, int64_t setups,
                                     struct budget *budget);
struct pattern paper_pricing_unbounded(struct paper_pricing *pricing, struct budget *budget);

#endif
