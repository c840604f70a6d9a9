/* The constants of the search for ties. They were chosen on the random saw and mill orders of
 * bench/ties.c, with other seeds than it reports. */
#ifndef SEARCH_TIES_TUNING_H
#define SEARCH_TIES_TUNING_H

enum {
    TIES_MOST_TAKEN = 6,         /* runs that one move takes out */
    TIES_MOST_CHANGES = 3,       /* to their stocks and frequencies; each may add a run */
    TIES_FRAME_DRAWS = 8,        /* tries to draw changes that cost no more */
    TIES_FREE_ITEMS = 10,        /* items that a move deals afresh by choice */
    TIES_MOST_ITEMS = 24,        /* the same, with those that new frequencies force on it */
    TIES_OUTSIDE_ITEMS = 3,      /* items that it may bring in from other runs */
    TIES_FILL_NODES = 3000,      /* of one move's depth-first search */
    TIES_HISTORY = 300,          /* a move may be as bad as the plan was so many moves ago */
    TIES_PATIENCE = 1000,        /* moves without a better plan, for each run, before it ends */
    TIES_WORK = 250000000,       /* at most, for the rack, the shortfall or the stock length */
    TIES_SURPLUS_WORK = 25000000 /* at most, where only the surplus can fall */
};

#endif
