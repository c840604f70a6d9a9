/* The score of a plan, and the ranking of scores. */
#include "model/objective.h"

double objective_uncut_by_priority(const struct problem *problem, int item, int64_t made)
{
    double pieces = 0;
    for (int t = problem->first_tier[item]; t < problem->first_tier[item + 1]; t++) {
        int64_t end = min64(problem->tiers[t].end, problem->low[item]);
        if (end > made) {
            pieces += problem->tiers[t].weight * (double)(end - made);
            made = end;
        }
    }
    pieces += (double)max64(0, problem->low[item] - made);
    return pieces * (double)(problem->width[item] - problem->kerf);
}

/* All of score_add_run() that depends on the run's pieces. */
static void add_offcuts(const struct problem *problem, struct score *score, int stock,
                        int64_t width, int64_t frequency)
{
    if (problem->remnant > 0) {
        anlcp_length left = problem->stocks[stock].length - width * problem->step;
        score->remnant = score->setups == 0 ? left : max64(score->remnant, left);
    }
    if (problem->keep_offcuts > 0) {
        anlcp_length offcut = objective_offcut(problem, stock, width);
        anlcp_length kept = offcut >= problem->keep_offcuts ? offcut : 0;
        score->rack.scrap += (wide)(problem->stocks[stock].length - kept) * frequency;
        score->rack.offcuts = capped_add(score->rack.offcuts, kept > 0 ? frequency : 0);
        score->rack.longest = max64(score->rack.longest, kept);
    }
    score->setups++;
}

static void add_objects(const struct problem *problem, struct score *score, int stock,
                        int64_t objects)
{
    const struct stock *kind = &problem->stocks[stock];
    double material = (double)objects * kind->weight;
    score->objects = capped_add(score->objects, objects);
    score->stock_length += (wide)objects * kind->length;
    score->material += material;
    if (problem->offcuts_first && kind->available == ANLCP_UNLIMITED) {
        score->bought += material;
    }
    score->cost = objective_cost(problem, score->material, (double)score->setups);
}

void score_add_run(const struct problem *problem, struct score *score, int stock, int64_t width,
                   int64_t frequency)
{
    add_offcuts(problem, score, stock, width, frequency);
    add_objects(problem, score, stock, frequency);
}

void score_add_item(const struct problem *problem, struct score *score, int item, int64_t made)
{
    int64_t demand = problem->demand[item];
    int64_t shortfall = max64(0, demand - max64(made, problem->low[item]));
    score->uncut += objective_uncut(problem, item, made);
    score->shortfall += shortfall;
    score->surplus = capped_add(score->surplus, max64(0, made - demand));
    if (problem->keep_offcuts > 0) {
        score->rack.shortfall += shortfall;
        score->rack.scrap -= (wide)min64(made, demand) * problem->length[item];
    }
}

/* The material is summed stock by stock, so that it does not depend on the order of the runs.
 * `used` is zeroed work space for each stock. */
static void add_runs(const struct problem *problem, const struct solution *solution, int64_t *used,
                     struct score *score)
{
    for (int p = 0; p < solution->size; p++) {
        const struct pattern *pattern = &solution->patterns[p];
        bool allowed = pattern_allowed(problem, pattern);
        score->broken |= !allowed || pattern->count < problem->min_run;
        used[pattern->stock] = capped_add(used[pattern->stock], pattern->count);
        add_offcuts(problem, score, pattern->stock, allowed ? pattern_width(problem, pattern) : 0,
                    pattern->count);
    }
    for (int s = 0; s < problem->stock_count; s++) {
        score->broken |= used[s] > problem->stocks[s].available;
        add_objects(problem, score, s, used[s]);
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
        add_runs(problem, solution, made + problem->m, score);
        solution_production(problem, solution, made);
        for (int i = 0; i < problem->m; i++) {
            score->broken |= made[i] > problem->high[i];
            score_add_item(problem, score, i, made[i]);
        }
        int64_t open = problem->max_open < problem->m ? most_open(solution, runs, begun) : 0;
        score->excess = capped_add(objective_excess(problem, score->objects, score->setups),
                                   max64(0, open - problem->max_open));
    }
    arena_free(&arena);
    return enough;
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
    if (!cost_equal(a->bought, b->bought)) {
        return a->bought < b->bought;
    }
    return cost_equal(a->cost, b->cost) ? score_wins_tie(a, b) : a->cost < b->cost;
}

bool score_wins_tie(const struct score *a, const struct score *b)
{
    /* Each row is a tie-break, won by `a` if its first number is the smaller. */
    const wide ties[][2] = {
        {b->remnant, a->remnant},           {a->rack.shortfall, b->rack.shortfall},
        {a->rack.scrap, b->rack.scrap},     {a->rack.offcuts, b->rack.offcuts},
        {b->rack.longest, a->rack.longest}, {a->setups, b->setups},
        {a->shortfall, b->shortfall},       {a->surplus, b->surplus},
        {a->stock_length, b->stock_length}, {a->objects, b->objects}};
    for (size_t t = 0; t < sizeof ties / sizeof *ties; t++) {
        if (ties[t][0] != ties[t][1]) {
            return ties[t][0] < ties[t][1];
        }
    }
    return false;
}

bool score_may_improve(const struct problem *problem, const struct score *best, double material,
                       int64_t setups)
{
    if (!score_feasible(best) || best->bought > 0) {
        return true;
    }
    /* A search's running total of material may have drifted a little. */
    double cost = objective_cost(problem, material, (double)setups);
    if (fabs(cost - best->cost) > 1e-10 * best->cost) {
        return cost < best->cost;
    }
    return setups <= best->setups || problem->remnant > 0 || problem->keep_offcuts > 0;
}
