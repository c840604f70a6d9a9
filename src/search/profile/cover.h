/* Covers each demand with runs of given frequencies, at a price for each piece put in a run's
 * pattern.
 *
 * With the frequencies of a plan fixed, only the patterns' capacities tie the items together.
 * Pricing the capacities leaves a small covering problem for each item, and one table solves them
 * all. */
#ifndef SEARCH_PROFILE_COVER_H
#define SEARCH_PROFILE_COVER_H

#include "knapsack/kernel.h"
#include "search/profile/blend.h"
#include "search/profile/needs.h"

enum { COVER_RUNS = BLEND_ROWS };

/* Frequencies, and the price of a piece in each run less that run's frequency. */
struct profile {
    int count;
    int frequency[COVER_RUNS];
    double premium[COVER_RUNS];
};

struct cover {
    struct kernel kernel;
    struct budget *budget; /* set by the caller */
    double price[COVER_RUNS];
    struct blend blend;
    double upper; /* after cover_balance: the fullest pattern of the best blend, or HUGE_VAL */
    /* The least price of covering each demand, in grains, with the tag of a run that takes a piece.
     * The first half stands for demands below 0. */
    int32_t table[2 * (NEEDS_DEMAND + 1) + COVER_BLOCK];
};

void cover_init(struct cover *cover, bool exact, bool scalar);

/* Fills the table for the runs from `first` on. Returns a lower bound on the width of the fullest
 * of their patterns, in any way of cutting the needs. */
double cover_solve(struct cover *cover, const struct profile *profile, int first,
                   const struct needs *needs);

/* Moves the premiums of the runs from `first` on to raise that bound, for `steps` steps or until it
 * passes `enough`, and returns it. */
double cover_balance(struct cover *cover, struct profile *profile, int first,
                     const struct needs *needs, int steps, double enough);

/* After cover_solve: the price of covering `need`, which may be below 0, in some unit. */
static inline int32_t cover_price(const struct cover *cover, int need)
{
    return cover->table[NEEDS_DEMAND + 1 + need] & ~COVER_TAG;
}

#endif
