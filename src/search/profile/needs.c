#include "search/profile/needs.h"

#include "model/objective.h"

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

/* The stock on which the whole order would cost least, so that a further stock does not lead the
 * search away from it. Failing that, the one that the plan uses most. */
static int main_stock(const struct problem *problem, const struct solution *plan)
{
    double total = 0;
    double one_of_each = 0;
    for (int i = 0; i < problem->m; i++) {
        total += (double)problem->width[i] * (double)problem->low[i];
        one_of_each += (double)problem->width[i];
    }
    int chosen = most_used_stock(plan);
    double least = HUGE_VAL;
    for (int s = 0; s < problem->stock_count; s++) {
        const struct stock *stock = &problem->stocks[s];
        double cost =
            objective_cost(problem, stock->weight * total, one_of_each) / (double)stock->capacity;
        if (stock->capacity >= problem->width[0] && cost < least &&
            (double)stock->available * (double)stock->capacity >= total) {
            least = cost;
            chosen = s;
        }
    }
    return chosen;
}

bool needs_scale(struct needs *needs, struct scaling *scaling, const struct problem *problem,
                 const struct solution *plan)
{
    int stock = main_stock(problem, plan);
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
