/* Anneals the frequencies of a plan with a given number of setups. A profile is judged by its
 * objects and by how full its patterns must be; one that promises a better plan is laid out. */
#ifndef SEARCH_PROFILE_CHAIN_H
#define SEARCH_PROFILE_CHAIN_H

#include "engine/solver.h"
#include "search/profile/layout.h"

enum { CHAIN_MEMO = 1 << 16 };

/* The best profile seen with one number of setups. */
struct profile_record {
    struct profile profile;
    double energy; /* about the objects that a plan like it takes, in units of frequency */
    int chains;    /* run so far */
};

/* Starts zeroed. */
struct chains {
    struct solver *solver;
    struct random random;
    struct needs needs;
    struct scaling scaling;
    struct cover cover;
    struct profile_layout layout;
    struct profile_record records[COVER_RUNS + 1];
    uint8_t failures[CHAIN_MEMO]; /* of layouts, by a hash of the profile */
};

/* False if the problem, of at most QUICK_ITEMS items, cannot be put in these terms. */
bool chains_start(struct chains *chains, struct solver *solver, struct quick *quick);

/* Whether a plan of so many objects and setups would rank above the solver's best. */
bool chains_worth(const struct chains *chains, double objects, int setups);

/* One chain with `setups` runs, cooling over the budget, which must be finite. */
anlcp_code chains_run(struct chains *chains, int setups, struct budget *budget);

#endif
