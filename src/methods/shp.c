#include "methods/paper.h"

#include "base/error.h"
#include "shp/shp.h"

/* Only orders of some hundred lengths or more need this much. */
static const int64_t MOST_WORK = 4 * WORK_PER_SECOND;

anlcp_code paper_start(struct run *run, struct solution *plan, struct budget *budget)
{
    if (problem_features(run->problem) & (FEATURE_STOCKS | FEATURE_LIMITED_STOCK)) {
        return ANLCP_OK;
    }
    struct budget part = budget_part(budget, 1, MOST_WORK);
    if (!shp_plan(run, plan, &part)) {
        return FAIL_MEMORY(&run->error);
    }
    if (plan->size == 0) {
        return ANLCP_OK;
    }
    run_log(run, "shp: a plan of %d patterns", plan->size);
    anlcp_code code = run_offer(run, plan, "shp");
    for (int p = 0; p < plan->size && code == ANLCP_OK; p++) {
        if (pool_add(&run->columns, &plan->patterns[p]) < 0) {
            code = FAIL_MEMORY(&run->error);
        }
    }
    return code;
}

anlcp_code method_shp(struct run *run, struct budget *budget)
{
    struct solution plan = {0};
    anlcp_code code = paper_start(run, &plan, budget);
    solution_clear(&plan);
    return code;
}
