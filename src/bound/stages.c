/* The bounds as stages of a method. */
#include "bound/runlength.h"

#include <math.h>

#include "base/error.h"
#include "base/integer.h"

enum { FINEST_PARTS = 12 };

/* Fekete and Schepers's dual feasible functions: a piece counts as the whole parts of the stock,
 * cut into parts + 1, that it exceeds, and no pattern counts more than `parts`. */
static double setups_by_parts(const struct problem *problem)
{
    int64_t capacity = max64(1, problem_capacity(problem));
    double most = 0;
    for (int64_t parts = 1; parts <= FINEST_PARTS; parts++) {
        int64_t sum = 0;
        for (int i = 0; i < problem->m; i++) {
            sum += problem->low[i] > 0 ? (problem->width[i] * (parts + 1) - 1) / capacity : 0;
        }
        most = fmax(most, (double)sum / (double)parts);
    }
    return most;
}

/* The problem of cutting one piece of each length, in which only patterns cost. */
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
        stocks[s].available = stocks[s].available < problem->min_run ? 0 : ANLCP_UNLIMITED;
    }
    single.low = low;
    single.high = high;
    single.stocks = stocks;
    single.c1 = 0;
    single.c2 = 1;
    single.min_run = 1;
    single.max_objects = single.max_setups = ANLCP_UNLIMITED;
    return single;
}

anlcp_code setups_bound(struct solver *solver, struct budget *budget)
{
    solver_raise_setups(solver, setups_by_parts(solver->problem));
    bool feasible = solver_feasible(solver);
    if (feasible && solver->least_setups >= solver->score.setups) {
        return ANLCP_OK;
    }
    struct arena arena = {0};
    struct problem single = one_of_each(solver->problem, &arena);
    struct runlength_request request = {.least_setups = solver->least_setups,
                                        .enough = feasible ? (double)solver->score.setups : 0,
                                        .scalar = solver->settings->scalar_kernel};
    struct runlength lp = {0};
    bool enough = !arena.failed && runlength_solve(&lp, &single, &request, budget);
    if (isinf(lp.bound)) {
        solver->impossible = true;
    } else {
        solver_raise_setups(solver, lp.bound);
    }
    solver->impossible |= solver->least_setups > solver->problem->max_setups;
    runlength_free(&lp);
    arena_free(&arena);
    return enough ? ANLCP_OK : FAIL_MEMORY(&solver->error);
}

anlcp_code runlength_bound_keep(struct solver *solver, struct budget *budget,
                                struct runlength *result)
{
    *result = (struct runlength){0};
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
    bool enough = runlength_solve(result, solver->problem, &request, budget);
    if (isinf(result->bound)) {
        solver->impossible = true;
    } else if (!solver->impossible) {
        solver_raise_bound(solver, result->bound);
    }
    for (int c = 0; enough && c < result->column_count; c++) {
        enough = pool_add(&solver->columns, &result->columns[c].pattern) >= 0;
    }
    return enough ? ANLCP_OK : FAIL_MEMORY(&solver->error);
}

anlcp_code runlength_bound(struct solver *solver, struct budget *budget)
{
    struct runlength lp;
    anlcp_code code = runlength_bound_keep(solver, budget, &lp);
    runlength_free(&lp);
    return code;
}
