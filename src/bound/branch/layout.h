/* A plan in the making with a fixed number of patterns. Each is a *slot*: a stock, a frequency, and
 * pieces that are added item by item, longest first. */
#ifndef BOUND_BRANCH_LAYOUT_H
#define BOUND_BRANCH_LAYOUT_H

#include "bound/branch/envelope.h"
#include "engine/budget.h"

/* What a search is asked to find. Material is in whole units, which levels.c chooses. */
struct goal {
    int slots;
    int stock[MOST_SLOTS];      /* of each slot, never falling */
    int64_t weight[MOST_SLOTS]; /* the material in one of its objects, at least 1 */
    int64_t least_material;     /* it is known that no such plan has less */
    int64_t most_material;
    int64_t most_objects, most_surplus; /* each may be ANLCP_UNLIMITED */
};

struct slot_layout {
    int slots;
    int stock[MOST_SLOTS];
    int64_t frequency[MOST_SLOTS];
    int64_t room[MOST_SLOTS];
    int64_t pieces[MOST_ITEMS][MOST_SLOTS];
};

/* How many pieces of the item max_pieces and max_distinct let the slot take, after the items
 * before it. */
int64_t layout_allowance(const struct slot_layout *layout, const struct problem *problem, int item,
                         int slot);

/* The pieces of the item that all the runs cut. */
int64_t layout_made(const struct slot_layout *layout, int item);

/* For a layout that meets the order: adds pieces until each slot in use reaches min_used, keeping
 * the other rules and a limit on the plan's surplus. It is changed only with OUTCOME_FOUND. */
enum outcome layout_pad(struct slot_layout *layout, const struct problem *problem,
                        int64_t most_surplus, struct budget *budget);

#endif
