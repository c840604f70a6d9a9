#include "search/profile/needs.h"

#include "base/integer.h"

/* Rounding a width up then wastes 1/16000 of the stock, on average. */
enum { NEEDS_CAPACITY = 8191 };

static int most_used_stock(const struct solution *plan)
{
    int chosen = 0;
    int64_t most = 0;
    for (int p = 0; p < plan->size; p++) {
        int64_t objects = 0;
        for (int q = p; q < plan->size; q++) {
            objects +=
                plan->patterns[q].stock == plan->patterns[p].stock ? plan->patterns[q].count : 0;
        }
        if (objects > most) {
            most = objects;
            chosen = plan->patterns[p].stock;
        }
    }
    return chosen;
}

bool needs_scale(struct needs *needs, struct scaling *scaling, const struct problem *problem,
                 const struct solution *plan)
{
    int stock = most_used_stock(plan);
    int64_t capacity = problem->stocks[stock].capacity;
    int64_t step = ceil_div(max64(1, capacity), NEEDS_CAPACITY);
    int64_t most = 1;
    int tight = 0;
    for (int i = 0; i < problem->m; i++) {
        most = max64(most, problem->low[i]);
        tight += problem->high[i] - problem->low[i] < 2;
    }
    int64_t objects = ceil_div(most, NEEDS_DEMAND);
    *needs = (struct needs){.count = problem->m,
                            .capacity = (int)(capacity / step),
                            .exact = objects == 1 && 4 * tight > problem->m};
    *scaling = (struct scaling){.stock = stock,
                                .objects = objects,
                                .least_run = (int)ceil_div(problem->min_run, objects),
                                .most_run = (int)ceil_div(most, objects)};
    for (int i = 0; i < problem->m; i++) {
        if (ceil_div(problem->width[i], step) > needs->capacity) {
            return false;
        }
        needs->width[i] = (int)ceil_div(problem->width[i], step);
        needs->need[i] = (int)ceil_div(problem->low[i], objects);
        scaling->material += (double)needs->width[i] * needs->need[i] / needs->capacity;
    }
    return scaling->least_run < scaling->most_run && scaling->material >= 1;
}
