/* The state of fill_layout(), and the spreads that an item may take in it. */
#ifndef BOUND_BRANCH_SPREADS_H
#define BOUND_BRANCH_SPREADS_H

#include "bound/branch/layout.h"

enum { MOST_SPREADS = 4096 };

struct spread {
    double cost; /* of its width at the slots' multipliers */
    int64_t surplus;
    const int32_t *pieces;
};

struct choices {
    struct spread *spreads;
    int32_t *pieces;
    int count;    /* -1 until they are listed */
    bool cut_off; /* there are too many, and the list is not complete */
    int64_t least_surplus;
    double least_cost;
};

/* Slots are held by falling frequency. */
struct fill {
    const struct envelope *envelope;
    const struct problem *problem;
    struct budget *budget;
    int64_t work, work_limit;
    struct slot_layout *layout;
    int n, first; /* slots, and the first item to place */
    bool counted; /* max_pieces or max_distinct is set */
    int64_t most_surplus;
    int slot[MOST_SLOTS]; /* each one's number in the layout */
    int64_t frequency[MOST_SLOTS], room[MOST_SLOTS], knives[MOST_SLOTS]; /* pieces allowed */
    /* What the runs hold, and the goal allows, beyond the order and its least surplus. */
    int64_t spare_width, spare_price, spare_surplus;
    bool priced;                   /* the multipliers are set */
    double multiplier[MOST_SLOTS]; /* Lagrange multipliers on the slots' room */
    struct choices choices[MOST_ITEMS];
    /* The least that the items from each one on take up. */
    int64_t width_from[MOST_ITEMS + 1], price_from[MOST_ITEMS + 1];
    double cost_from[MOST_ITEMS + 1];
    bool doubtful; /* a list was cut off, so finding no plan proves nothing */
};

/* Fills the item's choices; unless `keep`, it finds only their least surplus, or -1 for none. */
void spreads_list(struct fill *fill, int item, bool keep);

#endif
