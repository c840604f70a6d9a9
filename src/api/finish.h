/* The way from a method's result to a plan that may leave the library. */
#ifndef API_FINISH_H
#define API_FINISH_H

#include "engine/solver.h"
#include "model/plan.h"

/* Fills an empty plan, sequenced, verified and totalled, from the solver's best plan. `order` and
 * `rules` are those of the solver's problem, and `method` is static text. A result that fails the
 * verifier is ANLCP_SYSTEM. After a failure the plan is empty. */
anlcp_code finish_plan(anlcp_plan *plan, const struct solver *solver, const anlcp_order *order,
                       const struct rules *rules, const char *method, anlcp_error *error);

/* The same for each of the points. Under a
 * time limit the plans share the work of one sequence. The front is empty after a failure. */
anlcp_code finish_front(anlcp_front *front, const struct solver *solver,
                        const struct front_point *points, int count, const anlcp_order *order,
                        const struct rules *rules, const char *method, anlcp_error *error);

/* Frees the plans and their array. */
void front_clear(anlcp_front *front);

#endif
