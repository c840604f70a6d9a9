/* Simulated annealing over the frequencies of a plan. It needs no spare room in the patterns or the
 * quantities, so it also works where rebuilding greedily does not. */
#ifndef SEARCH_REDUCE_REDUCE_H
#define SEARCH_REDUCE_REDUCE_H

#include "engine/solver.h"

/* Starts from solver->best, which may be partial or over the plan's limits, and offers plans that
 * cut as much with no more setups and at most that material. Under max_open it takes the order of
 * solver->best as the cutting order, and keeps one. It searches until the plan is at a bound or the
 * budget ends, so give it a limit. */
anlcp_code reduce_search(struct solver *solver, double most_material, struct budget *budget);

/* Starts from a plan that meets the order but for min_run and max_setups, and trades its short runs
 * for longer ones. It offers the first plan that has none, and returns. */
anlcp_code reduce_short_runs(struct solver *solver, const struct solution *start,
                             struct budget *budget);

#endif
