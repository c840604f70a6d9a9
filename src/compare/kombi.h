/* KOMBI234: replaces 2 patterns by 1, 3 by 2 and 4 by 3 with the same objects in all. */
#ifndef COMPARE_KOMBI_H
#define COMPARE_KOMBI_H

#include "engine/budget.h"
#include "model/solution.h"

/* Merges patterns of a plan of one stock until no group yields or the budget ends. The plan keeps
 * meeting each item's low and high, max_pieces and max_distinct. Its objects stay the same, unless
 * it has more than it needs and a merge leaves a run with nothing to cut. Fails only for memory. */
bool kombi_merge(const struct problem *problem, struct solution *plan, struct budget *budget);

#endif
