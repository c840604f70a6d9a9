#include <math.h>

#include "base/error.h"
#include "model/limits.h"
#include "search/reduce/reduce.h"
#include "search/store/repack.h"
#include "search/store/store.h"

/* For the setups that single objects add, once the remnant can grow no more. */
static const int64_t TIDY_WORK_PER_SETUP = 3000000;

/* The most capacity that the best plan's cost can buy, beyond what the order takes. */
static double most_spare(const struct solver *solver)
{
    const struct problem *problem = solver->problem;
    if (problem->c1 == 0 || !solver_feasible(solver)) {
        return HUGE_VAL;
    }
    double material =
        (solver->score.cost - problem->c2 * (double)solver->least_setups) / problem->c1;
    double capacity = 0;
    for (int s = 0; s < problem->stock_count; s++) {
        const struct stock *stock = &problem->stocks[s];
        if (stock->available > 0 && stock->weight == 0) {
            return HUGE_VAL;
        }
        if (stock->available > 0) {
            capacity = fmax(capacity, material / stock->weight * (double)stock->capacity);
        }
    }
    double spare = capacity * (1 + 1e-11);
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

/* Repacking works best on single objects. The other search keeps runs together, which is what it
 * takes when setups cost something. */
static double repacking_share(const struct solver *solver)
{
    bool long_runs = solver->score.objects > 2 * solver->score.setups;
    return solver->problem->c2 > 0 && long_runs ? 0.3 : 0.7;
}

anlcp_code remnant_gather(struct solver *solver, struct budget *budget)
{
    if (solver->problem->remnant == 0 || solver->stage == NULL || solver->best.size == 0 ||
        solver->settled || max64(0, solver->score.remnant) >= longest_remnant(solver) ||
        budget_over(budget)) {
        return ANLCP_OK;
    }
    struct packer packer;
    if (!packer_start(&packer, solver)) {
        packer_free(&packer);
        return FAIL_MEMORY(&solver->error);
    }
    struct budget part = budget_part(budget, repacking_share(solver), ANLCP_UNLIMITED);
    anlcp_code code = repack_search(solver, &packer, REPACK_GATHER, longest_remnant(solver), &part);
    packer_free(&packer);
    if (code != ANLCP_OK) {
        return code;
    }
    anlcp_length longest = longest_remnant(solver);
    int64_t work = TIDY_WORK_PER_SETUP * solver->score.setups;
    part = budget_part(budget, 1, solver->score.remnant >= longest ? work : ANLCP_UNLIMITED);
    return reduce_gather(solver, longest, &part);
}
