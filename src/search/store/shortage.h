/* The LP that cuts the most ordered length from limited stock, by column generation. */
#ifndef SEARCH_STORE_SHORTAGE_H
#define SEARCH_STORE_SHORTAGE_H

#include "search/store/packer.h"

/* Puts the LP's solution, rounded down, in the empty `plan`. If the budget ends first, that is the
 * last solution found. It starts from the patterns of solver->best. */
anlcp_code shortage_plan(struct solver *solver, struct packer *packer, struct solution *plan,
                         struct budget *budget);

#endif
