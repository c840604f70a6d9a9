/* The gap that a refill is at, and the choice of its next run. */
#ifndef SEARCH_OPEN_FILLING_H
#define SEARCH_OPEN_FILLING_H

#include "search/open/refill.h"

enum { FILLING_EXTRAS = 12 }; /* lengths that may fill a pattern up to min_used */

struct filling {
    struct refill *job;
    const struct problem *problem;
    double rate; /* the least weight of a unit of width */
    int64_t capacity;
    bool whole; /* every object weighs 1 */
    double dual_share, spread, bonus;
    double cost, most_cost;
    double least; /* material that the lacking pieces take */

    bool last; /* gap */
    int gap, open, next_item;
    struct need needs[REFILL_NEEDS]; /* by rising item */
    int count;
    struct offer offers[REFILL_NEEDS + FILLING_EXTRAS];
    struct cut best_cuts[REFILL_NEEDS + FILLING_EXTRAS];
};

static inline int64_t filling_lack(const struct filling *filling, int item)
{
    return max64(0, filling->problem->low[item] - filling->job->draft->made[item]);
}

/* The open lengths after the run, and its cost with the toll for them. */
int filling_open_after(const struct filling *filling, const struct pattern *pattern);
double filling_cost(const struct filling *filling, const struct pattern *pattern);

/* The best of a few runs, with its cuts in best_cuts. Its size is 0 if there is none, or if the
 * gap may end. */
struct pattern filling_choose(struct filling *filling);

#endif
