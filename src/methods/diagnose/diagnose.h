/* Says why an order has no plan, naming the rule and the length concerned. */
#ifndef METHODS_DIAGNOSE_DIAGNOSE_H
#define METHODS_DIAGNOSE_DIAGNOSE_H

#include "engine/solver.h"

/* Before the search: quick proofs that the rules cannot be met, in at most 20 ms. Such a proof sets
 * solver->impossible and gives ANLCP_IMPOSSIBLE, with the reason in solver->error. Too little stock
 * is no such proof, since it leads to a partial plan. */
anlcp_code diagnose_rules(struct solver *solver, struct budget *budget);

/* After a search that left no feasible plan. ANLCP_OK if solver->best keeps every rule and is
 * partial for lack of stock. Otherwise ANLCP_IMPOSSIBLE if solver->impossible is set and
 * ANLCP_NOT_FOUND if not, with the reason in solver->error. */
anlcp_code diagnose_failure(struct solver *solver);

#endif
