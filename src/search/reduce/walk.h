/* The plan that a search moves through: groups are taken from it and put back changed. */
#ifndef SEARCH_REDUCE_WALK_H
#define SEARCH_REDUCE_WALK_H

#include "model/objective.h"
#include "search/reduce/lineup.h"
#include "search/reduce/queue.h"

/* The patterns that are to take a group's place. */
struct change {
    int size;
    struct pattern patterns[GROUP_RUNS];
    struct cut cuts[GROUP_RUNS][GROUP_ITEMS];
    int places[GROUP_RUNS]; /* in the cutting order, as each is added; -1 for anywhere */
    int64_t overflow;       /* of the plan after the change */
};

struct walk {
    const struct problem *problem;
    struct random random;
    int64_t work; /* done since the caller last reset it */

    struct solution plan; /* in cutting order under max_open */
    int64_t overflow;     /* as queue_overflow() */
    int64_t *made;        /* for each item */
    int64_t *used;        /* for each stock */
    int64_t objects;
    double material;

    struct run_group group;
    int members[GROUP_RUNS]; /* the patterns that the group is taken from */
    int64_t taken[GROUP_RUNS];
    int *want_of; /* for each item of an open group: its place among the wants plus 1, or 0 */

    struct change change;
    struct queue queue;
    struct arena memory;
};

/* Whether the walk's sums cannot overflow near a plan of this score. */
bool walk_suits(const struct problem *problem, const struct score *score);

/* Whether max_open can bind. */
static inline bool walk_sequenced(const struct walk *walk)
{
    return walk->problem->max_open < walk->problem->m;
}

/* Starts with an empty plan. False when memory runs out; the walk is to be freed in either case. */
bool walk_start(struct walk *walk, const struct problem *problem, struct random random);
void walk_free(struct walk *walk);

/* Gives a walk that is still empty its plan. False when memory runs out. */
bool walk_load(struct walk *walk, const struct solution *plan);

/* Whether the running totals agree with a recount. */
bool walk_totals_hold(const struct walk *walk);

double walk_cost(const struct walk *walk);

/* A group is opened, given objects, and closed. What would not fit in a group is
 * left out, and so is a pattern that is in it already. */
void walk_open(struct walk *walk);
void walk_take(struct walk *walk, int pattern, int64_t objects);
bool walk_has(const struct walk *walk, int pattern);

/* The group need not cut what the plan leaves uncut. */
void walk_close(struct walk *walk);

/* Whether the lineup's runs keep min_run, and there is stock for them in place of the group's. */
bool walk_affords(const struct walk *walk, const struct lineup *lineup);

/* The first makes the filled lineup the walk's change, and the second puts that in the group's
 * place. Both are false when memory runs out. */
bool walk_prepare(struct walk *walk, const struct lineup *lineup, const struct filling *filling);
bool walk_replace(struct walk *walk);

#endif
