#include "methods/steps.h"

#include <math.h>

#include "bound/branch/branch.h"
#include "methods/improve.h"

int64_t auto_work(const struct problem *problem)
{
    return (int64_t)(WORK_PER_SECOND * fmin(4, 1.1 * sqrt(fmax(10, problem->m) / 40)));
}

double steps_pace(const struct effort *effort)
{
    const struct solver *solver = effort->solver;
    if (!steps_may_prove(effort) || solver->problem->m > MANY_LENGTHS) {
        return 1;
    }
    double threads = isfinite(effort->budget->deadline) ? effort->tasks : 1;
    double whole = threads * (double)budget_left(effort->budget) / fmax(1e-9, effort_left(effort));
    return fmin(1, (double)auto_work(solver->problem) / fmax(1, whole));
}

bool steps_may_prove(const struct effort *effort)
{
    return effort->stages & STAGE_EXACT && branch_applies(effort->solver->problem);
}

bool steps_decided(const struct solver *solver)
{
    return solver->settled || solver_proved(solver) ||
           (solver->impossible && !(problem_features(solver->problem) & FEATURE_LIMITED_STOCK));
}

anlcp_code steps_end(const struct effort *effort, const char *name, anlcp_code code)
{
    const struct solver *solver = effort->solver;
    if (code == ANLCP_SYSTEM) {
        solver_log(solver, "auto: going on after a failure: %s", solver->error.message);
    }
    solver_log(solver,
               "auto: after the %s, cost %.10g by %s, bound %.10g, %.0f%% of the budget left", name,
               solver->score.cost, solver->stage ? solver->stage : "none", solver->bound,
               100 * effort_left(effort));
    return code == ANLCP_SYSTEM ? ANLCP_OK : code;
}
