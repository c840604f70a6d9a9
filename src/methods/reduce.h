/* The search that improves a given plan. */
#ifndef METHODS_REDUCE_H
#define METHODS_REDUCE_H

#include "engine/solver.h"

/* A stage for a feasible best plan. The result has no more material and no more setups. */
anlcp_code reduce_plan(struct solver *solver, struct budget *whole);

#endif
