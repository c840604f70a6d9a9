/* Settles the ties that the searches for cost leave: the rack of offcuts, the shortfall, the
 * surplus and the stock length. A move takes a few runs out of the plan, draws new stocks and
 * frequencies for them at no more cost (frame.h), and fills those with pieces (fill.h). */
#ifndef SEARCH_TIES_TIES_H
#define SEARCH_TIES_TIES_H

#include "engine/solver.h"

/* The share of a time limit to keep back for these stages. */
double ties_share(const struct problem *problem);

/* A stage. It keeps every rule, and limits its own work. */
anlcp_code ties_polish(struct solver *solver, struct budget *budget);

/* The same among the plans with just the best plan's material and setups. */
anlcp_code ties_polish_in_place(struct solver *solver, struct budget *budget);

#endif
