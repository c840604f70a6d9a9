/* Picks patterns that have a good chance of being cut another way together. */
#ifndef SEARCH_REDUCE_KIN_H
#define SEARCH_REDUCE_KIN_H

#include "search/reduce/walk.h"

/* Makes the walk's group the whole runs of up to `size` related patterns. */
void kin_pick(struct walk *walk, int size);

#endif
