/* Cuts what a draft lacks with new runs in one or two gaps of a stretch. It goes run by run in
 * cutting order, and begins a length without finishing it only where max_open has room. */
#ifndef SEARCH_OPEN_REFILL_H
#define SEARCH_OPEN_REFILL_H

#include "base/random.h"
#include "knapsack/quick.h"
#include "search/lns/draft.h"
#include "search/open/stretch.h"

enum { REFILL_NEEDS = 48 }; /* lengths that a pattern is chosen from */

/* A length that is wanted in the gap at hand. */
struct need {
    int item;
    int64_t pieces;
    bool open, ahead;    /* at this point of the plan; cut again after the gap */
    bool tied;           /* to this gap, because its other runs are near */
    double price, bonus; /* of a piece; of finishing it */
};

/* The caller sets the fields down to `tries`. */
struct refill {
    struct draft *draft;
    const struct stretch *stretch; /* surveyed without the gaps, with the reach of all `items` */
    struct quick *quick;
    struct random *random;
    struct budget *budget;
    const double *prices; /* as in struct solver */
    double c1, c2, toll;  /* the toll is for a length above max_open after one run */
    const int *items;     /* all that may lack pieces, each once */
    int item_count;
    int gaps[2], gap_count; /* rising */
    int most_runs;
    int breadth; /* at most REFILL_NEEDS */
    int tries;   /* patterns drawn for each run */

    /* The result, which the draft has counted: the first `split` runs go into the first gap. */
    struct solution runs;
    int split;
};

/* Fills the empty `runs`. It gives up when they would cost more than `most_cost`, or when the
 * budget ends. Fails only for memory. */
bool refill_run(struct refill *refill, double most_cost);

#endif
