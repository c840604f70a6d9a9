/* A plan in the making, with a fixed number of patterns, called slots. */
#ifndef BOUND_BRANCH_LAYOUT_H
#define BOUND_BRANCH_LAYOUT_H

#include "bound/branch/envelope.h"
#include "engine/budget.h"

struct layout {
    int slots;
    int stock[MOST_SLOTS];
    int64_t run[MOST_SLOTS];
    int64_t room[MOST_SLOTS];
    int64_t pieces[MOST_ITEMS][MOST_SLOTS];
};

/* How many pieces of the item max_pieces and max_distinct let the slot take, after the items
 * before it. */
int64_t layout_allowance(const struct layout *layout, const struct problem *problem, int item,
                         int slot);

/* The pieces of the item that all the runs cut. */
int64_t layout_made(const struct layout *layout, int item);

/* For a layout that meets the order: adds pieces until each slot in use reaches min_used, keeping
 * the other rules and a limit on the plan's surplus. It is changed only with OUTCOME_FOUND. */
enum outcome layout_pad(struct layout *layout, const struct problem *problem, int64_t most_surplus,
                        struct budget *budget);

#endif
