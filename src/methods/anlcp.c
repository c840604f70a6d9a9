/* Chooses between ANLCP's two pricings, and gives the one for setups its first plan. */
#include <string.h>

#include "base/error.h"
#include "colgen/dive.h"
#include "knapsack/first_fit.h"
#include "methods/paper.h"
#include "search/lns/tidy.h"
#include "smooth/setups/starts.h"

/* Without a time limit, for each of --starts: work for every 40 lengths, and the most. IPOPT gets
 * ten times as much. */
static const int64_t WORK_PER_START = WORK_PER_SECOND / 125;
static const int64_t MOST_WORK_PER_START = WORK_PER_SECOND / 4;

/* The SHP ends by itself, and needs this much only for hundreds of lengths. Then it gains more. */
static const double SHP_SHARE = 0.8;
static const double SHORT_SEARCH_SHARE = 0.7; /* while no plan meets the order */
static const int64_t DIVE_WORK = WORK_PER_SECOND;

static bool as_published(const struct settings *settings)
{
    if (settings->pricing == PRICING_DEFAULT) {
        return settings->round || strcmp(settings->method, "anlcp") == 0;
    }
    return settings->pricing == PRICING_PAPER;
}

static anlcp_code price_setups(struct solver *solver, struct budget *budget)
{
    const struct settings *settings = solver->settings;
    int64_t each = WORK_PER_START * max64(40, solver->problem->m) / 40;
    int64_t work =
        settings->starts * min64(each, MOST_WORK_PER_START) * (settings->nlp == NLP_IPOPT ? 10 : 1);
    work = isfinite(budget->deadline) ? ANLCP_UNLIMITED : work;
    anlcp_code code = solver->stage ? setups_search(solver, work, budget) : ANLCP_OK;
    return code == ANLCP_OK ? tidy_best(solver) : code;
}

/* The SHP's plan, as in the paper, or first fit's where the SHP has none. */
static anlcp_code find_first_plan(struct solver *solver, struct budget *budget)
{
    struct budget part = budget_part(budget, SHP_SHARE, ANLCP_UNLIMITED);
    anlcp_code code = method_shp(solver, &part);
    return code == ANLCP_OK && !solver->stage ? first_fit_start(solver, budget) : code;
}

/* Where the stock is so tight that no rounding meets the order, the dive in the material LP looks
 * for a plan to start again from. */
static anlcp_code solve_with_setups(struct solver *solver, struct budget *budget)
{
    anlcp_code code = find_first_plan(solver, budget);
    struct budget part =
        budget_part(budget, solver_feasible(solver) ? 1 : SHORT_SEARCH_SHARE, ANLCP_UNLIMITED);
    code = code == ANLCP_OK ? price_setups(solver, &part) : code;
    if (code != ANLCP_OK || solver_feasible(solver)) {
        return code;
    }
    part = budget_part(budget, SHORT_SEARCH_SHARE, DIVE_WORK);
    code = dive_search(solver, &part);
    return code == ANLCP_OK && solver_feasible(solver) ? price_setups(solver, budget) : code;
}

anlcp_code method_anlcp(struct solver *solver, struct budget *budget)
{
    if (solver->settings->pricing == PRICING_SETUPS) {
        return solve_with_setups(solver, budget);
    }
    unsigned refused = problem_features(solver->problem) & ~(unsigned)PAPER_ANLCP_HONOURS;
    if (refused) {
        return FAIL(
            &solver->error, ANLCP_BAD_INPUT,
            "--method anlcp cannot honour %s; --method auto can, and so can --pricing setups",
            feature_name(refused));
    }
    return paper_anlcp(solver, budget);
}

anlcp_code anlcp_stage(struct solver *solver, struct budget *budget)
{
    if (as_published(solver->settings)) {
        return paper_anlcp(solver, budget);
    }
    anlcp_code code = find_first_plan(solver, budget);
    return code == ANLCP_OK ? price_setups(solver, budget) : code;
}

const char *anlcp_obstacle(const struct problem *problem, const struct settings *settings)
{
    unsigned features =
        problem_features(problem) & (FEATURE_STOCKS | FEATURE_LIMITED_STOCK | FEATURE_HIGH);
    if (!as_published(settings)) {
        return NULL;
    }
    if (features != 0) {
        return feature_name(features);
    }
    return problem->m > PAPER_MOST_ITEMS ? "this many lengths" : NULL;
}
