#ifndef SEARCH_LNS_GREEDY_H
#define SEARCH_LNS_GREEDY_H

#include "engine/solver.h"

/* The stage "greedy": first fit decreasing, each pattern run until it uses up a length. It is so
 * quick at every size that it ignores the end of its budget, so that there is always a plan to
 * return. Under tight rules or with little stock that plan may be partial. */
anlcp_code greedy_start(struct solver *solver, struct budget *budget);

#endif
