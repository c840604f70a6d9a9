/* KOMBI234, and the hybrid heuristic, which repeats good patterns before it does the same. */
#include "compare/kombi.h"

#include "base/error.h"
#include "colgen/dive.h"
#include "compare/hh.h"
#include "methods/classic.h"
#include "methods/effort.h"

static const int64_t REPEAT_WORK = WORK_PER_SECOND; /* without a time limit */
static const int64_t DIVE_WORK = WORK_PER_SECOND / 2;
static const int64_t MERGE_WORK = WORK_PER_SECOND; /* without a time limit */
static const double REPEAT_SHARE = 0.3;
static const double ROUNDING_SHARE = 0.6;
static const double DIVE_SHARE = 0.5; /* of what the rounding leaves */

/* CSTAFFD's plan, or the dive's if that one misses the bound and the dive does better. */
static anlcp_code find_least_material(struct solver *start, struct budget *budget)
{
    struct budget part = budget_part(budget, ROUNDING_SHARE, ANLCP_UNLIMITED);
    anlcp_code code = method_cstaffd(start, &part);
    if (code == ANLCP_OK && !solver_proved(start)) {
        part = budget_part(budget, DIVE_SHARE, DIVE_WORK);
        code = dive_search(start, &part);
    }
    return code;
}

/* Makes `rest` what is left of the problem after the plan's runs, with material as its only cost.
 */
static bool rest_after(const struct problem *problem, const struct solution *plan,
                       struct problem *rest, struct arena *memory)
{
    int64_t *low = ARENA_NEW(memory, int64_t, problem->m);
    int64_t *high = ARENA_NEW(memory, int64_t, problem->m);
    int64_t *demand = ARENA_NEW(memory, int64_t, problem->m);
    if (memory->failed) {
        return false;
    }
    solution_production(problem, plan, low);
    for (int i = 0; i < problem->m; i++) {
        int64_t made = low[i];
        low[i] = problem->low[i] - made;
        high[i] = problem->high[i] - (problem->high[i] == ANLCP_UNLIMITED ? 0 : made);
        demand[i] = problem->demand[i] - made;
    }
    *rest = objective_at_rates(problem, (struct rates){1, 0});
    rest->low = low;
    rest->high = high;
    rest->demand = demand;
    return true;
}

static bool wants_pieces(const struct problem *problem)
{
    for (int i = 0; i < problem->m; i++) {
        if (problem->low[i] > 0) {
            return true;
        }
    }
    return false;
}

/* Adds to the plan the runs that cut the rest from the least material. If they are the whole plan,
 * *stage becomes the stage that found them. */
static anlcp_code cut_rest(struct solver *solver, const struct problem *rest, struct solution *plan,
                           const char **stage, struct budget *budget)
{
    struct solver start;
    solver_start(&start, rest, solver->settings, solver->watch);
    start.quiet = true;
    start.seed = solver->seed;
    anlcp_code code = find_least_material(&start, budget);
    solver->error = start.error;
    if (plan->size == 0) {
        solver_raise_material(solver, start.least_material);
        *stage = start.stage;
    }
    int repeated = plan->size;
    for (int p = 0; p < start.best.size && code != ANLCP_NO_MEMORY; p++) {
        const struct pattern *pattern = &start.best.patterns[p];
        bool added = repeated > 0 ? solution_add(plan, pattern) : solution_append(plan, pattern);
        code = added ? code : FAIL_MEMORY(&solver->error);
    }
    solver_free(&start);
    return code;
}

static anlcp_code merge(struct solver *solver, struct solution *plan, struct budget *budget)
{
    struct budget part = effort_budget(budget, MERGE_WORK);
    int before = plan->size;
    if (!kombi_merge(solver->problem, plan, &part)) {
        return FAIL_MEMORY(&solver->error);
    }
    solver_log(solver, "kombi: %d patterns merged into %d", before, plan->size);
    return solver_offer(solver, plan, "kombi");
}

/* Completes a plan that is empty or has the hybrid heuristic's runs, and merges its patterns. */
static anlcp_code complete_and_merge(struct solver *solver, struct solution *plan,
                                     struct budget *budget)
{
    struct arena memory = {0};
    struct problem rest;
    const char *stage = "hh";
    anlcp_code code =
        rest_after(solver->problem, plan, &rest, &memory) ? ANLCP_OK : FAIL_MEMORY(&solver->error);
    if (code == ANLCP_OK && wants_pieces(&rest)) {
        code = cut_rest(solver, &rest, plan, &stage, budget);
    }
    arena_free(&memory);
    if (stage) {
        anlcp_code offered = solver_offer(solver, plan, stage);
        code = code == ANLCP_OK ? offered : code;
    }
    return code == ANLCP_OK && stage ? merge(solver, plan, budget) : code;
}

anlcp_code method_kombi(struct solver *solver, struct budget *budget)
{
    struct solution plan = {0};
    anlcp_code code = complete_and_merge(solver, &plan, budget);
    solution_clear(&plan);
    return code;
}

anlcp_code method_hh(struct solver *solver, struct budget *budget)
{
    struct solution plan = {0};
    struct budget share = budget_part(budget, REPEAT_SHARE, ANLCP_UNLIMITED);
    struct budget part = effort_budget(&share, REPEAT_WORK);
    bool enough = hh_repeat_good_patterns(solver, &plan, &part);
    solver_log(solver, "hh: %d good patterns repeated", plan.size);
    anlcp_code code =
        enough ? complete_and_merge(solver, &plan, budget) : FAIL_MEMORY(&solver->error);
    solution_clear(&plan);
    return code;
}
