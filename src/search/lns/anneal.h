/* Simulated annealing on whole plans, by taking patterns out and cutting anew what is then lacking.
 */
#ifndef SEARCH_LNS_ANNEAL_H
#define SEARCH_LNS_ANNEAL_H

#include "engine/solver.h"

/* The stage "anneal". It starts from solver->best, which may be partial or over the plan's limits,
 * and cools over the budget, which must be finite. `hot` is 1 for a fresh search, and less to stay
 * nearer to the plan. It ends early if it brings the cost down to the bound. */
anlcp_code anneal_search(struct solver *solver, struct budget *budget, double hot);

#endif
