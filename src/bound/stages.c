/* The bounds as stages of a method. */
#include "bound/runlength.h"

#include <math.h>

#include "base/error.h"
#include "base/integer.h"
#include "colgen/master.h"

/* The problem of cutting one piece of each length, in which an object stands for a pattern. */
static struct problem one_of_each(const struct problem *problem, struct arena *arena)
{
    int64_t *low = ARENA_NEW(arena, int64_t, problem->m);
    int64_t *high = ARENA_NEW(arena, int64_t, problem->m);
    struct stock *stocks = ARENA_NEW(arena, struct stock, problem->stock_count);
    struct problem single = *problem;
    if (arena->failed) {
        return single;
    }
    for (int i = 0; i < problem->m; i++) {
        low[i] = problem->low[i] > 0;
        high[i] = problem->high[i] == ANLCP_UNLIMITED ? ANLCP_UNLIMITED
                                                      : problem->high[i] / problem->min_run;
    }
    for (int s = 0; s < problem->stock_count; s++) {
        stocks[s] = problem->stocks[s];
        stocks[s].weight = 1;
        stocks[s].available = stocks[s].available < problem->min_run ? 0 : ANLCP_UNLIMITED;
    }
    single.low = low;
    single.high = high;
    single.stocks = stocks;
    single.min_run = 1;
    single.max_objects = single.max_setups = ANLCP_UNLIMITED;
    return single;
}

anlcp_code setups_bound(struct solver *solver, struct budget *budget)
{
    if (solver_feasible(solver) && solver->least_setups >= solver->score.setups) {
        return ANLCP_OK;
    }
    struct arena arena = {0};
    struct problem problem = one_of_each(solver->problem, &arena);
    anlcp_code code = ANLCP_NO_MEMORY;
    if (!arena.failed) {
        struct solver single;
        solver_start(&single, &problem, solver->settings, NULL);
        code = master_bound(&single, budget);
        solver_raise_setups(solver, single.least_material);
        solver->impossible |=
            single.impossible || solver->least_setups > solver->problem->max_setups;
        solver_free(&single);
    }
    arena_free(&arena);
    return code == ANLCP_OK ? ANLCP_OK : FAIL_MEMORY(&solver->error);
}

anlcp_code runlength_bound(struct solver *solver, struct budget *budget)
{
    struct budget part = budget_part(budget, 0.3, ANLCP_UNLIMITED);
    anlcp_code code = setups_bound(solver, &part);
    if (code != ANLCP_OK) {
        return code;
    }
    struct runlength_request request = {.least_material = solver->least_material,
                                        .least_setups = solver->least_setups,
                                        .patterns = &solver->columns,
                                        .prices = solver->prices,
                                        .enough = solver_feasible(solver) ? solver->score.cost : 0,
                                        .split_rows = true,
                                        .scalar = solver->settings->scalar_kernel};
    struct runlength lp;
    bool enough = runlength_solve(&lp, solver->problem, &request, budget);
    if (isinf(lp.bound)) {
        solver->impossible = true;
    } else if (!solver->impossible) {
        solver_raise_bound(solver, lp.bound);
    }
    for (int c = 0; enough && c < lp.column_count; c++) {
        enough = pool_add(&solver->columns, &lp.columns[c].pattern) >= 0;
    }
    runlength_free(&lp);
    return enough ? ANLCP_OK : FAIL_MEMORY(&solver->error);
}
