/* The search for plans with few patterns of many pieces: frequencies first, patterns after. */
#ifndef SEARCH_PROFILE_PROFILE_H
#define SEARCH_PROFILE_PROFILE_H

#include "engine/solver.h"

/* Whether the search can keep the rules, and the problem is small enough for it. */
bool profile_applies(const struct solver *solver);

/* The stage "profile". It uses one stock. The budget must be finite. */
anlcp_code profile_search(struct solver *solver, struct budget *budget);

#endif
