/* A good pattern, fast, for searches that build millions of them. Nothing here proves a bound.
 *
 * On short stock it is a dynamic program on 16-bit values. On long stock, with few offers, under
 * min_used, or where that breaks a pattern rule, it is a short depth-first search; and where that
 * ends without an answer, the exact knapsack's. */
#ifndef KNAPSACK_QUICK_H
#define KNAPSACK_QUICK_H

#include "knapsack/knapsack.h"

/* The most offers or menus in one call, and the longest stock that the dynamic program takes. */
enum { QUICK_ITEMS = 128, QUICK_CAPACITY = 16383 };

struct quick;

/* NULL when memory runs out. No later call allocates. */
struct quick *quick_new(const struct problem *problem, bool scalar);
void quick_free(struct quick *quick);

/* An allowed pattern that holds exactly `forced` pieces of the first offer, or any number if that
 * is 0. Its size is 0 if none was found, and its cuts last until the next call. */
struct packing quick_pack(struct quick *quick, int stock, const struct offer *offers, int count,
                          int64_t forced, struct budget *budget);

/* An item with a value, never falling, for each number of pieces from 0 to `most`, which fit. */
struct menu {
    int width;
    int most;
    const float *values;
};

/* Sets pieces[i] for each menu so that the widths fit `capacity` (at most QUICK_CAPACITY) and the
 * values sum to about the most. It knows no pattern rules. */
void quick_choose(struct quick *quick, int capacity, const struct menu *menus, int count,
                  int *pieces, struct budget *budget);

#endif
