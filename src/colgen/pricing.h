/* The two knapsacks by which ANLCP finds a new column. */
#ifndef COLGEN_PRICING_H
#define COLGEN_PRICING_H

#include "knapsack/knapsack.h"

struct pricing {
    const struct problem *problem;
    struct knapsack *knapsack;
    struct offer *offers;
    double *duals; /* filled in by the caller */
};

/* Fails only for memory. It is to be freed even then. */
bool pricing_init(struct pricing *pricing, const struct problem *problem, bool scalar);
void pricing_free(struct pricing *pricing);

/* The paper's b_i: the pieces of an item that a pattern may have if it is to run as long as the
 * mean pattern of a plan with the same objects and 20% fewer setups. */
int64_t pricing_bound(const struct problem *problem, int item, int64_t objects, int64_t setups);

/* The pattern with the highest Z, or one of size 0 if Z <= 1. It lasts until the next call. */
struct pattern pricing_bounded(struct pricing *pricing, int64_t objects, int64_t setups,
                               struct budget *budget);
struct pattern pricing_unbounded(struct pricing *pricing, struct budget *budget);

#endif
