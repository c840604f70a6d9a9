/* A problem in the small whole numbers that the profile search works in. Widths and demands that
 * are too large are scaled down and rounded up, so that a plan for the needs is one for the
 * problem.
 */
#ifndef SEARCH_PROFILE_NEEDS_H
#define SEARCH_PROFILE_NEEDS_H

#include "knapsack/quick.h"

enum { NEEDS_DEMAND = 767 };

struct needs {
    int count;
    int capacity;
    bool exact; /* surplus is to be avoided */
    int width[QUICK_ITEMS];
    int need[QUICK_ITEMS]; /* 0 to NEEDS_DEMAND */
};

struct scaling {
    int stock;       /* the only one used */
    int64_t objects; /* in one unit of frequency */
    int least_run, most_run;
    double material; /* in units of frequency, with no waste */
};

/* For a problem of at most QUICK_ITEMS items, on one of its stocks. False if some
 * item does not fit. */
bool needs_scale(struct needs *needs, struct scaling *scaling, const struct problem *problem,
                 const struct solution *plan);

#endif
