/* What every job does before and after its search. */
#ifndef METHODS_VERDICT_H
#define METHODS_VERDICT_H

#include "engine/solver.h"

/* What is left of the time limit, less the time that finishing the plan takes. */
struct budget verdict_budget(const struct solver *solver);

/* Turns the code that a search ended with into the one that methods_solve() returns. */
anlcp_code verdict_on(struct solver *solver, anlcp_code code);

#endif
