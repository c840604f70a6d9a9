/* The lengths that a rebuild is to cut, at noisy prices that are drawn anew for each move. */
#ifndef SEARCH_LNS_WANTS_H
#define SEARCH_LNS_WANTS_H

#include "base/random.h"
#include "knapsack/quick.h"
#include "search/lns/energy.h"

struct want {
    int item;
    int64_t need, headroom; /* pieces up to the item's low, and up to its high */
    double price, bonus;    /* of a piece; of finishing the length */
    double floor;           /* the least material that a piece takes */
    /* Under max_open, at the gap in the cutting order that is being filled: */
    bool open, ahead; /* it is cut before the gap; after it */
    bool tied, later; /* it has to be cut in this gap; in the next one */
};

struct wants {
    const struct draft *draft;
    struct random *random;
    const double *duals; /* of the material LP, or NULL */
    bool duals_bound;    /* no pattern is worth more than its stock, as no stock has a count */
    int64_t capacity;    /* of the longest stock */
    double on_hand;      /* all stock cuts at most this much uncut length; may be HUGE_VAL */
    double least_rate;   /* the least weight of a unit of width */
    double rate;         /* what a unit of width is worth: more, where cheap stock runs out */
    bool whole;          /* every object weighs 1 */
    double *worths;      /* of an object of each stock, at that rate */

    /* Of this move. */
    struct rates rates;
    double dual_share, spread, bonus;
    bool exact;                    /* no surplus, which would hide trim */
    struct want list[QUICK_ITEMS]; /* by rising item */
    int count;
    int open; /* stacks, at the gap */
};

/* Sets all but `draft`, `random` and the room for `worths`, for an energy that was just started. */
void wants_value(struct wants *wants, const struct solver *solver, const struct energy *energy);

/* Empties the list, and draws the prices' noise. */
void wants_begin(struct wants *wants, const struct energy *energy);

/* What the item lacks, at this move's prices. */
struct want wants_price(const struct wants *wants, int item);

/* What the want's pieces are worth in a pattern of that frequency. */
struct offer want_offer(const struct want *want, int64_t frequency);

void want_take(struct want *want, int64_t pieces);

/* Adds the item, unless it is there, has enough, or the list is full. */
void wants_add(struct wants *wants, int item);

bool wants_has(const struct wants *wants, int item);

/* Brings the list up to date after a run was counted in the draft. */
void wants_update(struct wants *wants);

/* Takes a want off the list. A length that is not cut again is not open. */
void wants_give_up(struct wants *wants, int index);

/* Gives up open lengths until max_open is kept, as far as that helps. */
void wants_close_stacks(struct wants *wants);

/* The change in the open stacks if that many pieces of the length are cut. */
static inline int want_rise(const struct want *want, int64_t pieces)
{
    return pieces == 0 ? 0 : (want->ahead || pieces < want->need) - want->open;
}

/* Whether the gap cannot end while the length lacks pieces. */
static inline bool want_is_due(const struct want *want)
{
    return !want->later && (want->tied || (want->open && !want->ahead));
}

int wants_open_after(const struct wants *wants, const struct pattern *run);

/* The open stacks above max_open after the run. */
static inline int64_t wants_overflow(const struct wants *wants, const struct pattern *run)
{
    const struct problem *problem = wants->draft->problem;
    return problem->max_open < problem->m
               ? max64(0, wants_open_after(wants, run) - problem->max_open)
               : 0;
}

#endif
