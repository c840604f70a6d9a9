/* The search under max_open, on its own. */
#include "search/lns/anneal.h"
#include "search/lns/window.h"
#include "support/brute.h"
#include "support/stage.h"

static const int64_t BRIEF = WORK_PER_SECOND / 500;

static anlcp_code open_search(struct solver *solver, struct budget *budget)
{
    struct budget part = budget_part(budget, 0.5, ANLCP_UNLIMITED);
    anlcp_code code = open_start(solver, &part);
    return code == ANLCP_OK && !solver_proved(solver) ? anneal_search(solver, budget, 1) : code;
}

static void tiny_orders_reach_the_best_plan_under_every_rule(void **state)
{
    (void)state;
    int feasible = 0;
    int best_cost = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        struct random random = random_stream(seed, 0);
        struct fixture fixture;
        brute_order(&fixture, &random, FEATURE_ALL);
        fixture.rules.max_open = (int64_t)(seed % 2);
        fixture_start(&fixture);
        struct score best = brute_best(&fixture.problem, NULL);
        stage_run(&fixture, open_search, BRIEF);
        assert_false(score_better(&fixture.solver.score, &best));
        assert_int_equal(solver_feasible(&fixture.solver), score_feasible(&best));
        feasible += score_feasible(&best);
        best_cost += score_feasible(&best) && !cost_below(best.cost, fixture.solver.score.cost);
        fixture_free(&fixture);
    }
    assert_true(feasible >= 100);
    assert_in_range(best_cost, feasible * 97 / 100, feasible);
}

static void a_plan_that_only_needs_sorting_is_kept(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 100, "70x1 60x1 30x2 20x2 10x5");
    fixture.rules.max_open = 1;
    fixture.rules.c2 = 0;
    fixture_start(&fixture);
    struct cut cuts[][3] = {{{0, 1}, {2, 1}}, {{1, 1}, {4, 2}}, {{2, 1}, {3, 2}, {4, 3}}};
    struct pattern runs[] = {{0, 2, cuts[0], 1}, {0, 2, cuts[1], 1}, {0, 3, cuts[2], 1}};
    assert_int_equal(solver_offer(&fixture.solver, &(struct solution){runs, 3, 0}, "given"),
                     ANLCP_OK);
    assert_int_equal(fixture.solver.score.excess, 1);
    stage_run(&fixture, open_search, BRIEF);
    assert_true(solver_proved(&fixture.solver));
    assert_string_equal(fixture.solver.stage, "given");
    assert_true(pattern_same(&fixture.solver.best.patterns[1], &runs[2]));
    fixture_free(&fixture);
}

static void start_random(struct fixture *fixture, int64_t stock, int rows, int64_t max_open)
{
    struct random random = random_stream(5, 0);
    fixture_random(fixture, &random, stock, rows, stock / 2, 200);
    fixture->rules.max_open = max_open;
    fixture->rules.c2 = 0;
}

/* Plans with one length to a pattern keep any limit, and take over 10% more. */
static void long_plans_keep_the_limit_with_little_waste(void **state)
{
    (void)state;
    for (int64_t max_open = 1; max_open <= 3; max_open++) {
        struct fixture fixture;
        start_random(&fixture, max_open == 2 ? 100000 : 2000, 400, max_open);
        fixture.rules.over = max_open == 3 ? 0 : ANLCP_UNLIMITED;
        fixture_start(&fixture);
        stage_run(&fixture, open_search, 50 * BRIEF);
        assert_true(solver_feasible(&fixture.solver));
        assert_true(fixture.solver.score.cost < 1.03 * fixture.solver.bound);
        fixture_free(&fixture);
    }
}

