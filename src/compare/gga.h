/* Khan and Hinterding's grouping genetic algorithm (1996); see docs/compare.md. */
#ifndef COMPARE_GGA_H
#define COMPARE_GGA_H

#include "engine/solver.h"

#define GGA_HONOURS (FEATURE_MAX_PIECES | FEATURE_MAX_DISTINCT | FEATURE_HIGH)

/* Offers the fittest plan as "gga", in the order of its genes, and cuts exactly each item's low.
 * The problem has one unlimited stock. An order of too many pieces is refused as bad input. */
anlcp_code gga_search(struct solver *solver, struct budget *budget);

#endif
