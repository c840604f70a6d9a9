/* The move by lengths. It takes a few lengths out of every run that holds them, merges the runs
 * that become equal, and puts the lengths back, the widest first.
 *
 * A length costs nothing if it fits into runs whose frequencies add up to its demand. That is a
 * subset sum over the whole plan, which a move over a few runs cannot see. Only if there is none is
 * a run split in two, or a new one begun. */
#ifndef SEARCH_LNS_REINSERT_H
#define SEARCH_LNS_REINSERT_H

#include "base/random.h"
#include "knapsack/subset_sum.h"
#include "search/lns/edit.h"
#include "search/lns/energy.h"

enum { REINSERT_ITEMS = 32 };

/* The caller sets the first three fields and the edit's draft, and zeroes the rest. */
struct reinsert {
    const struct energy *energy;
    struct random *random;
    struct budget *budget;
    struct edit edit;
    struct subset_sum subset;
    int count;
    int items[REINSERT_ITEMS]; /* that were taken out */
};

/* The share of a search's work that the move deserves, from that plan on. It is 0 under min_used
 * and max_open, which the move does not keep. */
double reinsert_share(const struct problem *problem, const struct solution *plan);

/* Whether the draft cuts the whole order, and has neither too many runs nor none. */
bool reinsert_suits(const struct draft *draft);

/* Within an edit that was begun: whether the move has brought the draft to an energy of at most
 * `allowed`. If not, the edit is to be undone. */
bool reinsert_lengths(struct reinsert *reinsert, double allowed);

#endif
