/* There is a row for each item and then one for each stock. The first columns are the pieces left
 * uncut, at their length; the patterns follow, at a cost that only breaks ties. */
#include "search/store/shortage.h"

#include <math.h>

#include "base/error.h"
#include "colgen/lp.h"

static const double OBJECT_LENGTH = 1000; /* of the longest stock, in the objective */
static const double OBJECT_COST = 0.1;    /* of the dearest */
static const double LEAST_GAIN = 1e-6;

struct shortage {
    const struct problem *problem;
    struct packer *packer;
    struct lp *lp;
    struct pool patterns;
    double cost_per_weight;
    int *rows;
    double *values;
    struct want *wants;
    double *factors, *stock_duals;
};

static double cost_of(const struct shortage *shortage, int stock)
{
    return shortage->cost_per_weight * shortage->problem->stocks[stock].weight;
}

/* Skips a pattern that is known. False when memory runs out. */
static bool add_pattern(struct shortage *shortage, const struct pattern *pattern)
{
    if (pool_find(&shortage->patterns, pattern) >= 0) {
        return true;
    }
    for (int c = 0; c < pattern->size; c++) {
        shortage->rows[c] = pattern->cuts[c].item;
        shortage->values[c] = (double)pattern->cuts[c].pieces;
    }
    shortage->rows[pattern->size] = shortage->problem->m + pattern->stock;
    shortage->values[pattern->size] = 1;
    return pool_add(&shortage->patterns, pattern) >= 0 &&
           lp_add_column(shortage->lp, cost_of(shortage, pattern->stock), pattern->size + 1,
                         shortage->rows, shortage->values) >= 0;
}

static double limit_of(int64_t count)
{
    return count == ANLCP_UNLIMITED ? HUGE_VAL : (double)count;
}

static bool set_up(struct shortage *shortage, const struct solution *start)
{
    const struct problem *problem = shortage->problem;
    double dearest = 0;
    for (int s = 0; s < problem->stock_count; s++) {
        lp_set_row(shortage->lp, problem->m + s, -HUGE_VAL, limit_of(problem->stocks[s].available));
        dearest = fmax(dearest, problem->stocks[s].weight);
    }
    shortage->cost_per_weight = dearest > 0 ? OBJECT_COST / dearest : 0;
    double per_step = OBJECT_LENGTH / (double)problem_capacity(problem);
    bool enough = true;
    for (int i = 0; enough && i < problem->m; i++) {
        const double one = 1;
        double length = per_step * (double)(problem->width[i] - problem->kerf);
        shortage->wants[i] = (struct want){i, problem->width[i], problem->low[i], problem->high[i]};
        lp_set_row(shortage->lp, i, (double)problem->low[i], limit_of(problem->high[i]));
        enough = lp_add_column(shortage->lp, length, 1, &i, &one) >= 0;
    }
    for (int p = 0; enough && p < start->size; p++) {
        enough = add_pattern(shortage, &start->patterns[p]);
    }
    return enough;
}

/* Adds the best pattern of each stock, if it pays. */
static bool price(struct shortage *shortage, struct budget *budget)
{
    const struct problem *problem = shortage->problem;
    for (int i = 0; i < problem->m; i++) {
        shortage->factors[i] = lp_dual(shortage->lp, i) / (double)problem->width[i];
    }
    for (int s = 0; s < problem->stock_count; s++) {
        shortage->stock_duals[s] = lp_dual(shortage->lp, problem->m + s);
    }
    for (int s = 0; s < problem->stock_count; s++) {
        if (problem->stocks[s].available < problem->min_run || problem->stocks[s].capacity <= 0) {
            continue;
        }
        struct worth worth = {.factors = shortage->factors, .thorough = true};
        struct pattern pattern = packer_fill(shortage->packer, slot_of(problem, s, 1),
                                             shortage->wants, problem->m, worth, budget);
        double gain = shortage->stock_duals[s] - cost_of(shortage, s);
        for (int c = 0; c < pattern.size; c++) {
            int item = pattern.cuts[c].item;
            gain +=
                shortage->factors[item] * (double)(problem->width[item] * pattern.cuts[c].pieces);
        }
        if (pattern.size > 0 && gain > LEAST_GAIN && !add_pattern(shortage, &pattern)) {
            return false;
        }
    }
    return true;
}

static bool round_down(const struct shortage *shortage, struct solution *plan)
{
    solution_clear(plan);
    for (int p = 0; p < shortage->patterns.size; p++) {
        struct pattern pattern = shortage->patterns.patterns[p];
        pattern.count = (int64_t)(lp_value(shortage->lp, shortage->problem->m + p) + 1e-6);
        if (pattern.count >= shortage->problem->min_run && !solution_append(plan, &pattern)) {
            return false;
        }
    }
    return true;
}

/* A failure of the LP solver ends it as the budget does. */
static bool generate(struct shortage *shortage, struct solution *plan, struct budget *budget)
{
    int known = -1;
    while (known < shortage->patterns.size) {
        known = shortage->patterns.size;
        enum lp_result result = lp_solve(shortage->lp, budget);
        if (result != LP_OPTIMAL) {
            return result != LP_NO_MEMORY;
        }
        if (!round_down(shortage, plan) || !price(shortage, budget)) {
            return false;
        }
    }
    return true;
}

anlcp_code shortage_plan(struct solver *solver, struct packer *packer, struct solution *plan,
                         struct budget *budget)
{
    const struct problem *problem = solver->problem;
    struct arena arena = {0};
    struct shortage shortage = {
        .problem = problem,
        .packer = packer,
        .lp = lp_new(problem->m + problem->stock_count),
        .rows = ARENA_NEW(&arena, int, problem->m + 1),
        .values = ARENA_NEW(&arena, double, problem->m + 1),
        .wants = ARENA_NEW(&arena, struct want, problem->m),
        .factors = ARENA_NEW(&arena, double, problem->m),
        .stock_duals = ARENA_NEW(&arena, double, problem->stock_count),
    };
    bool enough = shortage.lp != NULL && !arena.failed && set_up(&shortage, &solver->best) &&
                  generate(&shortage, plan, budget);
    lp_free(shortage.lp);
    pool_clear(&shortage.patterns);
    arena_free(&arena);
    if (!enough) {
        return FAIL_MEMORY(&solver->error);
    }
    return ANLCP_OK;
}
