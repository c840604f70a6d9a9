/* ANLCP, in the paper's eight steps. */
#include <math.h>

#include "base/error.h"
#include "base/integer.h"
#include "colgen/auxiliary.h"
#include "colgen/pricing.h"
#include "methods/paper.h"
#include "smooth/multistart.h"

/* Shares of what is left of the budget. */
static const double START_SHARE = 0.5;
static const double MOST_FINISH_SHARE = 0.75;
static const double ROUNDING_SHARE = 0.2;

/* Where no time limit ends the generation of columns, this much work does. */
static const int64_t MOST_SCREENED_WORK = 30 * WORK_PER_SECOND;

struct anlcp {
    struct run *run;
    struct multistart nlp;      /* P2 and x* */
    struct auxiliary auxiliary; /* P3 */
    struct pricing pricing;
    int64_t auxiliary_for; /* the update of x* whose patterns P3 started from */
    int iteration;
};

static anlcp_code offer_best(struct anlcp *anlcp)
{
    return run_offer(anlcp->run, &anlcp->nlp.best.plan, anlcp->nlp.best.stage);
}

/* Steps 2 and 3: solves P2 from every start, and updates x*. */
static anlcp_code solve_smoothed(struct anlcp *anlcp, struct budget *budget)
{
    struct multistart *nlp = &anlcp->nlp;
    anlcp_code code = multistart_solve(nlp, anlcp->run->problem->m, budget);
    run_log(anlcp->run, "anlcp: iteration %d, %d columns: %lld objects, %lld setups (%s)",
            ++anlcp->iteration, nlp->columns.size, (long long)nlp->best.score.objects,
            (long long)nlp->best.score.setups, nlp->best.stage);
    return code == ANLCP_OK && !nlp->awaits_ipopt ? offer_best(anlcp) : code;
}

/* Step 4. P3 has the patterns of x*, and the columns that were priced since x* last changed;
 * without those, an unchanged x* would ask for the same column for ever. */
static enum lp_result find_multipliers(struct anlcp *anlcp, struct budget *budget)
{
    if (anlcp->auxiliary_for != anlcp->nlp.updates) {
        anlcp->auxiliary_for = anlcp->nlp.updates;
        if (!auxiliary_reset(&anlcp->auxiliary, anlcp->run->problem, &anlcp->nlp.best.plan)) {
            return LP_NO_MEMORY;
        }
    }
    return auxiliary_duals(&anlcp->auxiliary, anlcp->pricing.duals, budget);
}

/* Steps 5 and 6: a pattern with Z > 1, within the bounds b_i if there is one. */
static struct pattern price(struct anlcp *anlcp, struct budget *budget)
{
    const struct score *best = &anlcp->nlp.best.score;
    struct pattern column = pricing_bounded(&anlcp->pricing, best->objects, best->setups, budget);
    return column.size > 0 ? column : pricing_unbounded(&anlcp->pricing, budget);
}

/* Steps 4 to 7, until they give a column that P2 lacks. Each round adds to P3, so this ends. */
static anlcp_code add_column(struct anlcp *anlcp, bool *added, struct budget *budget)
{
    struct multistart *nlp = &anlcp->nlp;
    *added = false;
    while (nlp->columns.size < nlp->most_columns && !budget_over(budget)) {
        enum lp_result result = find_multipliers(anlcp, budget);
        if (result == LP_FAILED || result == LP_INFEASIBLE) {
            run_log(anlcp->run, "anlcp: GLPK failed on the auxiliary LP; no more columns");
        }
        if (result != LP_OPTIMAL) {
            return result == LP_NO_MEMORY ? FAIL_MEMORY(&anlcp->run->error) : ANLCP_OK;
        }
        struct pattern column = price(anlcp, budget);
        if (column.size == 0 || auxiliary_holds(&anlcp->auxiliary, &column)) {
            break;
        }
        if (!auxiliary_add(&anlcp->auxiliary, &column)) {
            return FAIL_MEMORY(&anlcp->run->error);
        }
        if (pool_find(&nlp->columns, &column) < 0) {
            *added = true;
            return multistart_add(nlp, &column);
        }
    }
    return ANLCP_OK;
}

