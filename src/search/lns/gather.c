/* The stages that gather trim: to cut more from short stock, to use less, or for the remnant. */
#include <stdlib.h>

#include "base/error.h"
#include "colgen/master.h"
#include "model/limits.h"
#include "search/lns/anneal.h"
#include "search/lns/build.h"
#include "search/lns/cooling.h"

enum { MOST_LP_ROWS = 1000, ROUNDS = 4 };
/* Shares of what is left of the budget. */
static const double BUILD_SHARE = 0.25;
static const double LP_SHARE = 0.5;

/* Cools several times, each from the best plan, since the mean offcut sets the scale and shrinks.
 */
static bool gather(struct lns *lns, enum lns_aim aim, lns_done *done)
{
    bool enough = true;
    for (int round = ROUNDS; round > 0 && enough && !done(lns->solver) && !budget_over(lns->budget);
         round--) {
        enough = lns_load(lns, &lns->solver->best, aim) && cool(lns, 1, 1.0 / round, done);
    }
    return enough;
}

/* Each object holds at most its capacity, less one kerf. */
double store_least_uncut(const struct problem *problem)
{
    wide uncut = 0;
    for (int i = 0; i < problem->m; i++) {
        uncut += (wide)problem->low[i] * (problem->width[i] - problem->kerf);
    }
    for (int s = 0; s < problem->stock_count && uncut > 0; s++) {
        const struct stock *stock = &problem->stocks[s];
        if (stock->capacity >= problem->width[problem->m - 1]) {
            uncut -= (wide)stock->available * (stock->capacity - problem->kerf);
        }
    }
    return uncut > 0 ? (double)uncut : 0;
}

static bool cuts_most(const struct solver *solver)
{
    return solver->settled || solver->score.uncut <= store_least_uncut(solver->problem);
}

static bool is_short_or_proved(const struct solver *solver)
{
    return solver->settled || solver->score.uncut > 0 || solver_proved(solver);
}

static bool complete(struct lns *lns, const struct solution *start, enum lns_aim aim)
{
    return lns_load(lns, start, aim) &&
           build_plan(lns, (int64_t)(BUILD_SHARE * (double)budget_left(lns->budget)));
}

/* Rounding down keeps little of the LP's solution unless the stocks have many objects each. */
static bool start_from_lp(struct lns *lns)
{
    struct solver *solver = lns->solver;
    const struct problem *problem = solver->problem;
    if (cuts_most(solver) || problem->m + problem->stock_count > MOST_LP_ROWS ||
        solver->score.objects < 3 * (int64_t)problem->stock_count) {
        return true;
    }
    struct solution plan = {0};
    struct budget part = budget_part(lns->budget, LP_SHARE, ANLCP_UNLIMITED);
    bool enough =
        master_cut_most(solver, &plan, &part) != ANLCP_NO_MEMORY && complete(lns, &plan, AIM_STORE);
    solution_clear(&plan);
    return enough;
}

anlcp_code store_search(struct solver *solver, struct budget *budget)
{
    if (solver->settled || solver_proved(solver) || budget_over(budget)) {
        return ANLCP_OK;
    }
    struct lns *lns = lns_new(solver, budget, "store");
    bool enough = lns && complete(lns, &(struct solution){0}, AIM_STORE) && start_from_lp(lns) &&
                  gather(lns, AIM_STORE, cuts_most) && gather(lns, AIM_STORE, is_short_or_proved);
    lns_free(lns);
    return enough ? ANLCP_OK : FAIL_MEMORY(&solver->error);
}

static int highest_frequency_first(const void *a, const void *b)
{
    const struct pattern *x = a;
    const struct pattern *y = b;
    if (x->count != y->count) {
        return x->count < y->count ? 1 : -1;
    }
    return (pattern_hash(x) > pattern_hash(y)) - (pattern_hash(x) < pattern_hash(y));
}

