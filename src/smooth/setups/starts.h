/* ANLCP with --pricing setups: starts of the smoothed problem, each rounded one run at a time. */
#ifndef SMOOTH_SETUPS_STARTS_H
#define SMOOTH_SETUPS_STARTS_H

#include "engine/solver.h"

/* A stage that goes on from solver->best, which must exist and may be partial, and from
 * solver->columns. It offers plans as "screening" or "ipopt", perhaps with pieces that only fill a
 * pattern, and pays no heed to the limits on a whole plan. Its starts from the best plan take
 * at most `work`. */
anlcp_code setups_search(struct solver *solver, int64_t work, struct budget *budget);

#endif
