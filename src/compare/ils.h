/* Iterated local search over a given number of patterns, after Umetani, Yagiura and Ibaraki; see
 * docs/compare.md. */
#ifndef COMPARE_ILS_H
#define COMPARE_ILS_H

#include "engine/solver.h"

#define ILS_HONOURS (FEATURE_MAX_PIECES | FEATURE_MAX_DISTINCT)

/* Offers the plans of each number of patterns as "ils", from the fewest patterns up, with the
 * pieces that fill them. The problem has one unlimited stock and free surplus. */
anlcp_code ils_search(struct solver *solver, struct budget *budget);

#endif
