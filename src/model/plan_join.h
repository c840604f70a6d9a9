/* The plan of a job, from the plans of its materials. */
#ifndef MODEL_PLAN_JOIN_H
#define MODEL_PLAN_JOIN_H

#include "model/materials.h"
#include "model/plan.h"

/* Fills an empty plan from a totalled plan for each material of `order`. It takes what those plans
 * hold, and leaves them empty or as they were. The plan is to be cleared even after a failure. */
anlcp_code plan_join(anlcp_plan *plan, const anlcp_order *order, const struct materials *materials,
                     anlcp_plan *plans, anlcp_error *error);

/* Fills an empty plan with no patterns, for a material that has no plan. `failure` is the cause. */
anlcp_code plan_of_failure(anlcp_plan *plan, const anlcp_order *order, const struct rules *rules,
                           const char *method, const char *failure, bool proved,
                           anlcp_error *error);

#endif
