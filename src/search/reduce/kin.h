/* Picks patterns that have a good chance of being cut another way together. */
#ifndef SEARCH_REDUCE_KIN_H
#define SEARCH_REDUCE_KIN_H

#include "search/reduce/walk.h"

struct kin_choice {
    int first; /* the run to start from */
    int size;
    /* A run that is long enough gives only `slice` objects, and keeps at least `rest`. */
    int64_t slice, rest;
};

/* Makes a group of up to choice.size runs. The plan must not be empty. */
void kin_pick(struct walk *walk, struct kin_choice choice);

#endif