/* Steps 2 to 7. With screening, it leaves enough of the budget for IPOPT to finish x*. */
static anlcp_code generate_columns(struct anlcp *anlcp, struct budget *budget)
{
    const struct settings *settings = anlcp->run->settings;
    bool screened = settings->nlp == NLP_SCREENED;
    double finish = screened ? (double)multistart_finish_work(&anlcp->nlp) : 0;
    double share = finish / (double)max64(1, budget_left(budget));
    struct budget part =
        budget_part(budget, share <= MOST_FINISH_SHARE ? 1 - share : 1,
                    screened && !isfinite(budget->deadline) ? MOST_SCREENED_WORK : ANLCP_UNLIMITED);
    anlcp_code code = ANLCP_OK;
    for (bool added = true; added && code == ANLCP_OK;) {
        code = solve_smoothed(anlcp, &part);
        code = code == ANLCP_OK ? add_column(anlcp, &added, &part) : code;
    }
    return code == ANLCP_OK ? multistart_finish(&anlcp->nlp, budget) : code;
}

/* Step 8 with another procedure than BRURED, which has rounded x* already. */
static anlcp_code round_by_name(struct anlcp *anlcp, struct budget *budget)
{
    struct run *run = anlcp->run;
    struct multistart *nlp = &anlcp->nlp;
    struct fractional point = support_to_round(&nlp->support, &nlp->smooth, nlp->best.runs);
    struct solution plan = {0};
    anlcp_code code = round_named(run->settings->round, run, &point, &plan, budget);
    if (code == ANLCP_OK) {
        run_log(run, "anlcp: %s gives %d setups", run->settings->round, plan.size);
        code = run_offer(run, &plan, nlp->best.stage);
    } else {
        code = FAIL_MEMORY(&run->error);
    }
    solution_clear(&plan);
    return code;
}

static anlcp_code share_columns(struct anlcp *anlcp)
{
    const struct pool *columns = &anlcp->nlp.columns;
    for (int j = 0; j < columns->size; j++) {
        if (pool_add(&anlcp->run->columns, &columns->patterns[j]) < 0) {
            return FAIL_MEMORY(&anlcp->run->error);
        }
    }
    return ANLCP_OK;
}

static anlcp_code improve_start(struct anlcp *anlcp, struct budget *budget)
{
    bool named = anlcp->run->settings->round != NULL;
    struct budget part = budget_part(budget, named ? 1 - ROUNDING_SHARE : 1, ANLCP_UNLIMITED);
    anlcp_code code = generate_columns(anlcp, &part);
    anlcp_code rounded = named ? round_by_name(anlcp, budget) : offer_best(anlcp);
    code = code == ANLCP_OK ? rounded : code;
    return code == ANLCP_OK ? share_columns(anlcp) : code;
}

anlcp_code method_anlcp(struct run *run, struct budget *budget)
{
    struct solution start = {0};
    struct budget part = budget_part(budget, START_SHARE, ANLCP_UNLIMITED);
    anlcp_code code = paper_start(run, &start, &part);
    struct anlcp anlcp = {.run = run, .auxiliary_for = -1};
    if (code == ANLCP_OK && start.size > 0 && !(problem_features(run->problem) & FEATURE_HIGH) &&
        multistart_fits(run->problem, &start)) {
        code = pricing_init(&anlcp.pricing, run->problem, run->settings->scalar_kernel)
                   ? multistart_init(&anlcp.nlp, run, &start, "shp")
                   : FAIL_MEMORY(&run->error);
        code = code == ANLCP_OK ? improve_start(&anlcp, budget) : code;
    }
    pricing_free(&anlcp.pricing);
    auxiliary_clear(&anlcp.auxiliary);
    multistart_free(&anlcp.nlp);
    solution_clear(&start);
    return code;
}
