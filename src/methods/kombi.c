#include "compare/kombi.h"

#include "base/error.h"
#include "colgen/dive.h"
#include "methods/classic.h"
#include "methods/effort.h"

static const int64_t DIVE_WORK = WORK_PER_SECOND / 2;
static const int64_t MERGE_WORK = WORK_PER_SECOND; /* without a time limit */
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

anlcp_code method_kombi(struct solver *solver, struct budget *budget)
{
    struct problem material = *solver->problem;
    material.c1 = 1;
    material.c2 = 0;
    struct solver start;
    solver_start(&start, &material, solver->settings, solver->watch);
    start.quiet = true;
    start.seed = solver->seed;
    anlcp_code code = find_least_material(&start, budget);
    solver->error = start.error;
    solver_raise_material(solver, start.least_material);
    if (start.stage) {
        anlcp_code offered = solver_offer(solver, &start.best, start.stage);
        code = code == ANLCP_OK ? offered : code;
    }
    if (code == ANLCP_OK && start.stage) {
        code = merge(solver, &start.best, budget);
    }
    solver_free(&start);
    return code;
}
