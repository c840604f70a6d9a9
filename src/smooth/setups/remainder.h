/* What is left of an order and its stock after some runs, and the part of it that the smoothed
 * problem has rows for. */
#ifndef SMOOTH_SETUPS_REMAINDER_H
#define SMOOTH_SETUPS_REMAINDER_H

#include "base/random.h"
#include "model/solution.h"
#include "smooth/setups/tuning.h"

struct remainder {
    const struct problem *problem;
    int64_t *wanted, *allowed; /* pieces of each item; `wanted` is 0 once it is finished */
    int64_t *available;        /* objects of each stock */

    int *item_order, *stock_order; /* in which they get rows, if not all can */
    int items[MOST_ITEM_ROWS], item_count;
    int stocks[MOST_STOCK_ROWS], stock_count;
    int *item_row, *stock_row; /* the index in `items` or `stocks`, or -1 */
};

void remainder_init(struct remainder *remainder, const struct problem *problem,
                    struct arena *memory);

/* Goes back to the whole order, and draws the order of the rows anew. */
void remainder_reset(struct remainder *remainder, struct random *random);

/* The highest frequency at which the pattern keeps the limits on surplus and stock. */
int64_t remainder_most_repeats(const struct remainder *remainder, const struct pattern *pattern);

void remainder_cut(struct remainder *remainder, const struct pattern *run);

/* Gives rows to unfinished items, and to stocks that are on hand and long enough for one of them.
 * False if there is nothing more to cut. */
bool remainder_choose_rows(struct remainder *remainder);

#endif
