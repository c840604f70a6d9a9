/* The first phase of the hybrid heuristic, after Yanasse and Limeira; see docs/compare.md. */
#ifndef COMPARE_HH_H
#define COMPARE_HH_H

#include "engine/solver.h"

/* Adds to an empty plan, the most frequent first, runs that finish at least two lengths with little
 * trim and no surplus, until there is none or the budget ends. The problem has one stock. Fails
 * only for memory. */
bool hh_repeat_good_patterns(const struct solver *solver, struct solution *plan,
                             struct budget *budget);

#endif
