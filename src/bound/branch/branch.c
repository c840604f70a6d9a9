#include "bound/branch/branch.h"

#include <math.h>

#include "base/error.h"
#include "bound/branch/levels.h"
#include "bound/branch/profiles.h"
#include "bound/branch/tree.h"
#include "bound/price/price.h"

/* Set on CUTGEN1's 18 classes, with other seeds than 1994. No bound depends on them. */
static const struct {
    int64_t quick_work;      /* of the first look by runs */
    int most_lengths_placed; /* with more, the levels end only by profiles */
    double many_pieces;      /* in a pattern; with as many, branch and price gains nothing */
    int64_t few_setups;      /* in the best plan; with no more, the levels are likely to end */
    int64_t short_runs;      /* its mean frequency; up to this, pricing is cheap */
    /* Of the budget, for a search that another follows. */
    double share_if_likely, share_if_doubtful;
    /* For the tie-breaks. Where setups are free they are one of them, and worth more: they get as
     * much as the cost took, besides. */
    int64_t work_for_ties, work_for_setups;
} TUNING = {.quick_work = 2000000,
            .most_lengths_placed = 24,
            .many_pieces = 7.5,
            .few_setups = 10,
            .short_runs = 200,
            .share_if_doubtful = 0.3,
            .share_if_likely = 0.8,
            .work_for_ties = 30000000,
            .work_for_setups = 200000000};

/* A run that costs nothing could be added for a tie-break alone, and the searches try no such run.
 */
static bool has_free_extras(const struct problem *problem)
{
    bool costless = false;
    for (int s = 0; s < problem->stock_count; s++) {
        costless |= objective_run_cost(problem, s, 1) == 0;
    }
    return costless && (problem->remnant > 0 || may_fall_short(problem));
}

static bool tree_suits(const struct problem *problem, const struct budget *budget)
{
    return problem->m <= MOST_ITEMS &&
           tree_size(problem) <= 1.5 * log2((double)budget_left(budget) + 1);
}

static enum outcome search_runs(struct solver *solver, struct proof *proof, enum proof_aim aim,
                                struct budget *budget)
{
    if (!tree_suits(solver->problem, budget)) {
        return OUTCOME_UNKNOWN;
    }
    if (!proof->lp.converged) {
        struct runlength_request request = {.least_material = solver->least_material,
                                            .least_setups = solver->least_setups,
                                            .patterns = &solver->columns,
                                            .prices = solver->prices,
                                            .split_rows = true,
                                            .scalar = solver->settings->scalar_kernel};
        struct budget part = budget_part(budget, 0.5, ANLCP_UNLIMITED);
        runlength_free(&proof->lp);
        if (!runlength_solve(&proof->lp, solver->problem, &request, &part)) {
            return OUTCOME_NO_MEMORY;
        }
    }
    return isinf(proof->lp.bound) ? OUTCOME_NONE
                                  : tree_search(solver, aim, &proof->lp.duals, budget);
}

static bool price_suits(const struct solver *solver, enum proof_aim aim,
                        const struct budget *budget)
{
    return aim == AIM_COST && !solver->problem->offcuts_first &&
           pieces_a_pattern(solver->problem) < TUNING.many_pieces &&
           branch_and_price_applies(solver, budget);
}

bool proof_is_by_price(const struct solver *solver, const struct budget *budget)
{
    return price_suits(solver, AIM_COST, budget);
}

static enum outcome search_by_price(struct solver *solver, struct proof *proof,
                                    struct budget *budget)
{
    struct budget part = budget_part(
        budget, tree_suits(solver->problem, budget) ? TUNING.share_if_likely : 1, ANLCP_UNLIMITED);
    proof->tree = proof->tree ? proof->tree : price_tree_new(solver);
    return !proof->tree || branch_and_price(solver, proof->tree, &part) != ANLCP_OK
               ? OUTCOME_NO_MEMORY
           : solver_proved(solver) ? OUTCOME_NONE
                                   : OUTCOME_UNKNOWN;
}

/* With many setups the levels end soon or not at all, so they get little where branch and price can
 * follow, and nothing where that is quick. */
