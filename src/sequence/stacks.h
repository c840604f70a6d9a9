/* The order of a plan's patterns that keeps the fewest lengths open. A length is open after a run
 * if it is cut both up to there and later on, so an order and its reverse have the same counts. */
#ifndef SEQUENCE_STACKS_H
#define SEQUENCE_STACKS_H

#include "engine/budget.h"
#include "model/solution.h"

/* Up to this many patterns the search ignores its budget, and so finds the best order. */
enum { STACKS_EXACT = 12 };

/* Improves `order`, a permutation of the patterns of a plan for m items, and returns the most
 * lengths that it keeps open, or -1 when memory runs out. `may_lead` is NULL, or marks the
 * patterns, at least one, that may come first. */
int stacks_sort(const struct solution *plan, int m, const bool *may_lead, int *order,
                struct budget *budget);

#endif
