/* The material LP and the dive in it. */
#include "colgen/dive.h"
#include "colgen/lp.h"
#include "colgen/master.h"
#include "model/limits.h"
#include "support/brute.h"
#include "support/stage.h"

enum { MOST_ITEMS = 7, BILLION = 1000000000 };
static const unsigned DIVE_HONOURS =
    FEATURE_ALL & ~(FEATURE_MAX_SETUPS | FEATURE_MAX_OPEN | FEATURE_REMNANT);

/* With these the best plan often has patterns that no LP solution has. */
static const unsigned HARD_TO_DIVE = FEATURE_STOCKS | FEATURE_MIN_USED | FEATURE_MIN_RUN;

/* Adds every allowed pattern that goes on from `pattern` with the items from `item`. */
static void add_patterns(struct lp *lp, const struct problem *problem, enum master_patterns kind,
                         struct pattern pattern, int item)
{
    if (item == problem->m) {
        if (pattern_allowed(problem, &pattern)) {
            lp_add_pattern(lp, problem->stocks[pattern.stock].weight, &pattern);
        }
        return;
    }
    add_patterns(lp, problem, kind, pattern, item + 1);
    int64_t most = (problem->stocks[pattern.stock].capacity - pattern_width(problem, &pattern)) /
                   problem->width[item];
    most = kind == MASTER_PROPER ? min64(most, problem->low[item]) : most;
    pattern.size++;
    for (int64_t pieces = 1; pieces <= most; pieces++) {
        pattern.cuts[pattern.size - 1] = (struct cut){item, pieces};
        add_patterns(lp, problem, kind, pattern, item + 1);
    }
}

static double value_over_all_patterns(const struct problem *problem, enum master_patterns kind)
{
    struct cut cuts[MOST_ITEMS];
    struct lp *lp = lp_new(problem->m);
    for (int i = 0; i < problem->m; i++) {
        lp_set_row(lp, i, (double)problem->low[i], HUGE_VAL);
    }
    for (int s = 0; s < problem->stock_count; s++) {
        add_patterns(lp, problem, kind, (struct pattern){.stock = s, .cuts = cuts}, 0);
    }
    struct budget budget = budget_make(NULL, ANLCP_UNLIMITED, HUGE_VAL);
    assert_int_equal(lp_solve(lp, &budget), LP_OPTIMAL);
    double value = lp_objective(lp);
    lp_free(lp);
    return value;
}

static void draw_listable(struct fixture *fixture, struct random *random, int round)
{
    fixture_order(fixture, 1000, "");
    for (int row = 0; row <= round % MOST_ITEMS; row++) {
        int64_t length = random_between(random, 110, 700);
        fixture_row(fixture, length, random_between(random, 1, round % 2 ? 4 : 100000));
    }
    if (round % 3 == 0) {
        fixture_stock(fixture, 640, ANLCP_UNLIMITED, 0.4 + 0.4 * random_unit(random));
    }
    fixture->rules.max_pieces = round % 4 == 0 ? 3 : ANLCP_UNLIMITED;
    fixture->rules.max_distinct = round % 5 == 0 ? 2 : ANLCP_UNLIMITED;
    fixture_start(fixture);
}

static void value_is_that_of_the_lp_over_all_patterns(void **state)
{
    (void)state;
    struct random random = random_stream(42, 0);
    for (int round = 0; round < 300; round++) {
        struct fixture fixture;
        draw_listable(&fixture, &random, round);
        for (enum master_patterns kind = MASTER_PROPER; kind <= MASTER_FREE; kind++) {
            double expected = value_over_all_patterns(&fixture.problem, kind);
            double value = 0;
            assert_int_equal(master_value(&fixture.problem, kind, &fixture.budget, &value),
                             ANLCP_OK);
            assert_true(value <= expected * (1 + 1e-12) && value >= expected * (1 - 1e-8));
        }
        fixture_free(&fixture);
    }
}

static void check_rest(struct master *master, struct budget *budget)
{
    struct master_goal goal = {.ceiling = HUGE_VAL};
    assert_int_equal(master_solve(master, goal, budget), MASTER_SOLVED);
    double expected =
        master_spent(master) + value_over_all_patterns(master_rest(master), MASTER_PROPER);
    assert_true(fabs(master_proved(master) - expected) <= 1e-8 * expected);
}

static void cutting_and_putting_back_give_the_lp_of_the_rest(void **state)
{
    (void)state;
    struct random random = random_stream(43, 0);
    for (int round = 0; round < 100; round++) {
        struct fixture fixture;
        draw_listable(&fixture, &random, round);
        struct master *master = master_new(&fixture.solver, MASTER_PROPER);
        check_rest(master, &fixture.budget);
        struct fractional point = master_point(master);
        int64_t count = (int64_t)point.runs[0];
        struct solution cut = {0};
        assert_true(solution_append(&cut, &point.patterns[0]));
        master_cut(master, &cut.patterns[0], count);
        check_rest(master, &fixture.budget);
        master_cut(master, &cut.patterns[0], -count);
        check_rest(master, &fixture.budget);
        solution_clear(&cut);
        master_free(master);
        fixture_free(&fixture);
    }
}

