/* Packs a small residual order into few objects of one stock. */
#ifndef KNAPSACK_BIN_PACK_H
#define KNAPSACK_BIN_PACK_H

#include "engine/budget.h"
#include "model/solution.h"

struct bin_goal {
    int stock;
    int64_t least;  /* so few objects will do */
    int64_t most;   /* more than these are not worth a search */
    int64_t effort; /* work for the exact search; with 0 the result is first_fit's */
};

/* Adds to `plan`, and tidies it, runs that cut exactly wanted[i] pieces of each item: those of
 * first_fit, or fewer found by branch and bound. It keeps the rules that first_fit does, and fails
 * only for memory. */
bool bin_pack(const struct problem *problem, const int64_t *wanted, struct bin_goal goal,
              struct solution *plan, struct budget *budget);

#endif
