#include "support/brute.h"

#include <math.h>

enum { MOST_ITEMS = 8, MOST_STOCKS = 8 };

struct trial {
    const struct problem *problem;
    struct solution all; /* every allowed pattern */
    int last_holder[MOST_ITEMS];
    int64_t made[MOST_ITEMS], used[MOST_STOCKS];
    struct pattern chosen[64];
    int size;
    double cheapest_run;
    struct solution best;
    struct score score;
};

static void list_patterns(struct trial *trial, struct cut *cuts, int size, int item, int64_t room)
{
    const struct problem *problem = trial->problem;
    if (item == problem->m) {
        for (int s = 0; s < problem->stock_count; s++) {
            struct pattern pattern = {s, size, cuts, 1};
            if (pattern_allowed(problem, &pattern)) {
                for (int c = 0; c < size; c++) {
                    trial->last_holder[cuts[c].item] = trial->all.size;
                }
                assert_true(solution_append(&trial->all, &pattern));
            }
        }
        return;
    }
    /* Only min_used can call for more pieces than the order has. */
    int64_t most = problem->min_used > 0 ? problem->high[item] : problem->demand[item];
    for (int64_t pieces = min64(most, room / problem->width[item]); pieces >= 0; pieces--) {
        cuts[size] = (struct cut){item, pieces};
        list_patterns(trial, cuts, size + (pieces > 0), item + 1,
                      room - pieces * problem->width[item]);
    }
}

static struct score score_chosen(struct trial *trial, const struct problem *problem)
{
    struct score score;
    assert_true(score_solution(problem, &(struct solution){trial->chosen, trial->size, 0}, &score));
    return score;
}

static void swap(struct pattern *a, struct pattern *b)
{
    struct pattern kept = *a;
    *a = *b;
    *b = kept;
}

/* The lengths that stand both among the first `placed` patterns and among the rest. */
static int64_t open_after(const struct trial *trial, int placed)
{
    unsigned items[2] = {0, 0};
    for (int p = 0; p < trial->size; p++) {
        for (int c = 0; c < trial->chosen[p].size; c++) {
            items[p < placed] |= 1U << trial->chosen[p].cuts[c].item;
        }
    }
    return __builtin_popcount(items[0] & items[1]);
}

/* `score` leaves out the open lengths, of which there were at most `open` so far. */
static void try_orders(struct trial *trial, int placed, const struct score *score, int64_t open)
{
    open = max64(open, open_after(trial, placed));
    struct score hope = *score;
    hope.excess += max64(0, open - trial->problem->max_open);
    if (placed == trial->size && score_better(&hope, &trial->score)) {
        trial->score = score_chosen(trial, trial->problem);
        assert_true(solution_copy(&trial->best, &(struct solution){trial->chosen, trial->size, 0}));
    }
    for (int p = placed; p < trial->size && score_better(&hope, &trial->score); p++) {
        swap(&trial->chosen[placed], &trial->chosen[p]);
        try_orders(trial, placed + 1, score, open);
        swap(&trial->chosen[placed], &trial->chosen[p]);
    }
}

/* Adds a run, or with a negative count takes it back. Returns whether highs and stocks hold. */
static bool cut_run(struct trial *trial, const struct pattern *pattern, int64_t count)
{
    trial->used[pattern->stock] += count;
    bool holds = trial->used[pattern->stock] <= trial->problem->stocks[pattern->stock].available;
    for (int c = 0; c < pattern->size; c++) {
        int item = pattern->cuts[c].item;
        trial->made[item] += count * pattern->cuts[c].pieces;
        holds &= trial->made[item] <= trial->problem->high[item];
    }
    return holds;
}

/* The run after which every length of the pattern is complete. */
static int64_t longest_useful_run(const struct trial *trial, const struct pattern *pattern)
{
    int64_t longest = 0;
    for (int c = 0; c < pattern->size; c++) {
        int item = pattern->cuts[c].item;
        int64_t missing = max64(0, trial->problem->demand[item] - trial->made[item]);
        longest = max64(longest, ceil_div(missing, pattern->cuts[c].pieces));
    }
    return longest;
}

