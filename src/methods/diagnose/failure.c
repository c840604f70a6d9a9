/* The verdict on a search that found no feasible plan, read from the best plan that it has. */
#include <inttypes.h>

#include "base/decimal.h"
#include "base/error.h"
#include "methods/diagnose/diagnose.h"
#include "methods/diagnose/names.h"

/* Proof and failure to find are kept apart in the code and in the first words. */
static anlcp_code conclude(struct solver *solver, const anlcp_error *detail)
{
    const unsigned harmless = FEATURE_STOCKS | FEATURE_REMNANT | FEATURE_KEEP_OFFCUTS |
                              FEATURE_OFFCUTS_FIRST | FEATURE_PRIORITY;
    unsigned rules = problem_features(solver->problem) & ~harmless;
    const char *under = rules ? " under " : "";
    if (solver->impossible) {
        return FAIL(&solver->error, ANLCP_IMPOSSIBLE, "no plan exists%s%s%s", under,
                    rule_names(solver->problem, rules).text, detail->message);
    }
    return FAIL(&solver->error, ANLCP_NOT_FOUND,
                "no plan was found in the time%s%s%s; one may exist, so try a longer --time-limit",
                under, rule_names(solver->problem, rules).text, detail->message);
}

static void describe_excess(const struct solver *solver, anlcp_error *detail)
{
    const struct problem *problem = solver->problem;
    if (solver->score.setups > problem->max_setups) {
        error_set(detail, ": the nearest plan has %" PRId64 " setups, and --max-setups is %" PRId64,
                  solver->score.setups, problem->max_setups);
    } else if (solver->score.objects > problem->max_objects) {
        error_set(detail,
                  ": the nearest plan has %" PRId64 " objects, and --max-objects is %" PRId64,
                  solver->score.objects, problem->max_objects);
    } else {
        error_set(detail,
                  ": the nearest plan has %" PRId64
                  " lengths open at once, and --max-open is %" PRId64,
                  problem->max_open + solver->score.excess, problem->max_open);
    }
}

/* The largest capacity among the stocks of which too little is left for another run. */
static int64_t longest_used_up(const struct solver *solver, int64_t *used)
{
    const struct problem *problem = solver->problem;
    for (int p = 0; p < solver->best.size; p++) {
        used[solver->best.patterns[p].stock] += solver->best.patterns[p].count;
    }
    int64_t capacity = 0;
    for (int s = 0; s < problem->stock_count; s++) {
        if (problem->stocks[s].available - used[s] < problem->min_run) {
            capacity = max64(capacity, problem->stocks[s].capacity);
        }
    }
    return capacity;
}

anlcp_code diagnose_failure(struct solver *solver)
{
    const struct problem *problem = solver->problem;
    anlcp_error detail = {0};
    if (!solver->stage) {
        return conclude(solver, &detail);
    }
    if (solver->score.excess > 0) {
        describe_excess(solver, &detail);
        return conclude(solver, &detail);
    }
    struct arena arena = {0};
    int64_t *made = ARENA_NEW(&arena, int64_t, problem->m + problem->stock_count);
    if (!made) {
        return FAIL_MEMORY(&solver->error);
    }
    solution_production(problem, &solver->best, made);
    int64_t used_up = longest_used_up(solver, made + problem->m);
    int item = 0;
    while (item < problem->m && made[item] >= problem->low[item]) {
        item++;
    }
    anlcp_code code = ANLCP_OK;
    if (item < problem->m && problem->width[item] > used_up) {
        error_set(&detail,
                  ": the nearest plan cuts %" PRId64 " of the %" PRId64 " pieces of length %s",
                  made[item], problem->low[item], decimal(problem->length[item]).text);
        code = conclude(solver, &detail);
    }
    arena_free(&arena);
    return code;
}
