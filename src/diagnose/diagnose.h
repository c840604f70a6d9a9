/* Says why an order has no plan, naming the rule and the length concerned. */
#ifndef DIAGNOSE_DIAGNOSE_H
#define DIAGNOSE_DIAGNOSE_H

#include "run/run.h"

/* Before the search: quick proofs that the rules cannot be met, in at most 20 ms. Such a proof sets
 * run->impossible and gives ANLCP_IMPOSSIBLE, with the reason in run->error. Too little stock is no
 * such proof, since it leads to a partial plan. */
anlcp_code diagnose_rules(struct run *run, struct budget *budget);

/* After a search that left no feasible plan. ANLCP_OK if run->best keeps every rule and is partial
 * for lack of stock. Otherwise ANLCP_IMPOSSIBLE if run->impossible is set and ANLCP_NOT_FOUND if
 * not, with the reason in run->error. */
anlcp_code diagnose_failure(struct run *run);

#endif
