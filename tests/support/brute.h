/* The best plan of a tiny problem by trying them all, and tiny problems to try it on. It shares
 * nothing with the solvers but the model. */
#ifndef SUPPORT_BRUTE_H
#define SUPPORT_BRUTE_H

#include "support/fixture.h"

/* The score of the best plan by score_better(). It is never broken, but is short or over the plan's
 * limits when no plan is feasible. `best` may be NULL; otherwise it starts as {0} and receives the
 * plan, in its best order. Meant for up to about 5 lengths and 12 pieces. */
struct score brute_best(const struct problem *problem, struct solution *best);

/* fixture_init and an order of 1-4 lengths and at most 9 pieces, with random costs and at times
 * kerf, trim or --under. Each feature in `features` is drawn with a chance of about one in three.
 * The caller may change the rules before fixture_start(), which accepts the order. */
void brute_order(struct fixture *fixture, struct random *random, unsigned features);

/* The same, and at times --keep-offcuts, --offcuts-first, priorities, and rows with a least of
 * their own, which may be 0. */
void brute_shop_order(struct fixture *fixture, struct random *random, unsigned features);

#endif
