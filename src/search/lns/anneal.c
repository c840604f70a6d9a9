/* The search for the cost, and its start under max_open. */
#include "search/lns/anneal.h"

#include "base/error.h"
#include "knapsack/first_fit.h"
#include "search/lns/build.h"
#include "search/lns/cooling.h"
#include "search/lns/tuning.h"
#include "sequence/stacks.h"

enum { FRESH_PLANS = 8 };
static const int64_t SORT_WORK = WORK_PER_SECOND / 200;
/* Shares of the budget of open_start(). */
static const double SORT_SHARE = 0.2;
static const double FRESH_SHARE = 0.1;
/* Factors on the first penalty for open stacks. */
static const double LENIENT = 0.15;
static const double STRICT = 1000;

static bool is_settled(const struct solver *solver)
{
    return solver->settled;
}

static bool is_decided(const struct solver *solver)
{
    return solver->settled || solver_proved(solver);
}

anlcp_code anneal_search(struct solver *solver, struct budget *budget, double heat)
{
    struct lns *lns = lns_new(solver, budget, "anneal");
    bool enough = lns && lns_load(lns, &solver->best, AIM_COST);
    if (enough && solver->best.size > WINDOW_RUNS) {
        /* A long plan has no time to recover from much heat, or from a stack too many. */
        heat *= fmin(1, (double)budget_left(budget) / solver->best.size / FULL_HEAT_WORK);
        lns->energy.open_penalty *= STRICT;
    }
    enough = enough && cool(lns, heat, 1, solver_proved(solver) ? is_settled : is_decided);
    lns_free(lns);
    return enough ? ANLCP_OK : FAIL_MEMORY(&solver->error);
}

anlcp_code anneal_within_setups(struct solver *solver, struct budget *budget)
{
    struct lns *lns = lns_new(solver, budget, "anneal");
    bool enough = lns && lns_load(lns, &solver->best, AIM_SETUPS);
    while (enough && lns->draft.plan.size > solver->problem->max_setups) {
        int place = random_index(&lns->random, lns->draft.plan.size);
        draft_set_frequency(&lns->draft, place, 0);
        draft_sweep(&lns->draft, place, place + 1);
    }
    enough = enough && cool(lns, CAPPED_HEAT, 1, is_decided);
    lns_free(lns);
    return enough ? ANLCP_OK : FAIL_MEMORY(&solver->error);
}

static bool offer_sorted(struct solver *solver, struct solution *sorted, struct budget *budget)
{
    struct arena arena = {0};
    int size = solver->best.size;
    int *order = ARENA_NEW(&arena, int, size);
    for (int p = 0; p < size && order; p++) {
        order[p] = p;
    }
    struct budget part = budget_part(budget, SORT_SHARE, SORT_WORK);
    bool enough = order && stacks_sort(&solver->best, solver->problem->m, NULL, order, &part) >= 0;
    for (int p = 0; p < size && enough; p++) {
        enough = solution_append(sorted, &solver->best.patterns[order[p]]);
    }
    arena_free(&arena);
    return enough && solver_offer(solver, sorted, solver->stage) == ANLCP_OK;
}

/* First fit finishes each length before it starts on the next. With one length to a pattern it has
 * at most one open, and it is so quick that there is always time for it. */
static bool offer_first_fit(struct solver *solver, struct budget *budget)
{
    struct problem narrow = *solver->problem;
    bool enough = true;
    for (int64_t most = 1; most <= 2 && enough; most++) {
        narrow.max_distinct = min64(most, solver->problem->max_distinct);
        struct solver first_fit;
        solver_start(&first_fit, &narrow, solver->settings, NULL);
        enough = first_fit_start(&first_fit, budget) == ANLCP_OK &&
                 (!first_fit.stage || solver_offer(solver, &first_fit.best, "open") == ANLCP_OK);
        solver_free(&first_fit);
    }
    return enough;
}

static bool offer_fresh(struct lns *lns)
{
    struct gauge gauge = gauge_start(lns->budget);
    int64_t work = budget_left(lns->budget) / 2;
    bool enough = true;
    for (int k = 0; k < FRESH_PLANS && enough && gauge_left(&gauge) > 1 - FRESH_SHARE; k++) {
        enough = lns_load(lns, &(struct solution){0}, AIM_COST);
        lns->energy.open_penalty *= STRICT;
        enough = enough && build_plan(lns, work);
    }
    return enough;
}

/* A good plan with too many stacks open is kept cold, while the penalty squeezes them out. */
static bool repair(struct lns *lns, const struct solution *sorted)
{
    bool enough = lns_load(lns, sorted, AIM_COST);
    lns->energy.open_penalty *= sorted->size <= WINDOW_RUNS ? LENIENT : 1;
    return enough && cool(lns, 0, 1, is_decided);
}

anlcp_code open_start(struct solver *solver, struct budget *budget)
{
    struct solution sorted = {0};
    struct lns *lns = lns_new(solver, budget, "open");
    bool enough = lns && (!solver->stage || offer_sorted(solver, &sorted, budget));
    bool too_open = solver->stage && solver->score.excess > 0;
    enough = enough && (solver_feasible(solver) || offer_first_fit(solver, budget));
    if (enough && solver->stage && !is_decided(solver)) {
        enough = offer_fresh(lns) && (!too_open || repair(lns, &sorted));
    }
    solution_clear(&sorted);
    lns_free(lns);
    return enough ? ANLCP_OK : FAIL_MEMORY(&solver->error);
}
