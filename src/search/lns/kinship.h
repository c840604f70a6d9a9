#ifndef SEARCH_LNS_KINSHIP_H
#define SEARCH_LNS_KINSHIP_H

#include "base/random.h"
#include "model/solution.h"

/* Puts the patterns in a random order in which neighbours tend to share items. False when memory
 * runs out. */
bool kinship_sort(struct solution *plan, int m, struct random *random);

#endif
