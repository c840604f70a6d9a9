/* The stages for orders with next to no slack, as mills have them: exact quantities, a narrow
 * min_used, the least objects, min_run. docs/reduce.md describes them. */
#ifndef METHODS_TIGHT_H
#define METHODS_TIGHT_H

#include "engine/solver.h"

/* Whether solver->best lacks pieces or has too many objects, and tight_first_plan() may help. */
bool tight_lacks_plan(const struct solver *solver);

/* If so, looks for a plan that cuts the whole order under every rule but max_setups, and returns
 * with the first. */
anlcp_code tight_first_plan(struct solver *solver, struct budget *budget);

/* Offers plans that cut as much as solver->best with no more setups and at most that material. It
 * searches until the plan is at a bound or the budget ends, which must be finite. */
anlcp_code tight_search_within(struct solver *solver, double most_material, struct budget *budget);

/* The material to allow where fewer setups than that plan has are wanted at any price. */
double tight_spare_material(const struct score *score);

/* The stage: the same with no more material, unless the plan has more setups than max_setups. */
anlcp_code tight_search(struct solver *solver, struct budget *budget);

#endif
