/* Reducing a plan under --offcuts-first, and settling the ties of the result. */
#include "base/error.h"
#include "methods/methods.h"
#include "methods/offcuts_first.h"
#include "methods/reduce.h"
#include "methods/verdict.h"
#include "search/ties/ties.h"

static anlcp_code call_reduce(struct solver *solver, struct budget *budget, void *unused)
{
    (void)unused;
    return reduce_plan(solver, budget);
}

static anlcp_code search_and_polish(struct solver *solver, struct budget *budget)
{
    struct budget part = budget_part(budget, 1 - ties_share(solver->problem), ANLCP_UNLIMITED);
    anlcp_code code = ANLCP_OK;
    if (solver->problem->offcuts_first) {
        const struct task search = {.stage = call_reduce};
        code = offcuts_buy_less(solver, &part);
        code = code == ANLCP_OK ? offcuts_within_purchase(solver, &part, &search, NULL) : code;
    } else {
        code = reduce_plan(solver, &part);
    }
    return code == ANLCP_OK ? ties_polish_in_place(solver, budget) : code;
}

anlcp_code methods_reduce(struct solver *solver, const struct solution *start)
{
    anlcp_code code = solver_offer(solver, start, "given");
    if (code != ANLCP_OK) {
        return code;
    }
    if (!solver_feasible(solver)) {
        return FAIL(&solver->error, ANLCP_REJECTED, "the plan does not meet the order");
    }
    if (problem_needs_nothing(solver->problem)) {
        return solver_offer(solver, &(struct solution){0}, "reduce");
    }
    struct budget budget = verdict_budget(solver);
    return verdict_on(solver, search_and_polish(solver, &budget));
}
