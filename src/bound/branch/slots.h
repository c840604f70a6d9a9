/* Decides whether a plan meets a goal, under every rule but max_open.
 *
 * It places the long items first, slot by slot, and leaves the frequencies to a small LP
 * (region.h). Once the frequencies that remain are fewer than the ways to go on, it tries each of
 * them (fill.h). Orders of small pieces go to profiles.h instead. */
#ifndef BOUND_BRANCH_SLOTS_H
#define BOUND_BRANCH_SLOTS_H

#include "bound/branch/layout.h"
#include "bound/branch/portion.h"
#include "engine/solver.h"

/* The work space of one thread. */
struct slots;

/* Shares the tables of `other`, unless that is NULL. NULL if the arena fails. */
struct slots *slots_new(const struct solver *solver, const struct slots *other, struct arena *arena,
                        struct budget *budget);

/* Searches that portion of the tree. With OUTCOME_FOUND the layout meets the goal, though slots may
 * be empty or alike. */
enum outcome slots_search(struct slots *search, const struct goal *goal, struct portion *portion,
                          struct slot_layout *layout, struct budget *budget);

#endif
