#include "shp/shp.h"

#include <math.h>

#include "base/integer.h"
#include "knapsack/first_fit.h"
#include "knapsack/knapsack.h"
#include "knapsack/last_run.h"
#include "shp/aspiration.h"

enum {
    LEAST_EFFORT = 2000, /* work for one search */
    MOST_EFFORT = 500000,
    SEARCHES_PER_ITEM = 16, /* about what a plan takes */
    MOST_CUTS = 1000000     /* in the plan; beyond them it is finished with first fit */
};

/* MAXTL starts at 4/400 of the stock and MINU at 10/20 of NR. Each of the first patterns adds 1 to
 * both numerators. */
enum { FIRST_TRIM = 4, TRIM_PARTS = 400, FIRST_RUN = 10, RUN_PARTS = 20, RISES = 8 };

/* The cheapest way seen to end the plan early, with one pattern that cuts all that is left. */
struct ending {
    int after; /* patterns of the plan that come before it */
    double cost;
    struct pattern pattern;
};

struct shp {
    const struct problem *problem;
    struct solution *plan;
    double cost;  /* of the plan so far */
    int64_t cuts; /* in the plan so far */

    int64_t *rest;  /* pieces still wanted */
    int64_t *spare; /* pieces still allowed */
    int unfinished; /* items */

    struct aspiration_search search;
    struct knapsack *knapsack;
    struct offer *offers;
    struct cut *scratch;
    struct ending ending;
};

/* NR: the objects that the residual order would take without trim. */
static double objects_left(const struct shp *shp)
{
    double width = 0;
    for (int i = 0; i < shp->problem->m; i++) {
        width += (double)shp->rest[i] * (double)shp->problem->width[i];
    }
    return width / (double)shp->problem->stocks[0].capacity;
}

/* With each pattern MAXTL grows from 1% to 3% of the stock, and MINU from 0.5 NR to 0.9 NR. */
static struct aspiration aspire(const struct shp *shp)
{
    const struct problem *problem = shp->problem;
    int64_t made = min64(shp->plan->size, RISES);
    double objects = objects_left(shp);
    double pieces = 0;
    for (int i = 0; i < shp->problem->m; i++) {
        pieces += (double)shp->rest[i];
    }
    return (struct aspiration){
        .most_trim = problem->stocks[0].capacity * (FIRST_TRIM + made) / TRIM_PARTS,
        .least_pieces = min64((int64_t)(pieces / fmax(1, objects)), problem->max_pieces) - 1,
        .least_repeats =
            max64((int64_t)(objects * (double)(FIRST_RUN + made) / RUN_PARTS), problem->min_run)};
}

/* Lowers MINU until a pattern meets the level. A lower one only admits more, so bisection ends
 * where steps of one would. */
static bool meet_highest(struct shp *shp, int64_t effort, struct budget *budget)
{
    struct aspiration level = aspire(shp);
    int64_t low = shp->problem->min_run;
    int64_t high = min64(level.least_repeats, shp->search.candidates[0].rest);
    bool found = false;
    for (level.least_repeats = high; low <= high; level.least_repeats = low + (high - low) / 2) {
        if (aspiration_meet(&shp->search, &level, effort, budget)) {
            found = true;
            low = level.least_repeats + 1;
        } else {
            high = level.least_repeats - 1;
        }
    }
    return found;
}

static struct pattern least_trim(struct shp *shp, int64_t effort, struct budget *budget)
{
    const struct problem *problem = shp->problem;
    for (int i = 0; i < problem->m; i++) {
        int64_t most = shp->spare[i] / problem->min_run;
        shp->offers[i] = offer_linear(i, most, (double)problem->width[i]);
        shp->offers[i].full = min64(most, ceil_div(shp->rest[i], problem->min_run));
    }
    return knapsack_best(shp->knapsack, 0, shp->offers, problem->m, 0, effort, budget).pattern;
}

static int64_t most_repeats(const struct shp *shp, const struct pattern *pattern)
{
    int64_t frequency = ANLCP_UNLIMITED;
    for (int c = 0; c < pattern->size; c++) {
        frequency = min64(frequency, shp->spare[pattern->cuts[c].item] / pattern->cuts[c].pieces);
    }
    return frequency;
}

static bool usable(const struct shp *shp, const struct pattern *pattern)
{
    return pattern_allowed(shp->problem, pattern) && pattern->count <= most_repeats(shp, pattern);
}

/* Until one of its items is finished, if the surplus that this makes is allowed. */
static int64_t repeats(const struct shp *shp, const struct pattern *pattern)
{
    int64_t frequency = most_repeats(shp, pattern);
    for (int c = 0; c < pattern->size; c++) {
        int64_t rest = shp->rest[pattern->cuts[c].item];
        frequency =
            rest > 0 ? min64(frequency, ceil_div(rest, pattern->cuts[c].pieces)) : frequency;
    }
    return frequency;
}

