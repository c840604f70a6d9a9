/* Builds a plan, or the rest of one, run by run with the search's own proposals. */
#ifndef SEARCH_LNS_BUILD_H
#define SEARCH_LNS_BUILD_H

#include "search/lns/lns.h"

/* Adds runs to the end of the draft until the order is met, the stock or the budget ends, or the
 * aim forbids more. It aims to take about `work`, and offers the plan. Fails only for memory. */
bool build_plan(struct lns *lns, int64_t work);

#endif
