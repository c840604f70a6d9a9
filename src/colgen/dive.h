/* Plans of least material, by diving in the Gilmore-Gomory LP. */
#ifndef COLGEN_DIVE_H
#define COLGEN_DIVE_H

#include "engine/solver.h"

/* The stage "dive". It keeps every rule but max_setups and max_open, and takes no account of
 * setups. It returns when the material is at the LP's bound, many dives in a row have gained
 * nothing, or the budget ends; that may take long, so give it a limit. Best run after master_bound,
 * whose columns it starts from. */
anlcp_code dive_search(struct solver *solver, struct budget *budget);

#endif
