/* The verdict on a search that found no feasible plan, read from the best plan that it has. */
#include <inttypes.h>

#include "base/decimal.h"
#include "base/error.h"
#include "diagnose/diagnose.h"
#include "diagnose/names.h"

/* Proof and failure to find are kept apart in the code and in the first words. */
static anlcp_code conclude(struct run *run, const anlcp_error *detail)
{
    const unsigned harmless = FEATURE_STOCKS | FEATURE_REMNANT;
    unsigned rules = problem_features(run->problem) & ~harmless;
    const char *under = rules ? " under " : "";
    if (run->impossible) {
        return FAIL(&run->error, ANLCP_IMPOSSIBLE, "no plan exists%s%s%s", under,
                    rule_names(rules).text, detail->message);
    }
    return FAIL(&run->error, ANLCP_NOT_FOUND,
                "no plan was found in the time%s%s%s; one may exist, so try a longer --time-limit",
                under, rule_names(rules).text, detail->message);
}

static void describe_excess(const struct run *run, anlcp_error *detail)
{
    const struct problem *problem = run->problem;
    if (run->score.setups > problem->max_setups) {
        error_set(detail, ": the nearest plan has %" PRId64 " setups, and --max-setups is %" PRId64,
                  run->score.setups, problem->max_setups);
    } else if (run->score.objects > problem->max_objects) {
        error_set(detail,
                  ": the nearest plan has %" PRId64 " objects, and --max-objects is %" PRId64,
                  run->score.objects, problem->max_objects);
    } else {
        error_set(detail,
                  ": the nearest plan has %" PRId64
                  " lengths open at once, and --max-open is %" PRId64,
                  problem->max_open + run->score.excess, problem->max_open);
    }
}

/* The largest capacity among the stocks of which too little is left for another run. */
static int64_t longest_used_up(const struct run *run, int64_t *used)
{
    const struct problem *problem = run->problem;
    for (int p = 0; p < run->best.size; p++) {
        used[run->best.patterns[p].stock] += run->best.patterns[p].count;
    }
    int64_t capacity = 0;
    for (int s = 0; s < problem->stock_count; s++) {
        if (problem->stocks[s].available - used[s] < problem->min_run) {
            capacity = max64(capacity, problem->stocks[s].capacity);
        }
    }
    return capacity;
}

anlcp_code diagnose_failure(struct run *run)
{
    const struct problem *problem = run->problem;
    anlcp_error detail = {0};
    if (!run->stage) {
        return conclude(run, &detail);
    }
    if (run->score.excess > 0) {
        describe_excess(run, &detail);
        return conclude(run, &detail);
    }
    struct arena arena = {0};
    int64_t *made = ARENA_NEW(&arena, int64_t, problem->m + problem->stock_count);
    if (!made) {
        return FAIL_MEMORY(&run->error);
    }
    solution_production(problem, &run->best, made);
    int64_t used_up = longest_used_up(run, made + problem->m);
    int item = 0;
    while (item < problem->m && made[item] >= problem->low[item]) {
        item++;
    }
    anlcp_code code = ANLCP_OK;
    if (item < problem->m && problem->width[item] > used_up) {
        error_set(&detail,
                  ": the nearest plan cuts %" PRId64 " of the %" PRId64 " pieces of length %s",
                  made[item], problem->low[item], decimal(problem->length[item]).text);
        code = conclude(run, &detail);
    }
    arena_free(&arena);
    return code;
}
