/* Takes out of a plan what the order does not need. */
#ifndef SEARCH_TIDY_H
#define SEARCH_TIDY_H

#include "run/run.h"

/* Offers the solution without the objects and the pieces that save nothing. */
anlcp_code tidy_offer(struct run *run, const struct solution *solution, const char *stage);

/* The same for run->best, which keeps its stage. */
anlcp_code tidy_best(struct run *run);

#endif
