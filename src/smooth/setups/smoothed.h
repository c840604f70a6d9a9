/* The smoothed problem of a remainder, over runs. y_j is the share of run j that is cut:
 *
 *     minimise    sum of  object_j f_j y_j + penalty h(k, y_j)
 *     subject to  sum of  min(f_j a_ij, wanted_i) y_j >= wanted_i   for each item,
 *                 sum of  f_j y_j <= available                       for each stock with a count.
 *
 * A run that leaves an item unfinished covers a little less; see pricing.h. h is SMOOTH_CONCAVE of
 * smooth/smooth.h. At k = 0 the problem is linear, and columns are generated until pricing finds no
 * more. As k rises, each step solves the LP whose costs are the gradient at the last point; h is
 * concave, so that never raises the objective. Each item also has a dear column that leaves it
 * uncut. */
#ifndef SMOOTH_SETUPS_SMOOTHED_H
#define SMOOTH_SETUPS_SMOOTHED_H

#include "colgen/simplex.h"
#include "model/objective.h"
#include "smooth/setups/pricing.h"

struct smoothed {
    const struct remainder *remainder;
    struct rates rates; /* c1, and the penalty for a setup */
    struct pattern runs[MOST_COLUMNS];
    double shares[MOST_COLUMNS]; /* y */
    int size;
    struct cut *cuts; /* of all the runs, in their order */
    int cut_count;

    struct simplex *lp; /* a row for each item, then each stock; the dear columns, then the runs */
    double forfeit;     /* scales what an unfinished item costs, from the next smoothed_relax on */
    double unit;        /* the cost that is 1 in the LP */
    struct smoothed_duals duals, steady; /* the LP's, and a moving average of them */
    double uncut[MOST_ITEM_ROWS];        /* the cost of each dear column */
    struct quick *quick;
    struct random *random;
    bool no_memory; /* once set, nothing more is solved */
};

/* False when memory runs out; it is to be freed even then. */
bool smoothed_init(struct smoothed *smoothed, const struct remainder *remainder, struct rates rates,
                   bool scalar, struct random *random, struct arena *memory);
void smoothed_free(struct smoothed *smoothed);

/* Forgets the columns. */
void smoothed_clear(struct smoothed *smoothed);

/* Keeps an allowed pattern for the next smoothed_relax, if there is room. */
void smoothed_suggest(struct smoothed *smoothed, const struct pattern *pattern);

/* Solves for k = 0 on the remainder's present rows, from the columns that were of use last time.
 * Returns the objective, or HUGE_VAL if the budget, the memory or the arithmetic failed. */
double smoothed_relax(struct smoothed *smoothed, struct budget *budget);

/* After smoothed_relax, follows the rising k by the simplex method from near that solution, and
 * prices columns at each k. Returns whether it set `shares`. */
bool smoothed_descend(struct smoothed *smoothed, struct budget *budget);

/* After smoothed_relax, drops the columns outside the basis whose reduced cost is above that share
 * of their cost. All shares are then 0. */
void smoothed_drop_columns(struct smoothed *smoothed, double most_loss);

/* The objective's derivative for a run, where h has that slope. */
double smoothed_gradient(const struct smoothed *smoothed, const struct pattern *run, double slope);

#endif
