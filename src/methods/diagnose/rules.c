/* Proofs, by arithmetic and a knapsack for each length, that no plan keeps the rules. */
#include <inttypes.h>

#include "base/decimal.h"
#include "base/error.h"
#include "knapsack/knapsack.h"
#include "methods/diagnose/diagnose.h"
#include "methods/diagnose/names.h"

enum { MOST_WORK = 20000000, EFFORT = 500000 };

#define REFUTE(solver, ...) FAIL(&(solver)->error, ANLCP_IMPOSSIBLE, "no plan exists: " __VA_ARGS__)

/* A length that fits no stock on hand is a shortage, whatever the rules. */
static bool is_wanted(const struct problem *problem, int item, int64_t capacity)
{
    return problem->low[item] > 0 && problem->width[item] <= capacity;
}

static anlcp_code check_min_run(struct solver *solver)
{
    const struct problem *problem = solver->problem;
    int64_t capacity = problem_capacity(problem);
    int64_t most_on_hand = 0;
    for (int s = 0; s < problem->stock_count; s++) {
        most_on_hand = max64(most_on_hand, problem->stocks[s].available);
    }
    for (int i = 0; i < problem->m; i++) {
        if (is_wanted(problem, i, capacity) && problem->high[i] < problem->min_run) {
            return REFUTE(solver,
                          "--min-run %" PRId64 " cuts at least that many pieces of length %s, but "
                          "%s allows only %" PRId64,
                          problem->min_run, decimal(problem->length[i]).text,
                          problem_feature_name(problem, FEATURE_HIGH), problem->high[i]);
        }
    }
    if (most_on_hand > 0 && most_on_hand < problem->min_run) {
        return REFUTE(solver,
                      "--min-run %" PRId64
                      " needs that many objects of one stock, and none has more than %" PRId64,
                      problem->min_run, most_on_hand);
    }
    return ANLCP_OK;
}

/* False only if it is proved that no allowed pattern holds the item. */
static bool may_be_cut(const struct problem *problem, struct knapsack *knapsack,
                       struct offer *offers, int item, struct budget *budget)
{
    bool may = false;
    offers[item].first = 1;
    for (int s = 0; s < problem->stock_count && !may; s++) {
        const struct stock *stock = &problem->stocks[s];
        may = !budget_spend(budget, 5) ||
              (stock->capacity >= max64(problem->width[item], problem->min_used) &&
               knapsack_best(knapsack, s, offers, problem->m, 0.5, EFFORT, budget).bound > 0.75);
    }
    offers[item].first = 0;
    return may;
}

static anlcp_code refute_min_used(struct solver *solver, int item)
{
    const unsigned narrowing = FEATURE_MAX_PIECES | FEATURE_MAX_DISTINCT | FEATURE_HIGH;
    unsigned others = problem_features(solver->problem) & narrowing;
    others |= others & FEATURE_HIGH ? problem_features(solver->problem) & FEATURE_MIN_RUN : 0;
    return REFUTE(solver, "no pattern with the length %s reaches --min-used%s%s",
                  decimal(solver->problem->length[item]).text, others ? " under " : "",
                  rule_names(solver->problem, others).text);
}

static anlcp_code check_min_used(struct solver *solver, struct budget *budget)
{
    const struct problem *problem = solver->problem;
    int64_t capacity = problem_capacity(problem);
    struct arena arena = {0};
    struct stock *stocks = ARENA_NEW(&arena, struct stock, problem->stock_count);
    struct offer *offers = ARENA_NEW(&arena, struct offer, problem->m);
    struct problem plenty = *problem;
    plenty.stocks = stocks;
    for (int s = 0; stocks && s < problem->stock_count; s++) {
        stocks[s] = problem->stocks[s];
        stocks[s].available = ANLCP_UNLIMITED;
    }
    struct knapsack *knapsack = arena.failed ? NULL : knapsack_new(&plenty, true);
    anlcp_code code = knapsack ? ANLCP_OK : FAIL_MEMORY(&solver->error);
    for (int i = 0; knapsack && i < problem->m; i++) {
        offers[i] = offer_linear(i, problem->high[i] / problem->min_run, 0);
    }
    for (int i = 0; i < problem->m && code == ANLCP_OK; i++) {
        if (is_wanted(problem, i, capacity) && !may_be_cut(&plenty, knapsack, offers, i, budget)) {
            code = refute_min_used(solver, i);
        }
    }
    knapsack_free(knapsack);
    arena_free(&arena);
    return code;
}

