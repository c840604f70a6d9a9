/* Anneals a plan in cutting order, from the best of three starts: the run's best plan sorted, plans
 * built run by run within the limit, and first fit with few lengths to a pattern. */
#include "search/open/open.h"

#include <math.h>

#include "base/error.h"
#include "knapsack/first_fit.h"
#include "search/open/weave.h"
#include "sequence/stacks.h"

enum { MOVES_A_FRAME = 32, MOVES_A_RUN = 2, MOVES_A_TOLL = 12, FRESH_PLANS = 8, OFFER_WORK = 400 };
static const char STAGE[] = "open";
static const int64_t SORT_WORK = WORK_PER_SECOND / 200;
static const double SORT_SHARE = 0.2;
static const double FRESH_SHARE = 0.08;
static const double REPAIR_SHARE = 0.75;

/* Temperatures, in units of roughness(). */
static const double HOT = 0.5;
static const double COLD = 0.04;
static const double USUAL_RUN = 20;

/* Tolls, in units of an object and a setup. */
static const double FIRST_TOLL = 0.15;
static const double STRICT_TOLL = 1000;
static const double TOLL_FACTOR = 1.25;

static anlcp_code offer_sorted(struct solver *solver, struct solution *sorted,
                               struct budget *budget)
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
    return enough ? solver_offer(solver, sorted, solver->stage) : ANLCP_NO_MEMORY;
}

/* First fit finishes each length before it starts on the next. With one length to a pattern it has
 * at most one open, and it is so quick that there is always time for it. */
static anlcp_code offer_first_fit(struct solver *solver, struct budget *budget)
{
    struct problem narrow = *solver->problem;
    anlcp_code code = ANLCP_OK;
    for (int64_t most = 1; most <= 2 && code == ANLCP_OK; most++) {
        narrow.max_distinct = min64(most, solver->problem->max_distinct);
        struct solver first_fit;
        solver_start(&first_fit, &narrow, solver->settings, NULL);
        code = first_fit_start(&first_fit, budget);
        if (code == ANLCP_OK && first_fit.stage) {
            code = solver_offer(solver, &first_fit.best, STAGE);
        }
        solver_free(&first_fit);
    }
    return code;
}

/* Also merges runs of one pattern, which opens nothing. */
static anlcp_code offer_draft(struct solver *solver, struct weave *weave)
{
    struct draft *draft = &weave->draft;
    draft_shorten_runs(draft);
    budget_spend(weave->budget, OFFER_WORK * (int64_t)(draft->plan.size + 2));
    return draft_drop_surplus(draft) ? solver_offer(solver, &draft->plan, STAGE) : ANLCP_NO_MEMORY;
}

/* The rise in energy that is usual between good plans, which grows with the price of a setup and
 * with the length of the runs. */
static double roughness(const struct weave *weave)
{
    const struct draft *draft = &weave->draft;
    double run = (1 + (double)draft->objects) / (1 + draft->plan.size);
    return sqrt(energy_setup_rate(&weave->energy) * run / USUAL_RUN);
}

static void set_prices(struct weave *weave, const struct solver *solver, double toll)
{
    energy_start(&weave->energy, solver);
    weave->toll = toll * (1 + weave->energy.c2);
}

static anlcp_code offer_fresh(struct solver *solver, struct weave *weave)
{
    struct gauge gauge = gauge_start(weave->budget);
    int64_t work = budget_left(weave->budget) / 2;
    anlcp_code code = ANLCP_OK;
    for (int k = 0; k < FRESH_PLANS && code == ANLCP_OK && gauge_left(&gauge) > 1 - FRESH_SHARE;
         k++) {
        set_prices(weave, solver, STRICT_TOLL);
        code = weave_afresh(weave, work) ? offer_draft(solver, weave) : ANLCP_NO_MEMORY;
    }
    return code;
}

/* Whether only ties that hardly matter are left to break. */
static bool is_done(const struct solver *solver)
{
    return solver->settled ||
           (solver_proved(solver) &&
            (solver->problem->c2 > 0 || solver->score.setups <= solver->least_setups));
}

