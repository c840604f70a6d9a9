/* The default method; docs/auto.md describes it. */
#ifndef METHODS_AUTO_H
#define METHODS_AUTO_H

#include "methods/steps.h"

/* With the stages that --skip leaves, until the budget's deadline or for auto_work(). */
anlcp_code method_auto(struct solver *solver, struct budget *budget);

/* Spends the effort, going on from what the solver has. */
anlcp_code auto_search(const struct effort *whole);

#endif
