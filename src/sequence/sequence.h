/* The cutting order of a finished plan; docs/sequence.md describes it. */
#ifndef SEQUENCE_SEQUENCE_H
#define SEQUENCE_SEQUENCE_H

#include "engine/budget.h"
#include "model/plan.h"

/* The work that sequencing this solution is worth. */
int64_t sequence_work(const struct solution *solution);

/* Reorders the patterns of a plan fresh from plan_from_solution(), and the cuts in each: for the
 * longest remnant at the end, then the fewest open lengths, then the fewest knife moves. If the
 * solution's order keeps max_open, so does the new one. Fails only for memory. */
bool sequence_plan(anlcp_plan *plan, const struct solution *solution, int m, int64_t work);

#endif
