/* The second half of a move: cuts the wants with new runs, one at a time, and gives up as soon as a
 * bound shows that the move cannot be accepted. */
#ifndef SEARCH_LNS_REBUILD_H
#define SEARCH_LNS_REBUILD_H

#include "search/lns/propose.h"
#include "search/lns/window.h"

enum { REBUILD_RUNS = 24 };

/* The caller sets the first two fields. */
struct rebuild {
    struct proposer *proposer;
    struct window *window;

    /* The result. The first `split` runs go into the first gap, and the others into the second. */
    struct pattern runs[REBUILD_RUNS + 1];
    int count, split;
    struct cut cuts[REBUILD_RUNS + 2][QUICK_ITEMS];
};

/* Whether it found runs that bring the draft to an energy of at most `allowed`. They cut all the
 * wants unless `may_leave`. The draft is left as it was. */
bool rebuild_run(struct rebuild *rebuild, const int gaps[2], double allowed, bool may_leave);

#endif
