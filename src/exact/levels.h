/* The exact search for few patterns: for each number of setups in turn, whether little enough
 * material will do. The size of the demands matters little. */
#ifndef EXACT_LEVELS_H
#define EXACT_LEVELS_H

#include "exact/aim.h"
#include "run/run.h"

bool levels_apply(const struct problem *problem, enum aim aim);

/* Offers what it finds and goes on, so never gives OUTCOME_FOUND. With AIM_COST it raises the bound
 * as it goes. It gives up when the next number of setups is unlikely to fit the budget. */
enum outcome levels_search(struct run *run, enum aim aim, struct budget *budget);

#endif
