/* The mutable plan of the search, with its totals kept up to date. It may be partial or exceed the
 * plan's limits, but is never broken. Functions that return bool fail only for memory. */
#ifndef SEARCH_LNS_DRAFT_H
#define SEARCH_LNS_DRAFT_H

#include "model/objective.h"

/* All that the search's energy depends on. */
struct draft_totals {
    double material;
    double capacity; /* of the objects, summed */
    int64_t objects;
    int setups;
    int short_items;  /* below their low */
    wide uncut;       /* the sum of objective_uncut() */
    double scatter;   /* the square roots of the objects' offcuts, summed since the move began */
    int64_t offcut;   /* the longest, in steps; see draft_find_offcut() */
    int64_t overflow; /* open stacks above max_open, summed over a window; its owner sets it */
};

struct draft {
    const struct problem *problem;
    struct solution plan; /* during a move, runs that were taken out stay with frequency 0 */
    int64_t *made;        /* for each item */
    int64_t *used;        /* for each stock */
    struct draft_totals totals;
    bool gathers;    /* scatter and offcut are counted from when this is set */
    uint64_t pieces; /* cut in all, modulo 2^64 */
    struct arena memory;
};

/* The draft is to be freed even after a failure. */
bool draft_start(struct draft *draft, const struct problem *problem, const struct solution *start);
void draft_free(struct draft *draft);

/* Adds a run to the totals (`sign` 1) or takes it off (-1), and leaves the plan alone. */
void draft_count(struct draft *draft, const struct pattern *run, int sign);

/* The same for one cut in so many objects, or with fewer than 0 taken off. */
void draft_count_cut(struct draft *draft, struct cut cut, int64_t objects);

/* The totals if a run that finishes nothing were added. */
struct draft_totals draft_totals_with(const struct draft *draft, const struct pattern *run);

/* objective_uncut() as a whole number, so that its sums do not drift. */
static inline wide draft_uncut(const struct draft *draft, int item)
{
    double uncut = objective_uncut(draft->problem, item, draft->made[item]);
    return uncut < 1e18 ? (wide)(int64_t)uncut : (wide)uncut;
}

void draft_set_frequency(struct draft *draft, int place, int64_t frequency);

/* Copies runs into the plan before `place`. */
bool draft_insert(struct draft *draft, int place, const struct pattern *runs, int count);

/* By how many objects the run could be shorter, for all that the order and min_run ask. */
int64_t draft_spare_objects(const struct draft *draft, const struct pattern *run);

/* These three work on the runs from `from` up to, but without, `to`. The first adds the run at
 * `place` to an equal one there, the second shortens runs that the order does not need in full, and
 * the third removes the runs of frequency 0 that both may leave. */
void draft_merge(struct draft *draft, int place, int from, int to);
void draft_shorten_runs(struct draft *draft, int from, int to);
void draft_sweep(struct draft *draft, int from, int to);

/* Takes out the pieces above the demand, and merges the patterns that become equal. */
bool draft_drop_surplus(struct draft *draft);

/* Sets totals.offcut from the runs in that range. Adding runs keeps it right, but not removing. */
void draft_find_offcut(struct draft *draft, int from, int to);

/* score.remnant of the plan. */
anlcp_length draft_remnant(const struct draft *draft);

/* Whether the totals agree with a recount; for invariants. */
bool draft_is_consistent(const struct draft *draft);

#endif
