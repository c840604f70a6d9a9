/* A plan of the user's, material by material. */
#ifndef MODEL_PLAN_SPLIT_H
#define MODEL_PLAN_SPLIT_H

#include "model/materials.h"
#include "model/plan.h"

/* Gives each material's empty plan in `parts` its patterns of `given`, which keep their numbers. A
 * pattern belongs to the material that its stock names, or else to the only one that has all its
 * lengths. One that belongs to none is a finding, and one that could belong to several is refused.
 * The parts are to be cleared even after a failure. */
anlcp_code plan_split(anlcp_plan *parts, const anlcp_plan *given, const struct materials *materials,
                      anlcp_findings *findings, anlcp_error *error);

#endif
