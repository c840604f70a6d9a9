/* The first half of a move: takes runs, or some of their objects, out of the draft's window. */
#ifndef SEARCH_LNS_RUIN_H
#define SEARCH_LNS_RUIN_H

#include "search/lns/window.h"

enum { RUIN_ROOM = 8 };

/* The caller sets the first five fields, and zeroes the rest. */
struct ruin {
    struct window *window;
    struct random *random;
    int fewest, most; /* runs that it takes; at most RUIN_ROOM */
    int64_t *marks;   /* for each item: `mark` if a ruined run has it; starts zeroed */
    int64_t mark;
    int items; /* that are marked */

    int count;
    int places[RUIN_ROOM];
    int64_t frequencies[RUIN_ROOM]; /* before the move */
    int gaps[2];                    /* where new runs go, rising; equal if there is one gap */
    bool turned;                    /* the runs between them were reversed */
};

/* Takes runs that could share their work, with at most QUICK_ITEMS items among them: neighbours
 * in one or two places under max_open, and otherwise any. Where the draft gathers trim, it
 * prefers wasteful runs, and may take only some objects of each. */
void ruin_draft(struct ruin *ruin);

/* Puts them back, once any new runs are removed. */
void ruin_undo(struct ruin *ruin);

#endif
