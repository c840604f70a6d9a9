/* The run lengths that a few patterns may have: x within a box, with a limit on their sum, and with
 * sum_j column[j][r] x_j >= need[r] for each row r. All the data are whole numbers. */
#ifndef EXACT_REGION_H
#define EXACT_REGION_H

#include "exact/envelope.h"

struct box {
    int64_t low[MOST_SLOTS], high[MOST_SLOTS];
};

struct region {
    int slots, rows;
    int64_t objects; /* the most that the run lengths may sum to */
    double need[MOST_MEASURES];
    double column[MOST_SLOTS][MOST_MEASURES];
};

/* Whether a real point of the box meets the rows, give or take rounding error. */
bool region_holds(const struct region *region, const double *point);

/* False only if it is proved that the region has no real point in the box. Otherwise `point` is
 * about the one of least sum. Adds to `work`. */
bool region_search(const struct region *region, const struct box *box, double *point,
                   int64_t *work);

#endif
