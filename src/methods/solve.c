/* Runs a method by name: its refusals, its budget, and a bound for its plan. */
#include "base/error.h"
#include "bound/runlength.h"
#include "colgen/master.h"
#include "methods/auto.h"
#include "methods/by_priority.h"
#include "methods/diagnose/diagnose.h"
#include "methods/methods.h"
#include "methods/offcuts_first.h"
#include "methods/verdict.h"
#include "round/round.h"
#include "search/ties/ties.h"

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
                    feature_name(features & ~method->honours));
    }
    if (round && !round_known(round)) {
        return FAIL(&solver->error, ANLCP_BAD_INPUT, "--round: there is no procedure '%.40s'",
                    round);
    }
    if (round && features & ~round_honours(round)) {
        return FAIL(&solver->error, ANLCP_BAD_INPUT, "--round %s cannot honour %s", round,
                    feature_name(features & ~round_honours(round)));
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

static anlcp_code call_auto(struct solver *solver, struct budget *budget, void *unused)
{
    (void)unused;
    return method_auto(solver, budget);
}

/* The default method from the cost down: what is bought, the cost, the ties. */
static anlcp_code plan_by_auto(struct solver *solver, struct budget *budget, void *unused)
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

/* Where every row may be left out, no plan is cheaper than the one that cuts nothing. */
static bool needs_nothing(const struct problem *problem)
{
    bool nothing = true;
    for (int i = 0; i < problem->m; i++) {
        nothing &= problem->low[i] == 0;
    }
    return nothing;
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
    if (needs_nothing(solver->problem)) {
        return solver_offer(solver, &(struct solution){0}, method->name);
    }
    const struct task by_auto = {.stage = plan_by_auto};
    code = method->solve == method_auto ? by_priority(solver, &budget, &by_auto, &by_auto)
                                        : solve_and_bound(solver, method, &budget);
    return verdict_on(solver, code);
}
