/* The search for plans that keep the limit on open lengths. */
#ifndef SEQUENCE_OPEN_H
#define SEQUENCE_OPEN_H

#include "run/run.h"

/* A stage: offers plans in an order that keeps max_open, from run->best, run->columns or nothing.
 * It uses up its budget, which must be finite, unless its plan is proved optimal. */
anlcp_code open_search(struct run *run, struct budget *budget);

#endif
