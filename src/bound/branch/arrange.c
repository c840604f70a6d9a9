#include "bound/branch/arrange.h"

#include <string.h>

enum { MOST_ARRANGED = 12 };

struct arrangement {
    int count;
    int64_t most_open;
    uint64_t items[MOST_ARRANGED];
    int order[MOST_ARRANGED];
    bool tried[1 << MOST_ARRANGED]; /* for each set of patterns */
    int64_t steps;
};

static bool continue_order(struct arrangement *arrangement, unsigned cut, int placed)
{
    if (arrangement->tried[cut]) {
        return false;
    }
    arrangement->tried[cut] = true;
    arrangement->steps++;
    uint64_t sides[2] = {0, 0};
    for (int p = 0; p < arrangement->count; p++) {
        sides[cut >> p & 1] |= arrangement->items[p];
    }
    if (__builtin_popcountll(sides[0] & sides[1]) > arrangement->most_open) {
        return false;
    }
    for (int p = 0; p < arrangement->count; p++) {
        if (!(cut >> p & 1) && continue_order(arrangement, cut | 1U << p, placed + 1)) {
            arrangement->order[placed] = p;
            return true;
        }
    }
    return placed == arrangement->count;
}

static void arrange(struct solution *plan, int64_t max_open, struct budget *budget)
{
    struct arrangement arrangement = {.count = plan->size, .most_open = max_open};
    struct pattern given[MOST_ARRANGED];
    for (int p = 0; p < plan->size; p++) {
        given[p] = plan->patterns[p];
        for (int c = 0; c < given[p].size; c++) {
            arrangement.items[p] |= UINT64_C(1) << given[p].cuts[c].item;
        }
    }
    while (!continue_order(&arrangement, 0, 0)) {
        memset(arrangement.tried, 0, (size_t)1 << plan->size);
        arrangement.most_open++;
    }
    for (int p = 0; p < arrangement.count; p++) {
        plan->patterns[p] = given[arrangement.order[p]];
    }
    budget_spend(budget, 100 + 5 * arrangement.steps * plan->size);
}

enum outcome arrange_and_offer(struct solver *solver, const struct pattern *runs, int count,
                               struct budget *budget)
{
    struct solution plan = {0};
    bool enough = true;
    for (int r = 0; r < count && enough; r++) {
        enough = solution_add(&plan, &runs[r]);
    }
    bool ordered = solver->problem->max_open >= solver->problem->m;
    if (enough && !ordered && plan.size <= MOST_ARRANGED) {
        arrange(&plan, solver->problem->max_open, budget);
        ordered = true;
    }
    enough = enough && solver_offer(solver, &plan, "exact") == ANLCP_OK;
    solution_clear(&plan);
    budget_spend(budget, 500 + 100 * (int64_t)count);
    return !enough ? OUTCOME_NO_MEMORY : ordered ? OUTCOME_FOUND : OUTCOME_UNKNOWN;
}
