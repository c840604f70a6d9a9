/* The search for plans that keep the limit on open lengths. */
#ifndef SEARCH_OPEN_OPEN_H
#define SEARCH_OPEN_OPEN_H

#include "engine/solver.h"

/* A stage: offers plans in an order that keeps max_open, from solver->best, solver->columns or
 * nothing. It uses up its budget, which must be finite, unless its plan is proved optimal. */
anlcp_code open_search(struct solver *solver, struct budget *budget);

#endif
