/* Decides whether a plan with so many patterns and so much material exists, under every rule but
 * max_open. It places the long items first, with the run lengths left to a small LP. Once the run
 * lengths that remain are fewer than the ways to go on, it tries each of them. */
#ifndef BOUND_BRANCH_SLOTS_H
#define BOUND_BRANCH_SLOTS_H

#include "bound/branch/layout.h"

struct goal {
    int slots;
    int stock[MOST_SLOTS];      /* of each slot, never falling */
    int64_t weight[MOST_SLOTS]; /* the material in one of its objects, at least 1 */
    int64_t least_material;     /* it is known that no such plan has less */
    int64_t most_material;
    int64_t most_objects, most_surplus; /* each may be ANLCP_UNLIMITED */
};

struct slots;

/* `prices` are as in struct solver, and may be NULL. NULL if the arena fails. */
struct slots *slots_new(const struct problem *problem, const double *prices, struct arena *arena,
                        struct budget *budget);

/* With OUTCOME_FOUND the layout meets the goal, though slots may be empty or alike. */
enum outcome slots_search(struct slots *search, const struct goal *goal, struct layout *layout,
                          struct budget *budget);

#endif
