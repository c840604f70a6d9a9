#include "store/store.h"

#include "base/error.h"
#include "store/greedy.h"
#include "store/repack.h"
#include "store/shortage.h"

enum { MOST_LP_ROWS = 1000 };

static bool is_short(const struct run *run)
{
    return run->stage == NULL || run->score.uncut > 0;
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

static anlcp_code offer_completed(struct run *run, struct packer *packer, enum greedy_order order,
                                  struct solution *plan, struct budget *budget)
{
    return greedy_complete(packer, order, plan, budget) ? run_offer(run, plan, "store")
                                                        : FAIL_MEMORY(&run->error);
}

static anlcp_code start_greedily(struct run *run, struct packer *packer, enum greedy_order order,
                                 struct budget *budget)
{
    struct solution plan = {0};
    struct budget part = budget_part(budget, run->stage == NULL ? 1 : 0.25, ANLCP_UNLIMITED);
    anlcp_code code = offer_completed(run, packer, order, &plan, &part);
    solution_clear(&plan);
    return code;
}

/* Rounding down keeps little of the LP's solution unless the stocks have many objects each. */
static bool suits_lp(const struct run *run)
{
    const struct problem *problem = run->problem;
    return problem->m + problem->stock_count <= MOST_LP_ROWS &&
           run->score.objects >= 3 * (int64_t)problem->stock_count;
}

static anlcp_code start_from_lp(struct run *run, struct packer *packer, struct budget *budget)
{
    struct solution plan = {0};
    struct budget part = budget_part(budget, 0.6, ANLCP_UNLIMITED);
    anlcp_code code = shortage_plan(run, packer, &plan, &part);
    if (code == ANLCP_OK) {
        code = offer_completed(run, packer, GREEDY_SHORTEST, &plan, budget);
    }
    solution_clear(&plan);
    return code;
}

static anlcp_code cut_most(struct run *run, struct packer *packer, struct budget *budget)
{
    anlcp_code code = start_greedily(run, packer, GREEDY_CHEAPEST, budget);
    if (code == ANLCP_OK && is_short(run) && run->problem->stock_count > 1) {
        code = start_greedily(run, packer, GREEDY_SHORTEST, budget);
    }
    wide least = least_uncut(run->problem);
    if (code == ANLCP_OK && run->score.uncut > (double)least && suits_lp(run)) {
        code = start_from_lp(run, packer, budget);
    }
    if (code == ANLCP_OK && run->stage != NULL && is_short(run)) {
        struct budget part = budget_part(budget, 0.85, ANLCP_UNLIMITED);
        code = repack_search(run, packer, REPACK_CUT_MORE, least, &part);
    }
    return code;
}

anlcp_code store_search(struct run *run, struct budget *budget)
{
    if (run->settled || run_proved(run) || budget_over(budget)) {
        return ANLCP_OK;
    }
    struct packer packer;
    if (!packer_start(&packer, run)) {
        packer_free(&packer);
        return FAIL_MEMORY(&run->error);
    }
    anlcp_code code = cut_most(run, &packer, budget);
    if (code == ANLCP_OK && run->stage != NULL) {
        code = repack_search(run, &packer, REPACK_SPEND_LESS, 0, budget);
    }
    packer_free(&packer);
    return code;
}
