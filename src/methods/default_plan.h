/* The default method, in the order in which plans rank: what is bought, the cost, the ties. */
#ifndef METHODS_DEFAULT_PLAN_H
#define METHODS_DEFAULT_PLAN_H

#include "engine/solver.h"

/* The stage of a task. */
anlcp_code default_plan(struct solver *solver, struct budget *budget, void *unused);

#endif