/* The missing length that no pattern from `next` on can supply. */
static double lost_length(const struct trial *trial, int next)
{
    const struct problem *problem = trial->problem;
    double lost = 0;
    for (int i = 0; i < problem->m; i++) {
        if (trial->last_holder[i] < next) {
            lost += objective_uncut(problem, i, trial->made[i]);
        }
    }
    return lost;
}

/* A run that supplies nothing is of use only if it is free and has a remnant; `idle` allows one. */
static void try_plans(struct trial *trial, int next, bool idle)
{
    const struct problem *problem = trial->problem;
    struct problem unordered = *problem;
    unordered.max_open = ANLCP_UNLIMITED;
    struct score hope = score_chosen(trial, &unordered);
    try_orders(trial, 0, &hope, 0);
    hope.remnant = INT64_MAX;
    hope.cost += trial->cheapest_run;
    hope.excess += hope.setups >= problem->max_setups;
    hope.excess += hope.objects >= problem->max_objects;
    for (int p = next; p < trial->all.size; p++) {
        hope.uncut = lost_length(trial, p);
        if (!score_better(&hope, &trial->score)) {
            return;
        }
        struct pattern pattern = trial->all.patterns[p];
        int64_t useful = longest_useful_run(trial, &pattern);
        for (pattern.count = useful > 0 || idle ? max64(useful, problem->min_run) : 0;
             pattern.count >= problem->min_run; pattern.count--) {
            if (cut_run(trial, &pattern, pattern.count)) {
                assert_true(trial->size < (int)(sizeof trial->chosen / sizeof *trial->chosen));
                trial->chosen[trial->size++] = pattern;
                try_plans(trial, p + 1, idle && useful > 0);
                trial->size--;
            }
            cut_run(trial, &pattern, -pattern.count);
        }
    }
}

struct score brute_best(const struct problem *problem, struct solution *best)
{
    assert_true(problem->m <= MOST_ITEMS && problem->stock_count <= MOST_STOCKS);
    struct trial trial = {.problem = problem, .cheapest_run = HUGE_VAL};
    for (int s = 0; s < problem->stock_count; s++) {
        trial.cheapest_run = fmin(trial.cheapest_run, objective_run_cost(problem, s, 1));
    }
    struct cut cuts[MOST_ITEMS + 1];
    list_patterns(&trial, cuts, 0, 0, problem_capacity(problem));
    trial.score = score_chosen(&trial, problem);
    try_plans(&trial, 0, problem->remnant > 0 && trial.cheapest_run == 0);
    solution_clear(&trial.all);
    if (best) {
        *best = trial.best;
    } else {
        solution_clear(&trial.best);
    }
    return trial.score;
}

static bool drawn(struct random *random, unsigned feature)
{
    return random_index(random, 3) == 0 && feature != 0;
}

/* A value from low to high if the feature is drawn. */
static int64_t draw_rule(struct random *random, unsigned feature, int64_t low, int64_t high,
                         int64_t otherwise)
{
    return drawn(random, feature) ? random_between(random, low, high) : otherwise;
}

static void draw_stocks(struct fixture *fixture, struct random *random, unsigned features,
                        int64_t longest)
{
    int64_t kinds = draw_rule(random, features & FEATURE_STOCKS, 2, 3, 1);
    bool limited = drawn(random, features & FEATURE_LIMITED_STOCK);
    bool priced = kinds > 1 && random_index(random, 2) == 0;
    for (int s = 0; s < kinds; s++) {
        int64_t length = s == 0 ? longest : random_between(random, longest / 2, longest);
        bool counted = limited && random_index(random, 4) > 0;
        int64_t available = counted ? random_between(random, 1, 5 - kinds) : ANLCP_UNLIMITED;
        double cost = priced ? 0.25 * (double)random_between(random, 1, 8) : COST_BY_LENGTH;
        fixture_stock(fixture, length, available, cost);
    }
}