static void bound_holds_under_every_rule_and_any_budget(void **state)
{
    (void)state;
    struct random random = random_stream(44, 0);
    int refuted = 0;
    int raised = 0;
    for (int round = 0; round < 2000; round++) {
        struct fixture fixture;
        brute_order(&fixture, &random, FEATURE_ALL);
        fixture.rules.c2 = 0;
        fixture_start(&fixture);
        struct score best = brute_best(&fixture.problem, NULL);
        double before = fixture.solver.least_material;
        stage_run(&fixture, master_bound,
                  round % 3 ? ANLCP_UNLIMITED : random_between(&random, 1, 5000));
        if (score_feasible(&best)) {
            assert_false(fixture.solver.impossible);
            assert_false(cost_below(best.material, fixture.solver.least_material));
            raised += fixture.solver.least_material > before;
        }
        refuted += fixture.solver.impossible;
        fixture_free(&fixture);
    }
    assert_true(refuted > 100 && raised > 100);
}

static void dive_finds_the_least_material_of_most_tiny_orders(void **state)
{
    (void)state;
    struct random random = random_stream(45, 0);
    int possible = 0;
    int least = 0;
    for (int round = 0; round < 1000; round++) {
        struct fixture fixture;
        brute_order(&fixture, &random, DIVE_HONOURS);
        fixture.rules.c2 = 0;
        fixture_start(&fixture);
        struct score best = brute_best(&fixture.problem, NULL);
        stage_run(&fixture, dive_search, WORK_PER_SECOND / 1000);
        assert_int_equal(fixture.solver.stage != NULL, solver_feasible(&fixture.solver));
        bool found = solver_feasible(&fixture.solver) &&
                     !cost_below(best.material, fixture.solver.score.material);
        if (!(problem_features(&fixture.problem) & HARD_TO_DIVE)) {
            assert_int_equal(found, score_feasible(&best));
        }
        if (solver_feasible(&fixture.solver)) {
            assert_true(score_feasible(&best));
            assert_false(cost_below(fixture.solver.score.material, best.material));
        }
        least += found;
        possible += score_feasible(&best);
        fixture_free(&fixture);
    }
    assert_true(possible > 500 && least >= possible * 9 / 10);
}

/* Each object is cut into three pieces with no waste, which first fit is far from finding. */
static void dive_puts_triplets_back_together(void **state)
{
    (void)state;
    enum { OBJECTS = 25, STOCK = 1000 };
    struct random random = random_stream(46, 0);
    for (int round = 0; round < 4; round++) {
        struct fixture fixture;
        fixture_order(&fixture, STOCK, "");
        for (int object = 0; object < OBJECTS; object++) {
            int64_t first = random_between(&random, 380, 490);
            int64_t second = random_between(&random, 250, (STOCK - first) / 2);
            fixture_row(&fixture, first, 1);
            fixture_row(&fixture, second, 1);
            fixture_row(&fixture, STOCK - first - second, 1);
        }
        fixture_start(&fixture);
        stage_run(&fixture, dive_search, WORK_PER_SECOND);
        assert_true(solver_feasible(&fixture.solver));
        assert_int_equal(fixture.solver.score.objects, OBJECTS);
        fixture_free(&fixture);
    }
}

/* No two long pieces share an object, and the short ones fit beside them. */
static void bound_is_exact_at_the_largest_demands(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, BILLION, "600000001x1000000000 500000001x999999999 299999999x7 1x9");
    fixture_start(&fixture);
    stage_run(&fixture, master_bound, ANLCP_UNLIMITED);
    stage_run(&fixture, dive_search, WORK_PER_SECOND);
    assert_int_equal((int64_t)fixture.solver.least_material, 2 * LIMIT_DEMAND - 1);
    assert_int_equal(fixture.solver.score.objects, 2 * LIMIT_DEMAND - 1);
    fixture_free(&fixture);
}

static void large_orders_keep_to_the_budget(void **state)
{
    (void)state;
    const int64_t work = WORK_PER_SECOND / 20;
    const int sizes[] = {400, 1400, 5000};
    struct random random = random_stream(47, 0);
    for (int s = 0; s < 3; s++) {
        struct fixture fixture;
        fixture_random(&fixture, &random, BILLION, sizes[s], BILLION / 2, LIMIT_DEMAND / 2);
        fixture_start(&fixture);
        assert_true(stage_run(&fixture, master_bound, work) < work + work / 10);
        assert_true(stage_run(&fixture, dive_search, work) < work + work / 10);
        assert_true(solver_feasible(&fixture.solver));
        assert_true(fixture.solver.least_material <= fixture.solver.score.material);
        assert_true(fixture.solver.score.material < 1.01 * fixture.solver.least_material);
        fixture_free(&fixture);
    }
}

