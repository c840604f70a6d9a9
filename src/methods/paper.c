/* ANLCP as published, in the paper's eight steps. */
#include <math.h>

#include "base/error.h"
#include "base/integer.h"
#include "methods/paper.h"
#include "search/lns/draft.h"
#include "smooth/auxiliary.h"
#include "smooth/multistart.h"
#include "smooth/paper_pricing.h"

/* Shares of what is left of the budget. */
static const double START_SHARE = 0.5;
static const double EARLY_FINISH_SHARE = 0.02; /* the most for IPOPT between two columns */
static const double LAST_FINISH_SHARE = 0.75;  /* the most that is kept for it at the end */
static const double ROUNDING_SHARE = 0.2;

/* Without a time limit, screening has this much work for each of --starts. */
static const int64_t WORK_PER_START = WORK_PER_SECOND;

struct anlcp {
    struct solver *solver;
    struct multistart nlp;      /* P2 and x* */
    struct auxiliary auxiliary; /* P3 */
    struct paper_pricing pricing;
    int64_t auxiliary_for; /* the update of x* whose patterns P3 started from */
    int64_t offered;       /* the update of x* that the solver has seen */
    int iteration;
};

/* The share of the budget that IPOPT would take to finish x*. */
static double finish_share(struct anlcp *anlcp, const struct budget *budget)
{
    return (double)multistart_finish_work(&anlcp->nlp) / (double)max64(1, budget_left(budget));
}

/* Offers a rounding without the pieces that only fill its patterns up. */
static anlcp_code offer(struct solver *solver, const struct solution *plan, const char *stage)
{
    struct draft draft;
    anlcp_code code = draft_start(&draft, solver->problem, plan) && draft_drop_surplus(&draft)
                          ? solver_offer(solver, &draft.plan, stage)
                          : FAIL_MEMORY(&solver->error);
    draft_free(&draft);
    return code;
}

/* Offers x* as BRURED rounds it, unless step 8 is to round it otherwise. */
static anlcp_code offer_best(struct anlcp *anlcp)
{
    const struct point *best = &anlcp->nlp.best;
    bool offered = anlcp->offered == anlcp->nlp.updates;
    anlcp->offered = anlcp->nlp.updates;
    return offered || anlcp->solver->settings->round
               ? ANLCP_OK
               : offer(anlcp->solver, &best->plan, point_stage(best));
}

/* x* was offered before this, so IPOPT is credited only with a better plan. */
static anlcp_code finish_best(struct anlcp *anlcp, struct budget *budget)
{
    anlcp_code code = multistart_finish(&anlcp->nlp, budget);
    return code == ANLCP_OK ? offer_best(anlcp) : code;
}

/* Steps 2 and 3: solves P2 from every start, and updates x*. */
static anlcp_code solve_smoothed(struct anlcp *anlcp, struct budget *budget)
{
    struct multistart *nlp = &anlcp->nlp;
    int starts = 0;
    anlcp_code code = multistart_solve(nlp, &starts, budget);
    code = code == ANLCP_OK ? offer_best(anlcp) : code;
    if (code == ANLCP_OK && finish_share(anlcp, budget) <= EARLY_FINISH_SHARE) {
        code = finish_best(anlcp, budget);
    }
    solver_log(anlcp->solver,
               "anlcp: iteration %d, %d columns, %d starts: %lld objects, %lld setups (%s)",
               ++anlcp->iteration, nlp->columns.size, starts, (long long)nlp->best.score.objects,
               (long long)nlp->best.score.setups, point_stage(&nlp->best));
    return code;
}

/* Step 4. P3 has the patterns of x*, and the columns that were priced since x* last changed;
 * without those, an unchanged x* would ask for the same column for ever. */
static enum lp_result find_multipliers(struct anlcp *anlcp, struct budget *budget)
{
    if (anlcp->auxiliary_for != anlcp->nlp.updates) {
        anlcp->auxiliary_for = anlcp->nlp.updates;
        if (!auxiliary_reset(&anlcp->auxiliary, anlcp->solver->problem, &anlcp->nlp.best.plan)) {
            return LP_NO_MEMORY;
        }
    }
    return auxiliary_duals(&anlcp->auxiliary, anlcp->pricing.duals, budget);
}

/* Steps 5 and 6: a pattern with Z > 1, within the bounds b_i if there is one. */
static struct pattern price(struct anlcp *anlcp, struct budget *budget)
{
    const struct score *best = &anlcp->nlp.best.score;
    struct pattern column =
        paper_pricing_bounded(&anlcp->pricing, best->objects, best->setups, budget);
    return column.size > 0 ? column : paper_pricing_unbounded(&anlcp->pricing, budget);
}