static void draw_rules(struct rules *rules, struct random *random, unsigned features, int64_t room)
{
    const int64_t none = ANLCP_UNLIMITED;
    static const double setup_costs[] = {0, 0, 0.3, 1, 1, 5};
    rules->c1 = random_index(random, 4) == 0 ? 2.5 : 1;
    rules->c2 = setup_costs[random_index(random, 6)];
    rules->kerf = random_index(random, 4) == 0 ? ANLCP_UNIT : 0;
    rules->under = random_index(random, 8) == 0 ? 34 * ANLCP_UNIT : 0;
    rules->over = drawn(random, features & FEATURE_HIGH)
                      ? (random_index(random, 3) == 0) * (50 * ANLCP_UNIT)
                      : none;
    rules->max_pieces = draw_rule(random, features & FEATURE_MAX_PIECES, 2, 3, none);
    rules->max_distinct = draw_rule(random, features & FEATURE_MAX_DISTINCT, 1, 2, none);
    rules->min_used =
        draw_rule(random, features & FEATURE_MIN_USED, room / 3, room * 4 / 5, 0) * ANLCP_UNIT;
    rules->min_run = draw_rule(random, features & FEATURE_MIN_RUN, 2, 3, 1);
    rules->max_objects = draw_rule(random, features & FEATURE_MAX_OBJECTS, 2, 7, none);
    rules->max_setups = draw_rule(random, features & FEATURE_MAX_SETUPS, 1, 4, none);
    rules->max_open = draw_rule(random, features & FEATURE_MAX_OPEN, 1, 2, none);
    rules->remnant = draw_rule(random, features & FEATURE_REMNANT, 1, room / 2, 0) * ANLCP_UNIT;
}

void brute_order(struct fixture *fixture, struct random *random, unsigned features)
{
    fixture_init(fixture);
    int64_t room = random_between(random, 16, 30);
    int64_t trim = random_index(random, 6) == 0;
    draw_stocks(fixture, random, features, room + 2 * trim);
    draw_rules(&fixture->rules, random, features, room);
    fixture->rules.trim = trim * ANLCP_UNIT;
    int64_t pieces = 9;
    for (int64_t rows = min64(4, random_between(random, 1, 5)); rows > 0; rows--) {
        int64_t demand = random_between(random, 1, min64(5, pieces - rows + 1));
        int64_t longest = random_index(random, 3) == 0 ? room : room / 2;
        fixture_row(fixture, random_between(random, room / 5, longest), demand);
        pieces -= demand;
    }
}

void brute_shop_order(struct fixture *fixture, struct random *random, unsigned features)
{
    brute_order(fixture, random, features);
    struct rules *rules = &fixture->rules;
    rules->keep_offcuts = draw_rule(random, features & FEATURE_KEEP_OFFCUTS, 2, 9, 0) * ANLCP_UNIT;
    rules->offcuts_first = drawn(random, features & FEATURE_OFFCUTS_FIRST);
    bool ranked = features & FEATURE_PRIORITY && random_index(random, 2) == 0;
    bool ranged = random_index(random, 3) == 0;
    for (int r = 0; r < fixture->order.row_count; r++) {
        struct order_row *row = &fixture->order.rows[r];
        row->priority = ranked ? random_between(random, 0, 3) : 0;
        row->has_least = ranged && random_index(random, 2) == 0;
        row->least = row->has_least ? random_between(random, 0, row->demand) : 0;
    }
    if (rules->offcuts_first && fixture->order.stock_count < MOST_STOCKS) {
        fixture_stock(fixture, random_between(random, 5, 16), random_between(random, 1, 2),
                      COST_BY_LENGTH);
    }
}
