/* Finds the patterns for a profile of frequencies.
 *
 * Patterns are filled one by one. A piece is worth what it saves in covering its item with the runs
 * that remain, so the last pattern takes what is left and alone may overflow. While it does, it is
 * laid out again together with a few of the others. */
#ifndef SEARCH_PROFILE_LAYOUT_H
#define SEARCH_PROFILE_LAYOUT_H

#include "base/random.h"
#include "search/profile/cover.h"

/* The most pieces of one item that are tried in a pattern other than the last. */
enum { LAYOUT_PIECES = 63 };

struct profile_layout {
    struct cover *cover;
    struct quick *quick;
    struct random *random;
    int pieces[COVER_RUNS][QUICK_ITEMS]; /* the result, for each run and item */
    int trial[COVER_RUNS][QUICK_ITEMS];
    float values[QUICK_ITEMS][LAYOUT_PIECES + 1];
};

/* Returns by how much width the one overfull pattern exceeds the capacity; 0 if all fit. */
int layout_find(struct profile_layout *layout, const struct profile *profile,
                const struct needs *needs);

#endif
