#include "methods/default_plan.h"

#include "methods/auto.h"
#include "methods/offcuts_first.h"
#include "search/ties/ties.h"

static anlcp_code call_auto(struct solver *solver, struct budget *budget, void *unused)
{
    (void)unused;
    return method_auto(solver, budget);
}

anlcp_code default_plan(struct solver *solver, struct budget *budget, void *unused)
{
    (void)unused;
    struct budget part = budget_part(budget, 1 - ties_share(solver->problem), ANLCP_UNLIMITED);
    anlcp_code code = ANLCP_OK;
    if (solver->problem->offcuts_first) {
        const struct task search = {.stage = call_auto};
        code = offcuts_buy_least(solver, &part);
        code = code == ANLCP_OK ? offcuts_within_purchase(solver, &part, &search, NULL) : code;
    } else {
        code = method_auto(solver, &part);
    }
    return code == ANLCP_OK ? ties_polish(solver, budget) : code;
}
