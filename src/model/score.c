#include "model/score.h"

#include <math.h>

#include "base/integer.h"

bool cost_below(double a, double b)
{
    return a < b && b - a > 1e-13 * fabs(a);
}

static void score_patterns(const struct problem *problem, const struct solution *solution,
                           int64_t *used, struct score *score)
{
    for (int p = 0; p < solution->size; p++) {
        const struct pattern *pattern = &solution->patterns[p];
        used[pattern->stock] = capped_add(used[pattern->stock], pattern->count);
        if (!pattern_allowed(problem, pattern) || pattern->count < problem->min_run) {
            score->broken = true;
        } else if (problem->remnant > 0) {
            anlcp_length left = problem->stocks[pattern->stock].length -
                                pattern_width(problem, pattern) * problem->step;
            score->remnant = p == 0 ? left : max64(score->remnant, left);
        }
    }
    for (int s = 0; s < problem->stock_count; s++) {
        score->broken |= used[s] > problem->stocks[s].available;
        score->objects = capped_add(score->objects, used[s]);
        score->material += (double)used[s] * problem->stocks[s].weight;
    }
    score->setups = solution->size;
    score->cost = problem->c1 * score->material + problem->c2 * (double)score->setups;
}

static void score_items(const struct problem *problem, const int64_t *made, struct score *score)
{
    for (int i = 0; i < problem->m; i++) {
        score->broken |= made[i] > problem->high[i];
        score->surplus = capped_add(score->surplus, max64(0, made[i] - problem->demand[i]));
        score->uncut += (double)max64(0, problem->low[i] - made[i]) *
                        (double)(problem->width[i] - problem->kerf);
    }
}

/* `runs` and `begun` are zeroed work space for each item. */
static int64_t most_open(const struct solution *solution, int *runs, bool *begun)
{
    for (int p = 0; p < solution->size; p++) {
        for (int c = 0; c < solution->patterns[p].size; c++) {
            runs[solution->patterns[p].cuts[c].item]++;
        }
    }
    int64_t open = 0;
    int64_t most = 0;
    for (int p = 0; p < solution->size; p++) {
        for (int c = 0; c < solution->patterns[p].size; c++) {
            int item = solution->patterns[p].cuts[c].item;
            open += !begun[item];
            begun[item] = true;
            open -= --runs[item] == 0;
        }
        most = max64(most, open);
    }
    return most;
}

bool score_solution(const struct problem *problem, const struct solution *solution,
                    struct score *score)
{
    struct arena arena = {0};
    int64_t *made = ARENA_NEW(&arena, int64_t, problem->m + problem->stock_count);
    int *runs = ARENA_NEW(&arena, int, problem->m);
    bool *begun = ARENA_NEW(&arena, bool, problem->m);
    bool enough = made && runs && begun;
    if (enough) {
        *score = (struct score){0};
        score_patterns(problem, solution, made + problem->m, score);
        solution_production(problem, solution, made);
        score_items(problem, made, score);
        int64_t open = problem->max_open < problem->m ? most_open(solution, runs, begun) : 0;
        score->excess = capped_add(max64(0, score->objects - problem->max_objects),
                                   max64(0, score->setups - problem->max_setups) +
                                       max64(0, open - problem->max_open));
    }
    arena_free(&arena);
    return enough;
}

bool score_feasible(const struct score *score)
{
    return !score->broken && score->uncut == 0 && score->excess == 0;
}

bool score_better(const struct score *a, const struct score *b)
{
    if (a->broken != b->broken) {
        return b->broken;
    }
    if (a->uncut != b->uncut) {
        return a->uncut < b->uncut;
    }
    if (a->excess != b->excess) {
        return a->excess < b->excess;
    }
    if (cost_below(a->cost, b->cost) || cost_below(b->cost, a->cost)) {
        return a->cost < b->cost;
    }
    if (a->remnant != b->remnant) {
        return a->remnant > b->remnant;
    }
    if (a->setups != b->setups) {
        return a->setups < b->setups;
    }
    return a->surplus != b->surplus ? a->surplus < b->surplus : a->objects < b->objects;
}
