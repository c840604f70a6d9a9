/* The search for a goal when patterns hold many pieces: frequencies first, patterns after. */
#ifndef BOUND_BRANCH_PROFILES_H
#define BOUND_BRANCH_PROFILES_H

#include "bound/branch/fill.h"
#include "bound/branch/portion.h"

struct profiles;

/* Whether this search is the better one for the problem. */
bool profiles_suit(const struct problem *problem);

/* NULL if the arena fails. */
struct profiles *profiles_new(const struct problem *problem, struct fill *fill, bool scalar,
                              struct arena *arena);

/* As slots_search(), for a layout whose stocks and rooms are set. */
enum outcome profiles_search(struct profiles *search, const struct goal *goal,
                             struct portion *portion, struct slot_layout *layout,
                             struct budget *budget);

#endif
