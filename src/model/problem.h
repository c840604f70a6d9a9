/* The normalised problem that every method solves. Equal lengths are merged, kerf and trim are
 * folded in, and the common divisor is gone: a pattern fits if its widths sum to at most the
 * capacity of its stock. */
#ifndef MODEL_PROBLEM_H
#define MODEL_PROBLEM_H

#include <stdbool.h>

#include "base/memory.h"
#include "model/order.h"
#include "model/rules.h"

struct stock {
    int64_t capacity;  /* (length - 2 x trim + kerf) / step; may be too small for any piece */
    int64_t available; /* may be 0, or ANLCP_UNLIMITED */
    double weight;     /* the stock's COST: an object costs c1 x weight */
    anlcp_length length;
};

/* The pieces of an item that rows of one priority need. */
struct tier {
    int64_t end;   /* they are those after the tier before, up to this many in all */
    int rank;      /* of the priority among the order's: 0 is served first */
    double weight; /* a whole number, at least 1: see objective_uncut() */
};

/* A plain copy with other costs, limits or arrays is a valid problem too, as long as the original
 * lives; only the original is freed. */
struct problem {
    int m;                 /* distinct lengths, called items; longest first */
    const int64_t *width;  /* (length + kerf) / step */
    const int64_t *low;    /* least pieces to cut; may be 0, even for every item */
    const int64_t *high;   /* most pieces to cut, or ANLCP_UNLIMITED */
    const int64_t *demand; /* as ordered; pieces above it are surplus */
    const anlcp_length *length;
    bool high_by_rows; /* neither --exact nor --over is set, so any high is a row's own */

    int stock_count; /* in the order of the input */
    const struct stock *stocks;

    double c1, c2;
    anlcp_length step; /* the user's length of one unit of width */
    int64_t kerf;      /* in steps */
    int64_t min_used;  /* in steps: least sum of width - kerf over a pattern's pieces */
    int64_t min_run;
    /* ANLCP_UNLIMITED when not set. max_pieces and max_distinct are also that when they cannot
     * bind. */
    int64_t max_pieces, max_distinct, max_objects, max_setups, max_open;
    anlcp_length trim, remnant, keep_offcuts; /* as in struct rules */
    bool offcuts_first;                       /* false also if there is nothing to buy */

    /* NULL unless rows differ in priority and the stock can run short. Item i has the tiers from
     * first_tier[i] to before first_tier[i + 1], by rising rank; the last one ends at its low. */
    const struct tier *tiers;
    const int *first_tier;
    int ranks;

    struct arena memory;
};

/* Refuses, as bad input, an order with no rows or no stock, a piece that fits no stock, and sizes
 * past model/limits.h. The problem is to be freed even after a failure. */
anlcp_code problem_build(struct problem *problem, const anlcp_order *order,
                         const struct rules *rules, anlcp_error *error);
void problem_free(struct problem *problem);

/* The item of that length, or -1. */
int problem_find(const struct problem *problem, anlcp_length length);

/* The largest capacity among the stocks that are on hand. */
int64_t problem_capacity(const struct problem *problem);

/* Whether every row may be left out. No plan is then cheaper than the one that cuts nothing. */
bool problem_needs_nothing(const struct problem *problem);

/* What a problem asks for beyond the classic one, which has one unlimited stock and free surplus.
 */
enum feature {
    FEATURE_STOCKS = 1 << 0,        /* several kinds of stock */
    FEATURE_LIMITED_STOCK = 1 << 1, /* some stock has a count */
    FEATURE_MAX_PIECES = 1 << 2,
    FEATURE_MAX_DISTINCT = 1 << 3,
    FEATURE_MIN_USED = 1 << 4,
    FEATURE_MIN_RUN = 1 << 5,
    FEATURE_HIGH = 1 << 6, /* --exact, --over or a row's most */
    FEATURE_MAX_OBJECTS = 1 << 7,
    FEATURE_MAX_SETUPS = 1 << 8,
    FEATURE_MAX_OPEN = 1 << 9,
    FEATURE_REMNANT = 1 << 10,
    FEATURE_KEEP_OFFCUTS = 1 << 11,
    FEATURE_OFFCUTS_FIRST = 1 << 12,
    FEATURE_PRIORITY = 1 << 13,
    FEATURE_ALL = (1 << 14) - 1
};
unsigned problem_features(const struct problem *problem);

/* The flag behind the lowest feature of a set, as the user would type it. */
const char *feature_name(unsigned features);

/* The same, or the rows' own setting where the problem has the feature from there. */
const char *problem_feature_name(const struct problem *problem, unsigned features);

#endif