/* Adds the pattern to the plan. One that breaks a rule makes the plan's cost endless instead. */
static bool cut(struct shp *shp, struct pattern pattern)
{
    pattern.count = max64(pattern.count, shp->problem->min_run);
    if (!usable(shp, &pattern)) {
        shp->cost = HUGE_VAL;
        return true;
    }
    for (int c = 0; c < pattern.size; c++) {
        int item = pattern.cuts[c].item;
        int64_t pieces = capped_mul(pattern.count, pattern.cuts[c].pieces);
        shp->unfinished -= shp->rest[item] > 0 && pieces >= shp->rest[item];
        shp->rest[item] = max64(0, shp->rest[item] - pieces);
        shp->spare[item] -= shp->spare[item] == ANLCP_UNLIMITED ? 0 : pieces;
    }
    shp->cost += objective_run_cost(shp->problem, 0, (double)pattern.count);
    shp->cuts += pattern.size;
    return solution_append(shp->plan, &pattern);
}

static bool cut_first_fit(struct shp *shp)
{
    struct solution rest = {0};
    bool enough = first_fit(shp->problem, 0, shp->rest, &rest);
    for (int p = 0; enough && p < rest.size; p++) {
        enough = cut(shp, rest.patterns[p]);
    }
    solution_clear(&rest);
    return enough;
}

static void consider_ending(struct shp *shp, struct budget *budget)
{
    struct pattern last = {.cuts = shp->scratch};
    if (!last_run(shp->problem, shp->rest, shp->spare, &last, budget)) {
        return;
    }
    double cost = shp->cost + objective_run_cost(shp->problem, 0, (double)last.count);
    if (cost < shp->ending.cost) {
        shp->scratch = shp->ending.pattern.cuts;
        shp->ending = (struct ending){shp->plan->size, cost, last};
    }
}

static struct pattern next_pattern(struct shp *shp, struct budget *budget)
{
    int64_t effort = budget_left(budget) / SEARCHES_PER_ITEM / shp->unfinished;
    effort = max64(LEAST_EFFORT, min64(effort, MOST_EFFORT));
    struct pattern pattern = meet_highest(shp, effort, budget)
                                 ? shp->search.pattern
                                 : least_trim(shp, SEARCHES_PER_ITEM * effort, budget);
    pattern.count = repeats(shp, &pattern);
    return pattern;
}

static bool cut_in_sequence(struct shp *shp, struct budget *budget)
{
    while (shp->unfinished > 0 && shp->cost < shp->ending.cost) {
        if (shp->cuts > MOST_CUTS || !budget_spend(budget, 4 * (int64_t)shp->problem->m)) {
            return cut_first_fit(shp);
        }
        aspiration_prepare(&shp->search, shp->rest, budget);
        consider_ending(shp, budget);
        struct pattern pattern = next_pattern(shp, budget);
        if (pattern.size == 0) {
            return cut_first_fit(shp);
        }
        if (!cut(shp, pattern)) {
            return false;
        }
    }
    return true;
}

/* Ends the plan early if that is cheaper. With no way to end it, that leaves it empty. */
static bool choose_ending(struct shp *shp)
{
    struct solution *plan = shp->plan;
    if (shp->ending.cost <= shp->cost) {
        for (int p = shp->ending.after; p < plan->size; p++) {
            plan->patterns[p].count = 0;
        }
        if (!solution_append(plan, &shp->ending.pattern)) {
            return false;
        }
    }
    return solution_tidy(plan);
}

bool shp_plan(const struct solver *solver, struct solution *plan, struct budget *budget)
{
    const struct problem *problem = solver->problem;
    struct arena memory = {0};
    struct shp shp = {
        .problem = problem,
        .plan = plan,
        .rest = ARENA_NEW(&memory, int64_t, problem->m),
        .spare = ARENA_NEW(&memory, int64_t, problem->m),
        .knapsack = knapsack_new(problem, solver->settings->scalar_kernel),
        .offers = ARENA_NEW(&memory, struct offer, problem->m),
        .scratch = ARENA_NEW(&memory, struct cut, problem->m),
        .ending = {.cost = HUGE_VAL, .pattern.cuts = ARENA_NEW(&memory, struct cut, problem->m)}};
    aspiration_init(&shp.search, problem, &memory);
    bool enough = !memory.failed && shp.knapsack;
    if (enough) {
        for (int i = 0; i < problem->m; i++) {
            shp.rest[i] = problem->low[i];
            shp.spare[i] = problem->high[i];
            shp.unfinished += problem->low[i] > 0;
        }
        enough = cut_in_sequence(&shp, budget) && choose_ending(&shp);
    }
    knapsack_free(shp.knapsack);
    arena_free(&memory);
    return enough;
}