/* With no budget for the LP, the dual feasible functions stand alone. */
static void parts_bound_the_objects_without_the_lp(void **state)
{
    (void)state;
    struct random random = random_stream(49, 0);
    int raised = 0;
    for (int round = 0; round < 2000; round++) {
        struct fixture fixture;
        brute_shop_order(&fixture, &random, FEATURE_ALL & ~FEATURE_OFFCUTS_FIRST);
        fixture.rules.c1 = 1;
        fixture.rules.c2 = 0;
        fixture_start(&fixture);
        double by_widths = fixture.solver.least_material;
        stage_run(&fixture, master_bound, 0);
        struct score best = brute_best(&fixture.problem, NULL);
        assert_false(score_feasible(&best) &&
                     cost_below(best.material, fixture.solver.least_material));
        raised += fixture.solver.least_material > by_widths;
        fixture_free(&fixture);
    }
    assert_true(raised > 100);
}

/* At most three pieces to an object, which the widths do not show. */
static void groups_of_lengths_come_near_the_whole_lp(void **state)
{
    (void)state;
    struct random random = random_stream(50, 0);
    int grouped = 0;
    for (int round = 0; round < 4; round++) {
        struct fixture fixture;
        fixture_random(&fixture, &random, 1000, 400, round % 2 ? 400 : 800, 9);
        fixture.rules.max_pieces = 3;
        fixture.rules.over = round < 2 ? 0 : fixture.rules.over;
        fixture_start(&fixture);
        double whole = 0;
        assert_int_equal(master_value(&fixture.problem, MASTER_PROPER, &fixture.budget, &whole),
                         ANLCP_OK);
        stage_run(&fixture, master_bound, WORK_PER_SECOND / 40);
        grouped += fixture.solver.columns.size == 0;
        assert_in_range((int64_t)fixture.solver.least_material, (int64_t)(0.99 * whole),
                        (int64_t)ceil(whole));
        fixture_free(&fixture);
    }
    assert_true(grouped >= 2);
}

/* Ten bars of 100 hold 1,000 of the 1,630 ordered only as 45 + 31 + 24; first fit takes 45 + 45. */
static void shortage_lp_cuts_the_most_length(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_init(&fixture);
    fixture_stock(&fixture, 100, 10, COST_BY_LENGTH);
    fixture_row(&fixture, 45, 24);
    fixture_row(&fixture, 31, 10);
    fixture_row(&fixture, 24, 10);
    fixture_start(&fixture);
    struct solution plan = {0};
    assert_int_equal(master_cut_most(&fixture.solver, &plan, &fixture.budget), ANLCP_OK);
    struct score score;
    assert_true(score_solution(&fixture.problem, &plan, &score));
    assert_true(!score.broken && score.uncut == 14 * 45);
    solution_clear(&plan);
    fixture_free(&fixture);
}

static void shortage_lp_breaks_no_rule(void **state)
{
    (void)state;
    struct random random = random_stream(48, 0);
    int cut = 0;
    for (int round = 0; round < 1000; round++) {
        struct fixture fixture;
        brute_order(&fixture, &random, FEATURE_ALL);
        fixture_start(&fixture);
        struct budget budget = budget_make(NULL, random_between(&random, 0, 20000), HUGE_VAL);
        struct solution plan = {0};
        assert_int_equal(master_cut_most(&fixture.solver, &plan, &budget), ANLCP_OK);
        struct score score;
        assert_true(score_solution(&fixture.problem, &plan, &score) && !score.broken);
        cut += plan.size > 0;
        solution_clear(&plan);
        fixture_free(&fixture);
    }
    assert_true(cut > 400);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(value_is_that_of_the_lp_over_all_patterns),
        cmocka_unit_test(cutting_and_putting_back_give_the_lp_of_the_rest),
        cmocka_unit_test(bound_holds_under_every_rule_and_any_budget),
        cmocka_unit_test(dive_finds_the_least_material_of_most_tiny_orders),
        cmocka_unit_test(dive_puts_triplets_back_together),
        cmocka_unit_test(bound_is_exact_at_the_largest_demands),
        cmocka_unit_test(large_orders_keep_to_the_budget),
        cmocka_unit_test(parts_bound_the_objects_without_the_lp),
        cmocka_unit_test(groups_of_lengths_come_near_the_whole_lp),
        cmocka_unit_test(shortage_lp_cuts_the_most_length),
        cmocka_unit_test(shortage_lp_breaks_no_rule),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
