/* The stages of the large neighbourhood search. Each goes on from solver->best, which may be
 * partial or over the plan's limits, keeps every rule, and cools over its budget, which must be
 * finite. */
#ifndef SEARCH_LNS_ANNEAL_H
#define SEARCH_LNS_ANNEAL_H

#include "engine/solver.h"

/* The stage "anneal", for the cost. `heat` is 1 for a fresh search, and less to stay nearer to the
 * plan. It ends early if it brings the cost down to the bound. */
anlcp_code anneal_search(struct solver *solver, struct budget *budget, double heat);

/* The same for a max_setups that is hard to keep under tight rules. It drops runs down to the
 * limit, never exceeds it, and works the pieces that are then uncut back in. */
anlcp_code anneal_within_setups(struct solver *solver, struct budget *budget);

/* A start for large orders without max_open, credited to "anneal". It builds plans from nothing by
 * sequential value correction. */
anlcp_code correction_start(struct solver *solver, struct budget *budget);

/* The stage "open", which makes a first plan under max_open. It sorts solver->best, builds other
 * plans in cutting order, and anneals the sorted one until it keeps the limit. */
anlcp_code open_start(struct solver *solver, struct budget *budget);

/* The stage "store", for stock that is limited or comes in many lengths. It cuts as much of the
 * order as it can, and then lowers the material. It needs no plan to start from. */
anlcp_code store_search(struct solver *solver, struct budget *budget);

/* No plan has a lower score.uncut, by the lengths of the order and of the stock alone. */
double store_least_uncut(const struct problem *problem);

/* If solver->best is short, looks for a plan that keeps max_objects, max_setups and max_open and
 * cuts as much as it can. That replaces a plan over the limits even if it ranks lower, so it would
 * not outlast another search for the whole order: this comes after them. */
anlcp_code store_keep_limits(struct solver *solver, struct budget *budget);

/* The stage "remnant", for problem->remnant > 0: lengthens the longest offcut at no higher cost.
 * Any cheaper plan found later undoes it, so it comes last. */
anlcp_code remnant_gather(struct solver *solver, struct budget *budget);

#endif
