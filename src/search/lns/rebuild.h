/* Cuts what a draft lacks with new patterns, one run at a time. Each step draws a few run lengths
 * that finish a length, packs a pattern for each at noisy prices, and keeps the best. */
#ifndef SEARCH_LNS_REBUILD_H
#define SEARCH_LNS_REBUILD_H

#include "base/random.h"
#include "knapsack/quick.h"
#include "search/lns/draft.h"

enum { REBUILD_PATTERNS = 24 };

/* What the search steers by, which may differ from the problem's own costs. */
struct steering {
    double c1, c2;
    const double *prices; /* each item's dual in the material LP, or NULL */
};

/* A length that is still wanted. */
struct want {
    int item;
    int64_t need, headroom;
    double price, bonus; /* of a piece; of finishing it */
    double floor;        /* the least material that a piece takes */
};

struct rebuild {
    struct draft *draft;
    struct quick *quick;
    struct random *random;
    struct budget *budget;
    struct steering steering;
    int64_t capacity; /* of the longest stock */
    double rate;      /* least weight of a unit of width */
    bool whole;       /* every object weighs 1 */

    struct want wants[QUICK_ITEMS];
    int want_count;
    struct offer offers[QUICK_ITEMS];

    /* The result. */
    struct pattern patterns[REBUILD_PATTERNS + 1];
    int count;
    double cost;
    struct cut cuts[REBUILD_PATTERNS + 2][QUICK_ITEMS];
};

void rebuild_init(struct rebuild *rebuild, struct draft *draft, struct quick *quick,
                  struct random *random, struct budget *budget);

/* Adds the item to the wants, unless it is there, has enough, or there are too many already. */
void rebuild_want(struct rebuild *rebuild, int item);

/* Tries to cut the wants at a cost of at most `most_cost`, and returns
 * whether it did. If `partial`, the patterns that it got to are the result even when it did not.
 * The draft is left as it was, and the wants are emptied. */
bool rebuild_run(struct rebuild *rebuild, double most_cost, bool partial);

#endif
