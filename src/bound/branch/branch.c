#include "bound/branch/branch.h"

#include <math.h>

#include "base/error.h"
#include "bound/branch/levels.h"
#include "bound/branch/tree.h"

/* The tie-breaks get as much work as the cost took, and this much more. Where setups are free they
 * are a tie-break too, and worth more work than the surplus. */
enum { WORK_FOR_TIES = 30000000, WORK_FOR_SETUPS = 200000000 };
enum { QUICK_WORK = 2000000 };

struct exact {
    struct solver *solver;
    struct runlength lp; /* solved when the tree first needs its tariff */
};

/* A run that costs nothing could be added for its remnant alone, and the searches try no such run.
 */
static bool has_free_remnants(const struct problem *problem)
{
    bool costless = false;
    for (int s = 0; s < problem->stock_count; s++) {
        costless |= problem->c1 * problem->stocks[s].weight + problem->c2 == 0;
    }
    return costless && problem->remnant > 0;
}

static bool tree_suits(const struct problem *problem, const struct budget *budget)
{
    return tree_size(problem) <= 1.5 * log2((double)budget_left(budget) + 1);
}

static enum outcome search_runs(struct exact *exact, enum aim aim, struct budget *budget)
{
    struct solver *solver = exact->solver;
    if (!tree_suits(solver->problem, budget)) {
        return OUTCOME_UNKNOWN;
    }
    if (!exact->lp.converged) {
        struct runlength_request request = {.least_material = solver->least_material,
                                            .least_setups = solver->least_setups,
                                            .patterns = &solver->columns,
                                            .prices = solver->prices,
                                            .split_rows = true,
                                            .scalar = solver->settings->scalar_kernel};
        struct budget part = budget_part(budget, 0.5, ANLCP_UNLIMITED);
        runlength_free(&exact->lp);
        if (!runlength_solve(&exact->lp, solver->problem, &request, &part)) {
            return OUTCOME_NO_MEMORY;
        }
    }
    return isinf(exact->lp.bound) ? OUTCOME_NONE
                                  : tree_search(solver, aim, &exact->lp.tariff, budget);
}

/* A quick look settles tiny orders. After that the levels, where they apply, are the stronger. */
static enum outcome search_feasible(struct exact *exact, enum aim aim, struct budget *budget)
{
    if (!levels_apply(exact->solver->problem, aim)) {
        return search_runs(exact, aim, budget);
    }
    struct budget part = budget_part(budget, 0.1, QUICK_WORK);
    enum outcome outcome = search_runs(exact, aim, &part);
    if (outcome == OUTCOME_UNKNOWN) {
        part = budget_part(budget, tree_suits(exact->solver->problem, budget) ? 0.7 : 1,
                           ANLCP_UNLIMITED);
        outcome = levels_search(exact->solver, aim, &part);
    }
    return outcome == OUTCOME_UNKNOWN ? search_runs(exact, aim, budget) : outcome;
}

static enum outcome search(struct exact *exact, enum aim aim, struct budget *budget)
{
    struct solver *solver = exact->solver;
    if (!solver->impossible) {
        return search_feasible(exact, aim, budget);
    }
    bool may_be_short = problem_features(solver->problem) & FEATURE_LIMITED_STOCK;
    return may_be_short && tree_suits(solver->problem, budget)
               ? tree_search(solver, aim, NULL, budget)
               : OUTCOME_UNKNOWN;
}

static enum outcome prove_cost(struct exact *exact, struct budget *budget)
{
    struct solver *solver = exact->solver;
    if (!solver->impossible && !solver_proved(solver)) {
        enum outcome outcome = search(exact, AIM_COST, budget);
        if (outcome != OUTCOME_NONE) {
            return outcome;
        }
        solver->impossible = !solver_feasible(solver);
        solver_raise_bound(solver, solver->impossible ? 0 : solver->score.cost);
    }
    return solver->impossible ? search(exact, AIM_COST, budget) : OUTCOME_NONE;
}

bool branch_applies(const struct problem *problem)
{
    return problem->m <= MOST_ITEMS;
}

anlcp_code branch_and_bound(struct solver *solver, struct budget *budget)
{
    if (solver->settled || !branch_applies(solver->problem)) {
        return ANLCP_OK;
    }
    int64_t start = budget->spent;
    struct exact exact = {.solver = solver};
    enum outcome outcome = prove_cost(&exact, budget);
    if (outcome == OUTCOME_NONE) {
        int64_t work = solver->problem->c2 == 0 ? WORK_FOR_SETUPS : WORK_FOR_TIES;
        struct budget part = budget_part(budget, 1, work + budget->spent - start);
        outcome = search(&exact, AIM_TIES, &part);
        solver->settled = outcome == OUTCOME_NONE && !has_free_remnants(solver->problem);
    }
    runlength_free(&exact.lp);
    return outcome == OUTCOME_NO_MEMORY ? FAIL_MEMORY(&solver->error) : ANLCP_OK;
}
