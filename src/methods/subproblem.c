#include "methods/subproblem.h"

#include "base/error.h"
#include "knapsack/first_fit.h"

static int64_t less_of(int64_t limit, int64_t taken)
{
    return limit == ANLCP_UNLIMITED ? limit : max64(0, limit - taken);
}

/* What is left of the problem after the plan, with its arrays in the arena. */
static bool make_residual(struct problem *rest, const struct solution *plan, struct arena *arena)
{
    int64_t *low = ARENA_NEW(arena, int64_t, rest->m);
    int64_t *high = ARENA_NEW(arena, int64_t, rest->m);
    struct stock *stocks = ARENA_NEW(arena, struct stock, rest->stock_count);
    if (!low || !high || !stocks) {
        return false;
    }
    solution_production(rest, plan, low);
    for (int i = 0; i < rest->m; i++) {
        high[i] = less_of(rest->high[i], low[i]);
        low[i] = less_of(rest->low[i], low[i]);
    }
    for (int s = 0; s < rest->stock_count; s++) {
        stocks[s] = rest->stocks[s];
    }
    for (int p = 0; p < plan->size; p++) {
        struct stock *stock = &stocks[plan->patterns[p].stock];
        stock->available = less_of(stock->available, plan->patterns[p].count);
    }
    rest->low = low;
    rest->high = high;
    rest->stocks = stocks;
    rest->tiers = NULL;
    return true;
}

anlcp_code subproblem_first_fit(struct solver *solver, const struct problem *problem,
                                struct solution *plan)
{
    struct arena arena = {0};
    struct problem rest = *problem;
    struct solver child = {0};
    struct budget budget = budget_make(NULL, ANLCP_UNLIMITED, HUGE_VAL);
    bool enough = make_residual(&rest, plan, &arena);
    if (enough) {
        solver_derive(solver, &child, &rest);
        enough = first_fit_start(&child, &budget) == ANLCP_OK;
    }
    for (int p = 0; p < child.best.size && enough; p++) {
        enough = solution_append(plan, &child.best.patterns[p]);
    }
    solver_free(&child);
    arena_free(&arena);
    return enough && solution_tidy(plan) ? ANLCP_OK : FAIL_MEMORY(&solver->error);
}

anlcp_code subproblem_end(struct solver *solver, struct solver *child, anlcp_code code)
{
    if (code != ANLCP_OK && child->error.message[0] != '\0') {
        solver->error = child->error;
    }
    solver_free(child);
    return code;
}
