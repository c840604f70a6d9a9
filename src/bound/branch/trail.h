/* The state of the search by runs (tree.c), and the tests that cut a branch off. */
#ifndef BOUND_BRANCH_TRAIL_H
#define BOUND_BRANCH_TRAIL_H

#include "base/integer.h"
#include "bound/branch/tree.h"

enum { MOST_RUNS = 200 };

/* The runs on the way from the root. A pattern that stands twice counts two setups. */
struct trail_node {
    int lead;           /* the items before it are complete or given up */
    int64_t longest;    /* the highest frequency of the further runs that hold the lead */
    struct score score; /* of those runs alone; `uncut` is of the items given up */
};

struct visit {
    wide state; /* from 1 */
    struct trail_node node;
};

struct trail {
    const struct problem *problem;
    const struct run_duals *duals; /* or NULL */
    enum proof_aim aim;
    bool extras;        /* pieces above an item's low are tried too, up to its demand */
    struct score rival; /* what a plan has to beat */
    double cutoff;      /* a bound above this cost leaves no hope */
    int64_t made[MOST_ITEMS];
    int64_t *used; /* for each stock */
    struct visit *visits;
    size_t visit_count; /* a power of 2, or 0 */
};

static inline int64_t trail_missing(const struct trail *trail, int item)
{
    return max64(0, trail->problem->low[item] - trail->made[item]);
}

/* The least that the runs yet to come earn from the item at the duals. */
double trail_worth(const struct trail *trail, int item);

/* Takes the rival and the cutoff from the solver's best plan. */
void trail_set_rival(struct trail *trail, const struct solver *solver);

/* Below 0 if no plan through the node can beat the rival. Otherwise, by how much the runs yet to
 * come may pay more than they earn. `paid` is what the runs so far pay at the duals. */
double trail_slack(const struct trail *trail, const struct trail_node *node, double paid);

/* Whether the same state was reached before in a way that is no worse. If not, it is recorded. */
bool trail_seen(struct trail *trail, const struct trail_node *node);

#endif
