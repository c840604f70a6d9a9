/* The frequencies that a few patterns may have: x within a box, with a limit on their material
 * sum_j weight[j] x_j, and with sum_j column[j][r] x_j >= need[r] for each row r. All the data are
 * whole numbers. */
#ifndef BOUND_BRANCH_REGION_H
#define BOUND_BRANCH_REGION_H

#include "bound/branch/envelope.h"

struct box {
    int64_t low[MOST_SLOTS], high[MOST_SLOTS];
};

enum { MOST_REGION_ROWS = (MOST_MEASURES + MOST_SLOTS + 4) / 4 * 4 };

struct region {
    int slots, rows;
    int64_t material;
    const int64_t *weight; /* each at least 1 */
    double need[MOST_REGION_ROWS];
    double column[MOST_SLOTS][MOST_REGION_ROWS];
};

/* Whether a real point of the box meets the rows, give or take rounding error. */
bool region_holds(const struct region *region, const double *point);

/* Narrows a slot's side of the box by each row alone, given the slots before it. The material is to
 * be at least `least_material`. The last `ordered` slots have the same weight and falling
 * frequencies. */
void region_narrow(const struct region *region, struct box *box, int slot, int64_t least_material,
                   int ordered);

/* False only if it is proved that the region has no real point in the box. Otherwise `point` is
 * about the one of least material. Adds to `work`. */
bool region_search(const struct region *region, const struct box *box, double *point,
                   int64_t *work);

#endif
