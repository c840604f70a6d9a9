/* The LP's solution as each item sees it. */
#ifndef BOUND_PRICE_SUPPORT_H
#define BOUND_PRICE_SUPPORT_H

#include <math.h>

#include "bound/price/relaxation.h"

/* The runs in the solution that have one supply, or one frequency. */
struct part {
    int size;
    double value; /* how many times the LP takes them */
};

struct parts {
    int count;
    struct part part[MOST_MODEL_ROWS]; /* by rising size */
};

/* The columns with a value above 0. */
struct lp_support {
    int count;
    const struct pattern *runs[MOST_MODEL_ROWS];
    double values[MOST_MODEL_ROWS];
};

/* How far a value of the LP is from a whole number; 0 if that may be rounding error. */
static inline double fractionality(double value)
{
    double distance = fabs(value - round(value));
    return distance < 1e-5 ? 0 : distance;
}

void support_read(struct lp_support *support, const struct relaxation *lp);

bool support_is_whole(const struct lp_support *support);

/* How many times the LP takes the pattern of its run `index`, at any frequency; 0 if an earlier run
 * has that pattern. */
double support_pattern_value(const struct lp_support *support, int index);

/* Groups the runs that hold the item, or ALL runs, by the row kind's measure: ROW_SUPPLY or
 * ROW_FREQUENCY. */
void support_parts(const struct lp_support *support, const struct problem *problem, int item,
                   enum row_kind kind, struct parts *parts);

#endif
