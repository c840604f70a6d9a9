/* Random patterns for a residual problem. */
#ifndef SEARCH_BELIEF_SAMPLE_H
#define SEARCH_BELIEF_SAMPLE_H

#include "search/belief/residual.h"

/* Adds distinct candidates until there are `wanted`, or new ones have become rare. Those that waste
 * little come first, so where few patterns waste little, it finds nearly all of them. */
void sample_candidates(struct residual *residual, int wanted);

#endif