/* Steps 4 to 7, until they give a column that P2 lacks. Each round adds to P3, so this ends. */
static anlcp_code add_column(struct anlcp *anlcp, bool *added, struct budget *budget)
{
    struct multistart *nlp = &anlcp->nlp;
    *added = false;
    while (nlp->columns.size < nlp->most_columns && !budget_over(budget)) {
        enum lp_result result = find_multipliers(anlcp, budget);
        if (result == LP_FAILED || result == LP_INFEASIBLE) {
            solver_log(anlcp->solver, "anlcp: GLPK failed on the auxiliary LP; no more columns");
        }
        if (result != LP_OPTIMAL) {
            return result == LP_NO_MEMORY ? FAIL_MEMORY(&anlcp->solver->error) : ANLCP_OK;
        }
        struct pattern column = price(anlcp, budget);
        if (column.size == 0 || auxiliary_holds(&anlcp->auxiliary, &column)) {
            break;
        }
        if (!auxiliary_add(&anlcp->auxiliary, &column)) {
            return FAIL_MEMORY(&anlcp->solver->error);
        }
        if (pool_find(&nlp->columns, &column) < 0) {
            *added = true;
            return multistart_add(nlp, &column);
        }
    }
    return ANLCP_OK;
}

/* With screening, the columns leave IPOPT enough to finish x*, if it can hope to. It often takes
 * half of the estimate, since x* comes to have fewer patterns than the start. */
static struct budget columns_budget(struct anlcp *anlcp, struct budget *budget)
{
    const struct settings *settings = anlcp->solver->settings;
    if (settings->nlp == NLP_IPOPT) {
        return budget_part(budget, 1, ANLCP_UNLIMITED);
    }
    double wanted = settings->nlp == NLP_SCREENED ? finish_share(anlcp, budget) : 0;
    double kept = wanted / 2 <= LAST_FINISH_SHARE ? fmin(wanted, LAST_FINISH_SHARE) : 0;
    return budget_part(budget, 1 - kept,
                       isfinite(budget->deadline) ? ANLCP_UNLIMITED
                                                  : settings->starts * WORK_PER_START);
}

/* Steps 2 to 7. */
static anlcp_code generate_columns(struct anlcp *anlcp, struct budget *budget)
{
    struct budget part = columns_budget(anlcp, budget);
    anlcp_code code = ANLCP_OK;
    for (bool added = true; added && code == ANLCP_OK;) {
        code = solve_smoothed(anlcp, &part);
        code = code == ANLCP_OK ? add_column(anlcp, &added, &part) : code;
    }
    return code == ANLCP_OK ? finish_best(anlcp, budget) : code;
}

/* Step 8. */
static anlcp_code round_best(struct anlcp *anlcp, struct budget *budget)
{
    struct solver *solver = anlcp->solver;
    struct multistart *nlp = &anlcp->nlp;
    const char *name = solver->settings->round;
    solver_log(solver, "anlcp: rounding the point from %s by %s", point_stage(&nlp->best),
               name ? name : "brured");
    if (!name) {
        return offer_best(anlcp);
    }
    struct fractional point = support_to_round(&nlp->support, &nlp->smooth, nlp->best.frequencies);
    struct solution plan = {0};
    const char *stage = nlp->updates > 0 ? point_stage(&nlp->best) : round_stage(name);
    anlcp_code code = round_named(name, solver, &point, &plan, budget) == ANLCP_OK
                          ? offer(solver, &plan, stage)
                          : FAIL_MEMORY(&solver->error);
    solution_clear(&plan);
    return code;
}

static anlcp_code share_columns(struct anlcp *anlcp)
{
    const struct pool *columns = &anlcp->nlp.columns;
    for (int j = 0; j < columns->size; j++) {
        if (pool_add(&anlcp->solver->columns, &columns->patterns[j]) < 0) {
            return FAIL_MEMORY(&anlcp->solver->error);
        }
    }
    return ANLCP_OK;
}

/* Steps 2 to 8. x* is rounded even after a failure. */
static anlcp_code improve(struct solver *solver, const struct solution *start,
                          struct budget *budget)
{
    struct anlcp anlcp = {.solver = solver, .auxiliary_for = -1, .offered = -1};
    anlcp_code code =
        paper_pricing_init(&anlcp.pricing, solver->problem, solver->settings->scalar_kernel)
            ? multistart_init(&anlcp.nlp, solver, start)
            : FAIL_MEMORY(&solver->error);
    if (code == ANLCP_OK) {
        struct budget part =
            budget_part(budget, solver->settings->round ? 1 - ROUNDING_SHARE : 1, ANLCP_UNLIMITED);
        anlcp_code generated = generate_columns(&anlcp, &part);
        code = round_best(&anlcp, budget);
        code = code == ANLCP_OK ? generated : code;
    }
    code = code == ANLCP_OK ? share_columns(&anlcp) : code;
    paper_pricing_free(&anlcp.pricing);
    auxiliary_clear(&anlcp.auxiliary);
    multistart_free(&anlcp.nlp);
    return code;
}

anlcp_code paper_anlcp(struct solver *solver, struct budget *budget)
{
    const struct problem *problem = solver->problem;
    bool goes_on = problem->m <= PAPER_MOST_ITEMS && !(problem_features(problem) & FEATURE_HIGH);
    struct budget part = budget_part(budget, goes_on ? START_SHARE : 1, ANLCP_UNLIMITED);
    struct solution start = {0};
    anlcp_code code = paper_start(solver, &start, &part); /* step 1 */
    if (code == ANLCP_OK && start.size > 0) {
        if (goes_on && multistart_fits(problem, &start)) {
            code = improve(solver, &start, budget);
        } else {
            solver_log(solver,
                       "anlcp: ends with the SHP, as the order is too large or limits surplus");
        }
    }
    solution_clear(&start);
    return code;
}
