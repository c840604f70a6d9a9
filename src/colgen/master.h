/* The Gilmore-Gomory LP of the whole model: least material, by column generation. */
#ifndef COLGEN_MASTER_H
#define COLGEN_MASTER_H

#include "round/round.h"

/* The stage: raises run->least_material and run->bound, fills run->prices, adds the patterns of
 * the LP's solution to run->columns, and sets run->impossible if the LP is proved infeasible. The
 * bound holds even when the budget ends first. Does nothing to an order too large for the LP. */
anlcp_code master_bound(struct run *run, struct budget *budget);

enum master_patterns {
    MASTER_PROPER, /* no more pieces than are wanted: the stronger bound */
    MASTER_FREE    /* as many pieces as fit: the LP of the literature */
};

/* The LP's value alone, as a proved bound; HUGE_VAL if it is proved infeasible. */
anlcp_code master_value(const struct problem *problem, enum master_patterns patterns,
                        struct budget *budget, double *value);

#endif