static double share_of_levels(const struct solver *solver, enum proof_aim aim,
                              const struct budget *budget)
{
    const struct problem *problem = solver->problem;
    if (!levels_apply(problem, aim) ||
        (problem->m > TUNING.most_lengths_placed && !profiles_suit(problem))) {
        return 0;
    }
    if (price_suits(solver, aim, budget)) {
        bool likely = profiles_suit(problem) || solver->score.setups <= TUNING.few_setups;
        bool quick = solver->score.objects <= TUNING.short_runs * solver->score.setups;
        return likely ? TUNING.share_if_likely : quick ? 0 : TUNING.share_if_doubtful;
    }
    return tree_suits(problem, budget) ? TUNING.share_if_likely : 1;
}

/* A quick look by runs settles tiny orders, and that search has the last word too. */
static enum outcome search_feasible(struct solver *solver, struct proof *proof, enum proof_aim aim,
                                    struct budget *budget)
{
    double share = share_of_levels(solver, aim, budget);
    enum outcome outcome = OUTCOME_UNKNOWN;
    if (share > 0 || price_suits(solver, aim, budget)) {
        struct budget part = budget_part(budget, 0.1, TUNING.quick_work);
        outcome = search_runs(solver, proof, aim, &part);
    }
    if (outcome == OUTCOME_UNKNOWN && share > 0) {
        struct budget part = budget_part(budget, share, ANLCP_UNLIMITED);
        outcome = levels_search(solver, aim, &part);
    }
    if (outcome == OUTCOME_UNKNOWN && price_suits(solver, aim, budget)) {
        outcome = search_by_price(solver, proof, budget);
    }
    return outcome == OUTCOME_UNKNOWN ? search_runs(solver, proof, aim, budget) : outcome;
}

static enum outcome search(struct solver *solver, struct proof *proof, enum proof_aim aim,
                           struct budget *budget)
{
    if (!solver->impossible) {
        return search_feasible(solver, proof, aim, budget);
    }
    bool may_be_short = problem_features(solver->problem) & FEATURE_LIMITED_STOCK;
    return may_be_short && tree_suits(solver->problem, budget)
               ? tree_search(solver, aim, NULL, budget)
               : OUTCOME_UNKNOWN;
}

static enum outcome prove_cost(struct solver *solver, struct proof *proof, struct budget *budget)
{
    if (!solver->impossible && !solver_proved(solver)) {
        enum outcome outcome = search(solver, proof, AIM_COST, budget);
        if (outcome != OUTCOME_NONE) {
            return outcome;
        }
        solver->impossible = !solver_feasible(solver);
        if (!solver->impossible) {
            solver->least_bought = solver->score.bought;
            solver_raise_bound(solver, solver->score.cost);
        }
    }
    return solver->impossible ? search(solver, proof, AIM_COST, budget) : OUTCOME_NONE;
}

bool branch_applies(const struct problem *problem)
{
    return problem->m <= PRICE_MOST_LENGTHS;
}

anlcp_code proof_continue(struct solver *solver, struct proof *proof, struct budget *budget)
{
    if (solver->settled || !branch_applies(solver->problem)) {
        return ANLCP_OK;
    }
    if (problem_needs_nothing(solver->problem) &&
        solver_offer(solver, &(struct solution){0}, "exact") != ANLCP_OK) {
        return ANLCP_NO_MEMORY;
    }
    int64_t start = budget->spent;
    enum outcome outcome = prove_cost(solver, proof, budget);
    if (outcome == OUTCOME_NONE) {
        int64_t work = solver->problem->c2 == 0 ? TUNING.work_for_setups : TUNING.work_for_ties;
        struct budget part =
            budget_part(budget, 1, work + (solver->problem->c2 == 0 ? budget->spent - start : 0));
        outcome = search(solver, proof, AIM_TIES, &part);
        solver->settled = outcome == OUTCOME_NONE && !has_free_extras(solver->problem);
    }
    return outcome == OUTCOME_NO_MEMORY ? FAIL_MEMORY(&solver->error) : ANLCP_OK;
}

void proof_free(struct proof *proof)
{
    runlength_free(&proof->lp);
    price_tree_free(proof->tree);
    proof->tree = NULL;
}
