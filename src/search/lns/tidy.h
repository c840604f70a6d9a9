/* Takes out of a plan what the order does not need. */
#ifndef SEARCH_LNS_TIDY_H
#define SEARCH_LNS_TIDY_H

#include "engine/solver.h"

/* Offers the solution without the objects and the pieces that save nothing. */
anlcp_code tidy_offer(struct solver *solver, const struct solution *solution, const char *stage);

/* The same for solver->best, which keeps its stage. */
anlcp_code tidy_best(struct solver *solver);

#endif
