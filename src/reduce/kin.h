/* Picks patterns that have a good chance of being cut another way together. */
#ifndef REDUCE_KIN_H
#define REDUCE_KIN_H

#include "reduce/walk.h"

/* Makes the walk's group the whole runs of up to `size` related patterns. */
void kin_pick(struct walk *walk, int size);

#endif
