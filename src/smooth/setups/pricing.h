/* Prices runs against the multipliers of the smoothed problem.
 *
 * A run of f objects with a_i pieces of item i covers min(f a_i, wanted_i) of its row, and a little
 * less if it leaves the item unfinished: the rest will need a place in another run. Its reduced
 * cost is the objective's gradient at 0, which is f x object + setup, less the duals of what it
 * covers. At a fixed f the best run is a knapsack. For a fixed pattern the reduced cost is linear
 * in f between the corners at which an item is finished, so only those are tried. */
#ifndef SMOOTH_SETUPS_PRICING_H
#define SMOOTH_SETUPS_PRICING_H

#include "knapsack/quick.h"
#include "smooth/setups/remainder.h"

/* By the remainder's rows. */
struct smoothed_duals {
    double piece[MOST_ITEM_ROWS];
    double forfeit[MOST_ITEM_ROWS]; /* the share of its pieces that an unfinished item loses */
    double object[MOST_STOCK_ROWS]; /* its cost, and the dual of the stock's count */
    double setup;                   /* the slope of the smoothed step at 0, times the penalty */
};

/* The pieces of an item with a row that count, of so many that a run cuts. */
static inline double run_covers(const struct remainder *remainder,
                                const struct smoothed_duals *duals, int item, double made)
{
    double wanted = (double)remainder->wanted[item];
    return made < wanted ? made * (1 - duals->forfeit[remainder->item_row[item]]) : wanted;
}

/* Minus the reduced cost. */
double run_profit(const struct remainder *remainder, const struct smoothed_duals *duals,
                  const struct pattern *run);

/* Gives the pattern its most profitable frequency, and takes out the pieces that are of no use at
 * it. False if no run of it is allowed, or none covers anything. */
bool run_fit(const struct remainder *remainder, const struct smoothed_duals *duals,
             struct pattern *run, struct budget *budget);

/* A fitted run from the knapsack at a random stock and corner, or one of size 0. Its cuts last
 * until the next use of `quick`. */
struct pattern run_price(const struct remainder *remainder, const struct smoothed_duals *duals,
                         struct quick *quick, struct random *random, struct budget *budget);

#endif
