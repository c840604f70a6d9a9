/* Runs a method by name: its refusals, its budget, and a bound for its plan. */
#include "base/error.h"
#include "bound/runlength.h"
#include "colgen/master.h"
#include "diagnose/diagnose.h"
#include "methods/auto.h"
#include "methods/methods.h"
#include "methods/verdict.h"
#include "round/round.h"

static const double METHOD_SHARE = 0.85;
static const int64_t MATERIAL_BOUND_WORK = 2 * WORK_PER_SECOND;
static const int64_t RUN_LENGTH_BOUND_WORK = WORK_PER_SECOND / 20;

static anlcp_code refuse(struct run *run, const struct method *method)
{
    const char *round = run->settings->round;
    unsigned features = problem_features(run->problem);
    if (features & ~method->honours) {
        return FAIL(&run->error, ANLCP_BAD_INPUT, "--method %s cannot honour %s; --method auto can",
                    method->name, feature_name(features & ~method->honours));
    }
    if (round && !round_known(round)) {
        return FAIL(&run->error, ANLCP_BAD_INPUT, "--round: there is no procedure '%.40s'", round);
    }
    if (round && features & ~round_honours(round)) {
        return FAIL(&run->error, ANLCP_BAD_INPUT, "--round %s cannot honour %s", round,
                    feature_name(features & ~round_honours(round)));
    }
    return ANLCP_OK;
}

/* The bounds come last, since their columns would change the method's course. */
static anlcp_code solve_and_bound(struct run *run, const struct method *method,
                                  struct budget *budget)
{
    struct budget part = budget_part(budget, METHOD_SHARE, ANLCP_UNLIMITED);
    anlcp_code code = method->solve(run, &part);
    anlcp_code bounded = ANLCP_OK;
    if (code != ANLCP_NO_MEMORY && !run->prices) {
        part = budget_part(budget, 0.7, MATERIAL_BOUND_WORK);
        bounded = master_bound(run, &part);
    }
    if (code != ANLCP_NO_MEMORY && bounded == ANLCP_OK && !run_proved(run)) {
        part = budget_part(budget, 1, RUN_LENGTH_BOUND_WORK);
        bounded = runlength_bound(run, &part);
    }
    return code == ANLCP_OK ? bounded : code;
}

anlcp_code methods_solve(struct run *run)
{
    const struct method *method = method_find(run->settings->method);
    if (!method) {
        return FAIL(&run->error, ANLCP_BAD_INPUT, "there is no method '%s'", run->settings->method);
    }
    struct budget budget = verdict_budget(run);
    anlcp_code code = refuse(run, method);
    code = code == ANLCP_OK ? diagnose_rules(run, &budget) : code;
    if (code != ANLCP_OK) {
        return code;
    }
    code = method->solve == method_auto ? method_auto(run, &budget)
                                        : solve_and_bound(run, method, &budget);
    return verdict_on(run, code);
}
