/* Runs a method by name: its refusals, its budget, and a bound for its plan. */
#include "base/error.h"
#include "bound/runlength.h"
#include "colgen/master.h"
#include "methods/auto.h"
#include "methods/by_priority.h"
#include "methods/default_plan.h"
#include "methods/diagnose/diagnose.h"
#include "methods/methods.h"
#include "methods/verdict.h"
#include "round/round.h"

static const double METHOD_SHARE = 0.85;
static const int64_t MATERIAL_BOUND_WORK = 2 * WORK_PER_SECOND;
static const int64_t RUN_LENGTH_BOUND_WORK = WORK_PER_SECOND / 20;

static anlcp_code refuse(struct solver *solver, const struct method *method)
{
    const char *round = solver->settings->round;
    unsigned features = problem_features(solver->problem);
    if (features & ~method->honours) {
        return FAIL(&solver->error, ANLCP_BAD_INPUT,
                    "--method %s cannot honour %s; --method auto can", method->name,
                    problem_feature_name(solver->problem, features & ~method->honours));
    }
    if (round && !round_known(round)) {
        return FAIL(&solver->error, ANLCP_BAD_INPUT, "--round: there is no procedure '%.40s'",
                    round);
    }
    if (round && features & ~round_honours(round)) {
        return FAIL(&solver->error, ANLCP_BAD_INPUT, "--round %s cannot honour %s", round,
                    problem_feature_name(solver->problem, features & ~round_honours(round)));
    }
    return ANLCP_OK;
}

/* The bounds come last, since their columns would change the method's course. */
static anlcp_code solve_and_bound(struct solver *solver, const struct method *method,
                                  struct budget *budget)
{
    struct budget part = budget_part(budget, METHOD_SHARE, ANLCP_UNLIMITED);
    anlcp_code code = method->solve(solver, &part);
    anlcp_code bounded = ANLCP_OK;
    if (code != ANLCP_NO_MEMORY && !solver->prices) {
        part = budget_part(budget, 0.7, MATERIAL_BOUND_WORK);
        bounded = master_bound(solver, &part);
    }
    if (code != ANLCP_NO_MEMORY && bounded == ANLCP_OK && !solver_proved(solver)) {
        part = budget_part(budget, 1, RUN_LENGTH_BOUND_WORK);
        bounded = runlength_bound(solver, &part);
    }
    return code == ANLCP_OK ? bounded : code;
}

anlcp_code methods_solve(struct solver *solver)
{
    const struct method *method = method_find(solver->settings->method);
    if (!method) {
        return FAIL(&solver->error, ANLCP_BAD_INPUT, "there is no method '%s'",
                    solver->settings->method);
    }
    struct budget budget = verdict_budget(solver);
    anlcp_code code = refuse(solver, method);
    code = code == ANLCP_OK ? diagnose_rules(solver, &budget) : code;
    if (code != ANLCP_OK) {
        return code;
    }
    if (problem_needs_nothing(solver->problem)) {
        return solver_offer(solver, &(struct solution){0}, method->name);
    }
    const struct task by_auto = {.stage = default_plan};
    code = method->solve == method_auto ? by_priority(solver, &budget, &by_auto, &by_auto)
                                        : solve_and_bound(solver, method, &budget);
    return verdict_on(solver, code);
}
