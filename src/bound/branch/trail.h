/* The state of the tree search, and the tests that cut a branch off. */
#ifndef BOUND_BRANCH_TRAIL_H
#define BOUND_BRANCH_TRAIL_H

#include "base/integer.h"
#include "bound/branch/tree.h"

enum { MOST_RUNS = 200 };

/* What the runs on the way to a node add up to. A pattern that stands twice counts two setups. */
struct node {
    int lead;        /* the items before it are complete or given up */
    int64_t longest; /* of the further runs that hold the lead */
    double uncut;    /* of the items given up */
    double cost;
    anlcp_length remnant;
    int64_t setups, surplus, objects;
};

struct visit {
    wide state; /* from 1 */
    struct node node;
};

struct trail {
    const struct problem *problem;
    const struct tariff *tariff; /* or NULL */
    enum aim aim;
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

/* The least that the runs yet to come earn from the item under the tariff. */
double trail_worth(const struct trail *trail, int item);

/* Takes the rival and the cutoff from the run's best plan. */
void trail_set_rival(struct trail *trail, const struct solver *solver);

/* Below 0 if no plan through the node can beat the rival. Otherwise, by how much the runs yet to
 * come may pay more than they earn. `paid` is what the runs so far pay under the tariff. */
double trail_slack(const struct trail *trail, const struct node *node, double paid);

/* Whether the same state was reached before in a way that is no worse. If not, it is recorded. */
bool trail_seen(struct trail *trail, const struct node *node);

#endif
