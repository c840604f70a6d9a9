#include "search/store/store.h"

#include "base/error.h"
#include "search/store/greedy.h"
#include "search/store/repack.h"
#include "search/store/shortage.h"

enum { MOST_LP_ROWS = 1000 };

static bool is_short(const struct solver *solver)
{
    return solver->stage == NULL || solver->score.uncut > 0;
}

/* No plan leaves less uncut: each object holds at most its capacity, less the kerf of one piece. */
static wide least_uncut(const struct problem *problem)
{
    wide uncut = 0;
    for (int i = 0; i < problem->m; i++) {
        uncut += (wide)problem->low[i] * (problem->width[i] - problem->kerf);
    }
    for (int s = 0; s < problem->stock_count && uncut > 0; s++) {
        const struct stock *stock = &problem->stocks[s];
        if (stock->capacity >= problem->width[problem->m - 1]) {
            uncut -= (wide)stock->available * (stock->capacity - problem->kerf);
        }
    }
    return uncut > 0 ? uncut : 0;
}

static anlcp_code offer_completed(struct solver *solver, struct packer *packer,
                                  enum greedy_order order, struct solution *plan,
                                  struct budget *budget)
{
    return greedy_complete(packer, order, plan, budget) ? solver_offer(solver, plan, "store")
                                                        : FAIL_MEMORY(&solver->error);
}

static anlcp_code start_greedily(struct solver *solver, struct packer *packer,
                                 enum greedy_order order, struct budget *budget)
{
    struct solution plan = {0};
    struct budget part = budget_part(budget, solver->stage == NULL ? 1 : 0.25, ANLCP_UNLIMITED);
    anlcp_code code = offer_completed(solver, packer, order, &plan, &part);
    solution_clear(&plan);
    return code;
}

/* Rounding down keeps little of the LP's solution unless the stocks have many objects each. */
static bool suits_lp(const struct solver *solver)
{
    const struct problem *problem = solver->problem;
    return problem->m + problem->stock_count <= MOST_LP_ROWS &&
           solver->score.objects >= 3 * (int64_t)problem->stock_count;
}

static anlcp_code start_from_lp(struct solver *solver, struct packer *packer, struct budget *budget)
{
    struct solution plan = {0};
    struct budget part = budget_part(budget, 0.6, ANLCP_UNLIMITED);
    anlcp_code code = shortage_plan(solver, packer, &plan, &part);
    if (code == ANLCP_OK) {
        code = offer_completed(solver, packer, GREEDY_SHORTEST, &plan, budget);
    }
    solution_clear(&plan);
    return code;
}

static anlcp_code cut_most(struct solver *solver, struct packer *packer, struct budget *budget)
{
    anlcp_code code = start_greedily(solver, packer, GREEDY_CHEAPEST, budget);
    if (code == ANLCP_OK && is_short(solver) && solver->problem->stock_count > 1) {
        code = start_greedily(solver, packer, GREEDY_SHORTEST, budget);
    }
    wide least = least_uncut(solver->problem);
    if (code == ANLCP_OK && solver->score.uncut > (double)least && suits_lp(solver)) {
        code = start_from_lp(solver, packer, budget);
    }
    if (code == ANLCP_OK && solver->stage != NULL && is_short(solver)) {
        struct budget part = budget_part(budget, 0.85, ANLCP_UNLIMITED);
        code = repack_search(solver, packer, REPACK_CUT_MORE, least, &part);
    }
    return code;
}

anlcp_code store_search(struct solver *solver, struct budget *budget)
{
    if (solver->settled || solver_proved(solver) || budget_over(budget)) {
        return ANLCP_OK;
    }
    struct packer packer;
    if (!packer_start(&packer, solver)) {
        packer_free(&packer);
        return FAIL_MEMORY(&solver->error);
    }
    anlcp_code code = cut_most(solver, &packer, budget);
    if (code == ANLCP_OK && solver->stage != NULL) {
        code = repack_search(solver, &packer, REPACK_SPEND_LESS, 0, budget);
    }
    packer_free(&packer);
    return code;
}
