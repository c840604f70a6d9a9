/* The search for the trade-off between material and setups. */
#ifndef METHODS_FRONT_H
#define METHODS_FRONT_H

#include "engine/solver.h"

/* As methods_front(), within the budget, and with no regard to priorities or offcuts_first. */
anlcp_code front_search(struct solver *solver, struct budget *whole, struct front_point **points,
                        int *count);

#endif
