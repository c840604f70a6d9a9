/* Proposes the next run of a rebuild. It draws a few frequencies that would finish a length, packs
 * a pattern for each, and keeps the one with the most value for its cost. Under max_open it begins
 * a length without finishing it only where there is room for another stack. */
#ifndef SEARCH_LNS_PROPOSE_H
#define SEARCH_LNS_PROPOSE_H

#include "search/lns/wants.h"

/* The caller sets the first four fields. */
struct proposer {
    struct wants *wants;
    const struct energy *energy;
    struct quick *quick;
    struct budget *budget;
    struct offer offers[QUICK_ITEMS];
    int filler_count;
    struct cut fillers[QUICK_ITEMS]; /* with the most pieces that may still be cut */
    bool may_open[QUICK_ITEMS];      /* for each want */
};

/* The best of `tries` runs, in `run`, whose cuts have room for QUICK_ITEMS. False if there is none.
 */
bool propose_run(struct proposer *proposer, int tries, struct pattern *run);

#endif
