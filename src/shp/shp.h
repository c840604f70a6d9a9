/* Haessler's sequential heuristic procedure, as Salles Neto and Moretti modify it. */
#ifndef SHP_SHP_H
#define SHP_SHP_H

#include "engine/solver.h"

/* Fills an empty `plan` for a problem with one unlimited stock. If the budget ends, the rest of the
 * order is packed greedily. The plan stays empty if min_used, or min_run together with a limit on
 * surplus, leaves pieces that no pattern can take. Fails only for memory. */
bool shp_plan(const struct solver *solver, struct solution *plan, struct budget *budget);

#endif
