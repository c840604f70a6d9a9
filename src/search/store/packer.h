/* Fills one run with as much as it can take of the pieces that are wanted. */
#ifndef SEARCH_STORE_PACKER_H
#define SEARCH_STORE_PACKER_H

#include "engine/solver.h"
#include "knapsack/knapsack.h"
#include "search/reduce/group.h"

struct packer {
    const struct problem *problem;
    struct knapsack *knapsack;
    struct stock *stocks; /* the knapsack's copy, in which a slot's capacity is set */
    struct offer *offers;
    struct arena memory;
};

/* False when memory runs out. The packer is to be freed in either case. */
bool packer_start(struct packer *packer, const struct solver *solver);
void packer_free(struct packer *packer);

/* What a piece is worth: its width less `kerf`, times its want's factor. */
struct worth {
    int64_t kerf;
    const double *factors; /* NULL for all 1 */
    bool thorough;         /* the best pattern matters more than a quick one */
};

/* The pattern has size 0 if nothing that is needed fits, and lasts until the next call. Among equal
 * fillings, those with much of the first wants are preferred. */
struct pattern packer_fill(struct packer *packer, struct slot slot, const struct want *wants,
                           int count, struct worth worth, struct budget *budget);

/* Takes pieces that were cut off a want. */
static inline void want_supply(struct want *want, int64_t pieces)
{
    want->need = max64(0, want->need - pieces);
    want->room -= pieces;
}

#endif