/* Offers as much of the plan as max_objects and max_setups allow, if that keeps max_open. */
static bool offer_part(struct solver *solver, const struct solution *whole)
{
    const struct problem *problem = solver->problem;
    struct solution plan = {0};
    bool enough = solution_copy(&plan, whole);
    if (plan.size > problem->max_setups) {
        qsort(plan.patterns, (size_t)plan.size, sizeof *plan.patterns, highest_frequency_first);
    }
    int64_t objects = problem->max_objects;
    for (int p = 0; p < plan.size; p++) {
        int64_t frequency = p < problem->max_setups ? min64(plan.patterns[p].count, objects) : 0;
        plan.patterns[p].count = frequency >= problem->min_run ? frequency : 0;
        objects -= plan.patterns[p].count;
    }
    struct score score;
    enough = enough && solution_tidy(&plan) && score_solution(problem, &plan, &score) &&
             solver_offer(solver, score.excess == 0 ? &plan : &(struct solution){0}, "store") ==
                 ANLCP_OK;
    solution_clear(&plan);
    return enough;
}

/* Plans rank by uncut length before the limits, so those within the limits compete in a solver of
 * their own. It works a little even after the budget has ended, for a plan of some use. */
anlcp_code store_keep_limits(struct solver *solver, struct budget *budget)
{
    if (solver->stage == NULL || solver->score.uncut == 0 ||
        (solver->score.excess == 0 && solver->settled)) {
        return ANLCP_OK;
    }
    struct solver within;
    solver_start(&within, solver->problem, solver->settings, NULL);
    within.seed = solver->seed;
    struct budget grace = budget_make(NULL, WORK_PER_SECOND / 100, HUGE_VAL);
    struct lns *lns = lns_new(&within, budget_over(budget) ? &grace : budget, "store");
    bool enough = lns && offer_part(&within, &solver->best) &&
                  complete(lns, &(struct solution){0}, AIM_WITHIN) &&
                  gather(lns, AIM_WITHIN, cuts_most);
    lns_free(lns);
    if (within.stage != NULL &&
        (solver->score.excess > 0 || score_better(&within.score, &solver->score))) {
        struct solution replaced = solver->best;
        solver->best = within.best;
        within.best = replaced;
        solver->score = within.score;
        solver->stage = within.stage;
        solver->settled = false;
    }
    solver_free(&within);
    return enough ? ANLCP_OK : FAIL_MEMORY(&solver->error);
}

/* The most capacity that the best plan's cost can buy, beyond what the order takes. */
static double most_spare(const struct solver *solver)
{
    const struct problem *problem = solver->problem;
    double material =
        objective_material_for(problem, solver->score.cost, (double)solver->least_setups);
    double spare = solver_feasible(solver) ? 0 : HUGE_VAL;
    for (int s = 0; s < problem->stock_count; s++) {
        const struct stock *stock = &problem->stocks[s];
        if (stock->available > 0 && stock->capacity > 0) {
            double objects = stock->weight > 0 ? material / stock->weight : HUGE_VAL;
            spare = fmax(spare, objects * (double)stock->capacity * (1 + 1e-11));
        }
    }
    for (int i = 0; i < problem->m; i++) {
        spare -= (double)problem->low[i] * (double)problem->width[i];
    }
    return spare;
}

/* No plan of the best one's cost has a longer remnant, as in struct score. */
static anlcp_length longest_remnant(const struct solver *solver)
{
    const struct problem *problem = solver->problem;
    int64_t least_width = max64(problem->width[problem->m - 1], problem->min_used);
    int64_t spare = (int64_t)fmin(most_spare(solver), (double)LIMIT_SCALED_LENGTH * 2);
    anlcp_length longest = INT64_MIN;
    for (int s = 0; s < problem->stock_count; s++) {
        const struct stock *stock = &problem->stocks[s];
        if (stock->available > 0 && stock->capacity >= least_width) {
            int64_t width = max64(least_width, stock->capacity - spare);
            longest = max64(longest, stock->length - width * problem->step);
        }
    }
    return longest;
}

static bool has_longest_remnant(const struct solver *solver)
{
    return solver->settled || max64(0, solver->score.remnant) >= longest_remnant(solver);
}

anlcp_code remnant_gather(struct solver *solver, struct budget *budget)
{
    if (solver->problem->remnant == 0 || solver->best.size == 0 || solver->score.excess > 0) {
        return ANLCP_OK;
    }
    struct lns *lns = lns_new(solver, budget, "remnant");
    bool enough = lns && gather(lns, AIM_REMNANT, has_longest_remnant);
    lns_free(lns);
    return enough ? ANLCP_OK : FAIL_MEMORY(&solver->error);
}