static void scarce_stocks_and_limits_on_the_plan_hold_together(void **state)
{
    (void)state;
    struct fixture fixture;
    start_random(&fixture, 1000, 20, 2);
    int64_t total = 0;
    for (int r = 0; r < fixture.order.row_count; r++) {
        total += fixture.order.rows[r].length / ANLCP_UNIT * fixture.order.rows[r].demand;
    }
    fixture.order.stocks[0].available = total * 53 / 100 / 1000;
    fixture_stock(&fixture, 700, total * 53 / 100 / 700, COST_BY_LENGTH);
    fixture.rules.max_setups = 14;
    fixture.rules.max_distinct = 3;
    fixture.rules.min_run = 3;
    fixture_start(&fixture);
    stage_run(&fixture, open_search, 50 * BRIEF);
    assert_true(solver_feasible(&fixture.solver));
    fixture_free(&fixture);
}

static void one_seed_gives_one_plan_within_the_budget(void **state)
{
    (void)state;
    struct fixture fixtures[2];
    for (int k = 0; k < 2; k++) {
        start_random(&fixtures[k], 1000, 30, 1);
        fixture_start(&fixtures[k]);
        assert_in_range(stage_run(&fixtures[k], open_search, 10 * BRIEF), 10 * BRIEF, 11 * BRIEF);
    }
    const struct solution *plan = &fixtures[0].solver.best;
    assert_int_equal(plan->size, fixtures[1].solver.best.size);
    for (int p = 0; p < plan->size; p++) {
        assert_true(pattern_same(&plan->patterns[p], &fixtures[1].solver.best.patterns[p]));
    }
    fixture_free(&fixtures[0]);
    fixture_free(&fixtures[1]);
}

static void a_spent_budget_still_gives_a_plan(void **state)
{
    (void)state;
    struct fixture fixture;
    start_random(&fixture, 1000, 30, 0);
    fixture_start(&fixture);
    stage_run(&fixture, open_search, 0);
    assert_true(solver_feasible(&fixture.solver));
    fixture_free(&fixture);
}

static void a_window_counts_as_the_whole_plan_does(void **state)
{
    (void)state;
    enum { RUNS = 8, ITEMS = 10 };
    struct random random = random_stream(1, 0);
    struct problem problem = {.m = ITEMS, .max_open = 2};
    struct arena arena = {0};
    struct draft draft = {.problem = &problem};
    struct budget budget = budget_make(NULL, ANLCP_UNLIMITED, HUGE_VAL);
    struct window window;
    window_init(&window, &problem, &draft, &budget, &arena);
    for (int trial = 0; trial < 300; trial++) {
        struct cut cuts[RUNS][2];
        struct pattern runs[RUNS];
        for (int p = 0; p < RUNS; p++) {
            cuts[p][0] = (struct cut){random_index(&random, ITEMS / 2), 1};
            cuts[p][1] = (struct cut){ITEMS / 2 + random_index(&random, ITEMS / 2), 1};
            runs[p] = (struct pattern){0, 2, cuts[p], 1};
        }
        int from = random_index(&random, RUNS);
        int to = (int)random_between(&random, from, RUNS);
        draft.plan = (struct solution){runs, RUNS, 0};
        window_set(&window, from, to);
        int64_t overflow = draft.totals.overflow;
        for (int gap = from; gap <= to; gap++) {
            unsigned sides[2] = {0, 0};
            for (int p = 0; p < RUNS; p++) {
                sides[p < gap] |= 1U << cuts[p][0].item | 1U << cuts[p][1].item;
            }
            int open = __builtin_popcount(sides[0] & sides[1]);
            assert_int_equal(window.open[gap - from], open);
            overflow -= max64(0, open - problem.max_open);
        }
        assert_int_equal(overflow, 0);
    }
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tiny_orders_reach_the_best_plan_under_every_rule),
        cmocka_unit_test(a_plan_that_only_needs_sorting_is_kept),
        cmocka_unit_test(long_plans_keep_the_limit_with_little_waste),
        cmocka_unit_test(scarce_stocks_and_limits_on_the_plan_hold_together),
        cmocka_unit_test(one_seed_gives_one_plan_within_the_budget),
        cmocka_unit_test(a_spent_budget_still_gives_a_plan),
        cmocka_unit_test(a_window_counts_as_the_whole_plan_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