/* The fewest objects that hold so much width and so many pieces. */
static int64_t objects_for(const struct problem *problem, int64_t capacity, wide width,
                           int64_t pieces)
{
    return max64((int64_t)((width + capacity - 1) / capacity),
                 ceil_div(pieces, problem->max_pieces));
}

static anlcp_code check_max_objects(struct solver *solver, wide width, int64_t pieces)
{
    const struct problem *problem = solver->problem;
    int64_t capacity = problem_capacity(problem);
    for (int i = 0; i < problem->m; i++) {
        int64_t fit = min64(capacity / problem->width[i], problem->max_pieces);
        int64_t objects = problem->low[i] > 0 ? ceil_div(problem->low[i], fit) : 0;
        if (objects > problem->max_objects) {
            return REFUTE(solver,
                          "--max-objects is %" PRId64 ", but the length %s alone needs %" PRId64
                          " objects%s",
                          problem->max_objects, decimal(problem->length[i]).text, objects,
                          fit == problem->max_pieces ? " under --max-pieces" : "");
        }
    }
    int64_t by_pieces = objects_for(problem, capacity, width, pieces);
    int64_t by_runs = capped_mul(solver->least_setups, problem->min_run);
    if (max64(by_pieces, by_runs) <= problem->max_objects) {
        return ANLCP_OK;
    }
    const char *cause = "";
    if (objects_for(problem, capacity, width, 0) < max64(by_pieces, by_runs)) {
        cause = by_runs <= by_pieces   ? " under --max-pieces"
                : problem->min_run > 1 ? " under --min-run"
                                       : " under --max-distinct";
    }
    return REFUTE(
        solver, "--max-objects is %" PRId64 ", but the order needs at least %" PRId64 " objects%s",
        problem->max_objects, max64(by_pieces, by_runs), cause);
}

/* Where the stock runs out, a partial plan may keep the limits that the whole order breaks. */
static anlcp_code check_limits(struct solver *solver)
{
    const struct problem *problem = solver->problem;
    int64_t capacity = problem_capacity(problem);
    wide width = 0;
    int64_t pieces = 0;
    int longest = -1; /* of the items that are needed */
    int shortest = -1;
    for (int i = 0; i < problem->m; i++) {
        shortest = problem->low[i] > 0 ? i : shortest;
        longest = longest < 0 ? shortest : longest;
        width += (wide)problem->width[i] * problem->low[i];
        pieces += problem->low[i];
    }
    int64_t on_hand = 0;
    for (int s = 0; s < problem->stock_count; s++) {
        on_hand = capped_add(on_hand, problem->stocks[s].available);
    }
    if (longest < 0 || problem->width[longest] > capacity) {
        return ANLCP_OK;
    }
    anlcp_code code =
        on_hand > problem->max_objects ? check_max_objects(solver, width, pieces) : ANLCP_OK;
    if (code == ANLCP_OK && solver->least_setups > problem->max_setups &&
        on_hand > problem->max_setups) {
        unsigned others = problem_features(problem) & (FEATURE_MAX_PIECES | FEATURE_MAX_DISTINCT);
        return REFUTE(solver,
                      "--max-setups is %" PRId64 ", but one piece of each length, from %s down to "
                      "%s, already needs %" PRId64 " patterns%s%s",
                      problem->max_setups, decimal(problem->length[longest]).text,
                      decimal(problem->length[shortest]).text, solver->least_setups,
                      others ? " under " : "", rule_names(solver->problem, others).text);
    }
    return code;
}

anlcp_code diagnose_rules(struct solver *solver, struct budget *budget)
{
    anlcp_code code = check_min_run(solver);
    if (code == ANLCP_OK && solver->problem->min_used > 0) {
        struct budget part = budget_part(budget, 0.2, MOST_WORK);
        code = check_min_used(solver, &part);
    }
    if (code == ANLCP_OK) {
        code = check_limits(solver);
    }
    solver->impossible |= code == ANLCP_IMPOSSIBLE;
    return code;
}