static bool looks_best(const struct solver *solver, const struct weave *weave)
{
    const struct draft *draft = &weave->draft;
    const struct problem *problem = solver->problem;
    if (weave->size < draft->plan.size || weave->overflow > 0 || draft->short_items > 0 ||
        draft->objects > problem->max_objects || draft->plan.size > problem->max_setups) {
        return false;
    }
    /* The draft's material is a running sum, and drifts. */
    double cost = problem->c1 * draft->material + problem->c2 * draft->plan.size;
    bool level = fabs(cost - solver->score.cost) <= 1e-10 * cost;
    return !solver_feasible(solver) ||
           (level ? draft->plan.size < solver->score.setups : cost < solver->score.cost);
}

static anlcp_code work_on_frame(struct solver *solver, struct weave *weave, double temperature)
{
    weave_frame(weave);
    bool misleading = looks_best(solver, weave); /* as it may be beside a longer remnant */
    for (int moves = MOVES_A_FRAME + MOVES_A_RUN * weave->draft.plan.size; moves > 0; moves--) {
        if (!weave_move(weave, -temperature * log(1 - random_unit(&weave->random)))) {
            return ANLCP_NO_MEMORY;
        }
        if (moves % MOVES_A_TOLL == 0) {
            energy_adapt(&weave->energy, solver, &weave->draft);
        }
        if (weave->budget->over || (!misleading && looks_best(solver, weave))) {
            break;
        }
    }
    return offer_draft(solver, weave);
}

/* Anneals the draft from a heat of 0 to 1, until that share of the budget is left. The toll falls
 * only where one frame shows that the whole plan keeps the limit. */
static anlcp_code cool(struct solver *solver, struct weave *weave, double heat, double rest)
{
    struct gauge gauge = gauge_start(weave->budget);
    anlcp_code code = ANLCP_OK;
    while (code == ANLCP_OK && !is_done(solver) && !budget_over(weave->budget) &&
           gauge_left(&gauge) > rest) {
        double temperature = roughness(weave) * COLD * pow(HOT / COLD, heat * gauge_left(&gauge));
        code = work_on_frame(solver, weave, temperature);
        if (weave->overflow > 0) {
            weave->toll = fmin(weave->toll * TOLL_FACTOR, STRICT_TOLL * (1 + weave->energy.c2));
        } else if (weave->draft.plan.size <= WEAVE_FRAME) {
            weave->toll = fmax(weave->toll / TOLL_FACTOR, temperature);
        }
    }
    return code;
}

/* A good plan with too many lengths open is kept cold, while the toll squeezes them out. */
static anlcp_code repair(struct solver *solver, struct weave *weave, const struct solution *plan)
{
    set_prices(weave, solver, plan->size <= WEAVE_FRAME ? FIRST_TOLL : 1);
    return weave_take(weave, plan) ? cool(solver, weave, 0, 1 - REPAIR_SHARE) : ANLCP_NO_MEMORY;
}

/* Lanes differ in heat, and a long plan has no time to recover from much of it. */
static anlcp_code improve(struct solver *solver, struct weave *weave)
{
    double frames = fmax(1, (double)solver->best.size / WEAVE_FRAME);
    double heat = (1 + random_unit(&weave->random)) / 2 / frames;
    set_prices(weave, solver, frames > 1 ? STRICT_TOLL : 1);
    return weave_take(weave, &solver->best) ? cool(solver, weave, heat, 0) : ANLCP_NO_MEMORY;
}

static anlcp_code search(struct solver *solver, struct weave *weave)
{
    struct solution sorted = {0};
    anlcp_code code = solver->stage ? offer_sorted(solver, &sorted, weave->budget) : ANLCP_OK;
    bool too_open = solver->stage && solver->score.excess > 0;
    if (code == ANLCP_OK && !solver_feasible(solver)) {
        code = offer_first_fit(solver, weave->budget);
    }
    if (code == ANLCP_OK && solver->stage && !is_done(solver)) {
        code = offer_fresh(solver, weave);
        code = code == ANLCP_OK && too_open ? repair(solver, weave, &sorted) : code;
        code = code == ANLCP_OK ? improve(solver, weave) : code;
    }
    solution_clear(&sorted);
    return code;
}

anlcp_code open_search(struct solver *solver, struct budget *budget)
{
    struct arena arena = {0};
    struct weave *weave = ARENA_NEW(&arena, struct weave, 1);
    anlcp_code code = ANLCP_NO_MEMORY;
    if (weave) {
        code = weave_start(weave, solver, budget) ? search(solver, weave) : ANLCP_NO_MEMORY;
        weave_free(weave);
    }
    arena_free(&arena);
    return code == ANLCP_OK ? code : FAIL_MEMORY(&solver->error);
}
