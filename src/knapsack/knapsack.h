/* Builds the most valuable pattern that the problem's pattern rules allow. */
#ifndef KNAPSACK_KNAPSACK_H
#define KNAPSACK_KNAPSACK_H

#include "engine/budget.h"
#include "model/solution.h"

/* An item on offer. k pieces, 1 <= k <= most, are worth
 *     first + each x min(k, full) + (k > full ? last : 0).
 * Any of the values may be negative. Pieces worth nothing are taken only to reach min_used. */
struct offer {
    int item;
    int64_t most; /* may be 0, or more than fits */
    int64_t full;
    double first, each, last;
};

static inline struct offer offer_linear(int item, int64_t most, double each)
{
    return (struct offer){.item = item, .most = most, .full = most, .each = each};
}

static inline double offer_value(const struct offer *offer, int64_t pieces)
{
    if (pieces == 0) {
        return 0;
    }
    if (pieces > offer->full) {
        return offer->first + offer->each * (double)offer->full + offer->last;
    }
    return offer->first + offer->each * (double)pieces;
}

struct packing {
    struct pattern pattern; /* size 0 if none was found; its cuts last until the next call */
    double value;
    double
        bound; /* no allowed pattern is worth more; close to max(value, floor) unless cut short */
};

/* The work space of one thread. It serves any problem with the same items and pattern rules. */
struct knapsack;

/* NULL when memory runs out. No later call allocates. `scalar` forbids vector instructions. */
struct knapsack *knapsack_new(const struct problem *problem, bool scalar);
void knapsack_free(struct knapsack *knapsack);

/* The best allowed pattern of the stock among those worth more than `floor` (-HUGE_VAL for any).
 * Offers name each item at most once, in any order. The call charges the budget, and is cut short
 * when that ends or after about `effort` work; the bound holds even so. */
struct packing knapsack_best(struct knapsack *knapsack, int stock, const struct offer *offers,
                             int count, double floor, int64_t effort, struct budget *budget);

#endif
