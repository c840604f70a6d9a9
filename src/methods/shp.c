#include "methods/paper.h"

#include "base/error.h"
#include "shp/shp.h"

/* Only orders of some hundred lengths or more need this much. */
static const int64_t MOST_WORK = 4 * WORK_PER_SECOND;

anlcp_code paper_start(struct solver *solver, struct solution *plan, struct budget *budget)
{
    if (problem_features(solver->problem) & (FEATURE_STOCKS | FEATURE_LIMITED_STOCK)) {
        return ANLCP_OK;
    }
    struct budget part = budget_part(budget, 1, MOST_WORK);
    if (!shp_plan(solver, plan, &part)) {
        return FAIL_MEMORY(&solver->error);
    }
    if (plan->size == 0) {
        return ANLCP_OK;
    }
    solver_log(solver, "shp: a plan of %d patterns", plan->size);
    anlcp_code code = solver_offer(solver, plan, "shp");
    for (int p = 0; p < plan->size && code == ANLCP_OK; p++) {
        if (pool_add(&solver->columns, &plan->patterns[p]) < 0) {
            code = FAIL_MEMORY(&solver->error);
        }
    }
    return code;
}

anlcp_code method_shp(struct solver *solver, struct budget *budget)
{
    struct solution plan = {0};
    anlcp_code code = paper_start(solver, &plan, budget);
    solution_clear(&plan);
    return code;
}
