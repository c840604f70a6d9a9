/* Priorities: when the stock is short, auto serves one rank after the other. */
#ifndef METHODS_BY_PRIORITY_H
#define METHODS_BY_PRIORITY_H

#include "engine/team.h"

/* Runs `whole` on the solver if the order can be met, or has no priorities. Otherwise it decides
 * what stays uncut, and runs `partial` on a problem that holds it to that. */
anlcp_code by_priority(struct solver *solver, struct budget *budget, const struct task *whole,
                       const struct task *partial);

#endif
