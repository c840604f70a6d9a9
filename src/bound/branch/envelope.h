/* Upper limits on what the free room of a slot can still take, when items are placed longest first.
 *
 * A *measure* gives each item a weight, as a dual solution does. Every plan cuts at least the
 * order's total weight. A slot's pattern weighs at most what is placed in it plus a knapsack over
 * its room, and the envelope tabulates these knapsacks. So each measure gives a linear condition on
 * the frequencies: the sum of frequency x most weight is at least the order's weight.
 *
 *   measure t < m:    how many pieces of item t a piece could be cut into
 *   measure m:        the item's dual in the material LP, called its price
 *   measure 2m - t:   its width, if it is item t or a longer one */
#ifndef BOUND_BRANCH_ENVELOPE_H
#define BOUND_BRANCH_ENVELOPE_H

#include "base/integer.h"
#include "bound/branch/aim.h"
#include "model/problem.h"

enum { MOST_SLOTS = 16, MOST_MEASURES = 2 * MOST_ITEMS + 2 };

struct envelope {
    const struct problem *problem;
    int64_t scale; /* widths are rounded down to cells of this size, which only relaxes */
    int cells, stride;
    int32_t weight[MOST_ITEMS + 1][MOST_MEASURES];
    /* Of the items from the first index on: the order's weight, and that of one piece of each. */
    double ordered[MOST_ITEMS + 1][MOST_MEASURES], one_each[MOST_ITEMS + 1][MOST_MEASURES];
    int32_t heaviest[MOST_ITEMS + 1][MOST_MEASURES]; /* from the first index on */
    int32_t *most;
};

/* For a problem with at most MOST_ITEMS items. `prices` may be NULL.
 * Returns the work done; the arena tells of failure. */
int64_t envelope_init(struct envelope *envelope, const struct problem *problem,
                      const double *prices, struct arena *arena);

/* The measures that say something about the items from `item` on. */
static inline int envelope_measures(const struct envelope *envelope, int item)
{
    return 2 * envelope->problem->m - item;
}

/* For each measure, the most that the items from `item` on can weigh within `room`. */
static inline const int32_t *envelope_at(const struct envelope *envelope, int item, int64_t room)
{
    int64_t cell = envelope->scale == 1 ? room : room / envelope->scale;
    return envelope->most + ((int64_t)item * envelope->cells + cell) * envelope->stride;
}

/* One measure of the same, for a slot that may take only so many pieces. */
static inline int64_t envelope_within(const struct envelope *envelope, int item,
                                      const int32_t *most, int measure, int64_t pieces)
{
    return pieces > INT32_MAX ? most[measure]
                              : min64(most[measure], pieces * envelope->heaviest[item][measure]);
}

/* The most width that they can take up. */
static inline int64_t envelope_usable(const struct envelope *envelope, int item, int64_t room)
{
    return envelope->scale == 1 ? envelope_at(envelope, item, room)[envelope->problem->m + 1]
                                : room;
}

#endif
