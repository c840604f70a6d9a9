#ifndef SEARCH_GREEDY_H
#define SEARCH_GREEDY_H

#include "run/run.h"

/* The stage "greedy": first fit decreasing, each pattern run until it uses up a length. It is so
 * quick at every size that it ignores the end of its budget, so that there is always a plan to
 * return. Under tight rules or with little stock that plan may be partial. */
anlcp_code greedy_start(struct run *run, struct budget *budget);

#endif
