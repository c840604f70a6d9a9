/* A few patterns taken out of a plan: their frequencies, and the pieces that they have to supply.
 */
#ifndef SEARCH_REDUCE_GROUP_H
#define SEARCH_REDUCE_GROUP_H

#include "base/integer.h"
#include "model/problem.h"

enum { GROUP_RUNS = 10, GROUP_ITEMS = 96 };

/* A run whose pattern is yet to be found. */
struct slot {
    int stock;
    int64_t count;
    int64_t capacity; /* the stock's */
};

/* By falling count, with equal slots next to each other. */
struct lineup {
    int size;
    struct slot slots[GROUP_RUNS];
};

/* Between need and room pieces of the item are to be cut. */
struct group_want {
    int item;
    int64_t width;
    int64_t need, room;
};

/* The patterns for a lineup. */
struct filling {
    int size; /* runs used: the first of the lineup, and all of them unless some are not needed */
    int64_t pieces[GROUP_RUNS][GROUP_ITEMS]; /* for each run and want; all 0 drops the run */
};

struct run_group {
    struct lineup lineup;
    struct group_want wants[GROUP_ITEMS];
    int want_count;
    wide length; /* the sum of need x width */
};

static inline struct slot slot_of(const struct problem *problem, int stock, int64_t count)
{
    return (struct slot){stock, count, problem->stocks[stock].capacity};
}

static inline bool slot_same(struct slot a, struct slot b)
{
    return a.count == b.count && a.stock == b.stock;
}

#endif
