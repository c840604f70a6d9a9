/* Priorities of rows, as weights on the pieces that stay uncut. */
#ifndef MODEL_PRIORITY_H
#define MODEL_PRIORITY_H

#include "model/solution.h"

/* Gives the problem its tiers, if the rows differ in priority and the stock can run short. Fails
 * only for memory. */
bool priority_build(struct problem *problem, const anlcp_order *order, const struct rules *rules);

/* Whether the weights rank plans strictly by priority. The weight of a rank has to exceed all the
 * length below it, so that a double holds only a few ranks of a large order exactly. */
bool priority_is_exact(const struct problem *problem);

/* Sets *order below 0 if `a` serves the priorities better than `b`, above 0 if worse, and to 0 if
 * they leave the same length of each rank uncut, whatever the weights. Fails only for memory. */
bool priority_compare(const struct problem *problem, const struct solution *a,
                      const struct solution *b, int *order);

/* Sets *window to the problem of serving the ranks from `first` to `last`. Of the earlier ranks it
 * needs what `made` has of each item, ahead of all else; of the later ones it needs nothing. `made`
 * may be NULL if `first` is 0. The window's arrays lie in the arena. Fails only for memory. */
bool priority_window(struct problem *window, const struct problem *problem, const int64_t *made,
                     int first, int last, struct arena *arena);

#endif
