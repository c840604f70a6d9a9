/* Which runs of the LP's solution a dive cuts, and how long they are. */
#ifndef COLGEN_DIVE_CHOOSE_H
#define COLGEN_DIVE_CHOOSE_H

#include "base/random.h"
#include "colgen/master.h"

enum { MOST_CHOICES = 3 };

/* Adds to `runs` the most promising ones, best first: long in the LP, with a wide piece, and
 * favoured by a random factor of 1 to 1 + `noise`. Each keeps the limits of `rest` if it is cut
 * alone. Fails only for memory. */
bool choose_promising(const struct problem *rest, const struct fractional *point, double noise,
                      struct random *random, struct solution *runs);

/* The whole objects of one run of the point but the last `held_back`, as far as the limits of
 * `rest` allow; or 0. */
int64_t choose_whole(const struct problem *rest, const struct pattern *pattern, double run,
                     int64_t held_back);

#endif
