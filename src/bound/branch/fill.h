/* Completes a layout whose frequencies are fixed. Each item then takes one spread: a number of
 * pieces for every slot, just enough to meet its demand. */
#ifndef BOUND_BRANCH_FILL_H
#define BOUND_BRANCH_FILL_H

#include "bound/branch/layout.h"
#include "engine/budget.h"

struct fill;

/* NULL if the arena fails. */
struct fill *fill_new(const struct envelope *envelope, struct arena *arena);

/* Places the items from `first` on in the layout's room, under the pattern rules and a limit on the
 * whole plan's surplus. The rooms stay as they are, and so do the earlier items unless it finds a
 * plan. */
enum outcome fill_layout(struct fill *fill, struct slot_layout *layout, int first,
                         int64_t most_surplus, struct budget *budget);

#endif
