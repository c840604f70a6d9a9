/* The auxiliary LP (P3 of the ANLCP paper): least objects over a few patterns. Its duals price the
 * columns of the nonlinear problem. */
#ifndef SMOOTH_AUXILIARY_H
#define SMOOTH_AUXILIARY_H

#include "colgen/lp.h"
#include "model/pool.h"

/* Starts as {0}. Functions that return bool fail only for memory. */
struct auxiliary {
    int m;
    struct lp *lp;
    struct pool held;
};

/* Starts over with the patterns of a plan that meets the order. */
bool auxiliary_reset(struct auxiliary *auxiliary, const struct problem *problem,
                     const struct solution *plan);
void auxiliary_clear(struct auxiliary *auxiliary);

bool auxiliary_holds(const struct auxiliary *auxiliary, const struct pattern *pattern);
bool auxiliary_add(struct auxiliary *auxiliary, const struct pattern *pattern);

/* With LP_OPTIMAL, fills duals[0..m-1]. */
enum lp_result auxiliary_duals(struct auxiliary *auxiliary, double *duals, struct budget *budget);

#endif
