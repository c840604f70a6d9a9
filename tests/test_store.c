/* Limited stock, shortage and the remnant. */
#include "model/limits.h"
#include "search/lns/anneal.h"
#include "support/brute.h"
#include "support/stage.h"

enum { TINY_WORK = 3000000, SMALL_WORK = 100000000 };

static const unsigned STORE = FEATURE_STOCKS | FEATURE_LIMITED_STOCK | FEATURE_REMNANT;
static const unsigned LIMITS = FEATURE_MAX_OBJECTS | FEATURE_MAX_SETUPS | FEATURE_MAX_OPEN;

/* A tiny order in which every stock has a count. */
static void start_tiny(struct fixture *fixture, uint64_t seed, unsigned features)
{
    struct random random = random_stream(seed, features);
    brute_order(fixture, &random, features);
    for (int s = 0; s < fixture->order.stock_count; s++) {
        fixture->order.stocks[s].available = random_between(&random, 1, 3);
    }
    fixture->rules.c2 = features == STORE ? 0 : fixture->rules.c2;
    fixture->rules.remnant = features == STORE ? ANLCP_UNIT : fixture->rules.remnant;
    fixture_start(fixture);
}

static void shortage_cost_and_remnant_match_brute_force(void **state)
{
    (void)state;
    int short_orders = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        struct fixture fixture;
        start_tiny(&fixture, seed, STORE);
        struct score best = brute_best(&fixture.problem, NULL);
        stage_run(&fixture, store_search, TINY_WORK);
        stage_run(&fixture, remnant_gather, TINY_WORK);
        const struct score *found = &fixture.solver.score;
        assert_true(found->uncut == best.uncut);
        assert_float_equal(found->cost, best.cost, 1e-5);
        assert_int_equal(max64(0, found->remnant), max64(0, best.remnant));
        short_orders += best.uncut > 0;
        fixture_free(&fixture);
    }
    assert_in_range(short_orders, 40, 160);
}

/* A search may miss a plan that only a rare mix of rules allows, so a few misses pass. */
static void under_any_rules_nearly_all_match_brute_force(void **state)
{
    (void)state;
    int misses = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        struct fixture fixture;
        start_tiny(&fixture, seed, FEATURE_ALL);
        struct score best = brute_best(&fixture.problem, NULL);
        stage_run(&fixture, store_search, TINY_WORK);
        stage_run(&fixture, remnant_gather, TINY_WORK);
        const struct score *found = &fixture.solver.score;
        assert_false(score_better(found, &best));
        misses += found->uncut > best.uncut ||
                  (best.excess == 0 && (found->excess > 0 || cost_below(best.cost, found->cost) ||
                                        max64(0, found->remnant) < best.remnant));
        fixture_free(&fixture);
    }
    assert_in_range(misses, 0, 3);
}

static void a_short_plan_is_brought_within_the_limits(void **state)
{
    (void)state;
    int replaced = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        struct fixture fixture;
        start_tiny(&fixture, seed, STORE | LIMITS);
        struct solver *solver = &fixture.solver;
        stage_run(&fixture, store_search, TINY_WORK / 10);
        struct score before = solver->score;
        struct budget budget = budget_make(NULL, TINY_WORK, HUGE_VAL);
        assert_int_equal(store_keep_limits(solver, &budget), ANLCP_OK);
        struct score after;
        assert_true(score_solution(&fixture.problem, &solver->best, &after));
        if (before.uncut > 0 && before.excess > 0) {
            assert_false(after.broken);
            assert_int_equal(after.excess, 0);
            assert_true(after.objects > 0);
            replaced++;
        } else {
            assert_false(score_better(&before, &after));
        }
        fixture_free(&fixture);
    }
    assert_true(replaced >= 5);
}

static void within_one_setup_the_run_that_cuts_most_is_kept(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_init(&fixture);
    fixture_stock(&fixture, 100, 1000, 1);
    fixture_row(&fixture, 100, 300);
    fixture_row(&fixture, 60, 900);
    fixture_row(&fixture, 40, 700);
    fixture.rules.max_setups = 1;
    fixture.rules.over = 0;
    fixture_start(&fixture);
    stage_run(&fixture, store_search, TINY_WORK);
    assert_int_equal(fixture.solver.score.objects, 1000);
    struct budget budget = budget_make(NULL, TINY_WORK, HUGE_VAL);
    assert_int_equal(store_keep_limits(&fixture.solver, &budget), ANLCP_OK);
    assert_int_equal(fixture.solver.best.size, 1);
    assert_int_equal(fixture.solver.best.patterns[0].size, 2);
    assert_int_equal(fixture.solver.best.patterns[0].count, 700);
    fixture_free(&fixture);
}

/* A length that stays short is not open after its last run. */
static void a_short_plan_with_no_stack_open_uses_every_bar(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_init(&fixture);
    fixture_stock(&fixture, 50, 1, 1);
    fixture_stock(&fixture, 50, 1, 1);
    fixture_row(&fixture, 25, 1);
    fixture_row(&fixture, 20, 4);
    fixture.rules.max_open = 0;
    fixture_start(&fixture);
    stage_run(&fixture, store_search, TINY_WORK);
    struct budget budget = budget_make(NULL, TINY_WORK, HUGE_VAL);
    assert_int_equal(store_keep_limits(&fixture.solver, &budget), ANLCP_OK);
    assert_int_equal(fixture.solver.score.excess, 0);
    assert_true(fixture.solver.score.uncut * (double)fixture.problem.step == 40.0 * ANLCP_UNIT);
    fixture_free(&fixture);
}

/* Khan and Hinterding's order, with all lengths doubled. */
static void the_disc_saw_order_leaves_the_longest_remnant(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 1200, "247x150 207x60 61x60 35x60");
    fixture.rules.c2 = 0;
    fixture.rules.remnant = 200 * ANLCP_UNIT;
    fixture_start(&fixture);
    stage_run(&fixture, store_search, SMALL_WORK);
    stage_run(&fixture, remnant_gather, SMALL_WORK);
    assert_true(solver_feasible(&fixture.solver));
    assert_int_equal(fixture.solver.score.objects, 47);
    assert_int_equal(fixture.solver.score.remnant, 999 * ANLCP_UNIT);
    fixture_free(&fixture);
}

/* 200 bars of 3000 to 6000, and 30 lengths whose sum is about `share` of the bars'. */
static void draw_leftovers(struct fixture *fixture, double share)
{
    struct random random = random_stream(7, 0);
    fixture_init(fixture);
    fixture->rules.c2 = 0;
    for (int s = 0; s < 200; s++) {
        fixture_stock(fixture, random_between(&random, 3000, 6000), 1, COST_BY_LENGTH);
    }
    for (int i = 0; i < 30; i++) {
        int64_t length = random_between(&random, 300, 2400);
        fixture_row(fixture, length, (int64_t)(share * 30000 / (double)length));
    }
}

static double waste_share(const struct solver *solver)
{
    double taken = 0;
    double cut = 0;
    for (int p = 0; p < solver->best.size; p++) {
        const struct pattern *pattern = &solver->best.patterns[p];
        taken += (double)(pattern->count * solver->problem->stocks[pattern->stock].capacity);
        cut += (double)(pattern->count * pattern_width(solver->problem, pattern));
    }
    return 1 - cut / taken;
}

static void hundreds_of_leftovers_are_cut_with_little_waste(void **state)
{
    (void)state;
    for (int plenty = 0; plenty <= 1; plenty++) {
        struct fixture fixture;
        draw_leftovers(&fixture, plenty ? 0.8 : 1.2);
        fixture_start(&fixture);
        stage_run(&fixture, store_search, 2 * (int64_t)SMALL_WORK);
        assert_int_equal(solver_feasible(&fixture.solver), plenty);
        assert_true(plenty || fixture.solver.score.objects == 200);
        assert_true(waste_share(&fixture.solver) < 0.0005);
        fixture_free(&fixture);
    }
}

static void leftovers_are_cut_with_few_lengths_open(void **state)
{
    (void)state;
    struct fixture fixture;
    draw_leftovers(&fixture, 0.8);
    fixture.rules.max_open = 3;
    fixture_start(&fixture);
    stage_run(&fixture, store_search, SMALL_WORK);
    assert_true(solver_feasible(&fixture.solver));
    assert_true(waste_share(&fixture.solver) < 0.03);
    fixture_free(&fixture);
}

static void the_largest_orders_keep_to_the_budget(void **state)
{
    (void)state;
    struct fixture fixture;
    struct random random = random_stream(8, 0);
    fixture_init(&fixture);
    for (int s = 0; s < LIMIT_STOCKS; s++) {
        fixture_stock(&fixture, 2000000000 - s, random_between(&random, 1, LIMIT_DEMAND), 1);
    }
    for (int i = 0; i < LIMIT_LENGTHS; i++) {
        fixture_row(&fixture, random_between(&random, 1, 1000000000), LIMIT_DEMAND);
    }
    fixture.rules.remnant = ANLCP_UNIT;
    fixture_start(&fixture);
    assert_true(stage_run(&fixture, store_search, SMALL_WORK) < SMALL_WORK * 1.05);
    assert_true(stage_run(&fixture, remnant_gather, SMALL_WORK) < SMALL_WORK * 1.05);
    assert_true(fixture.solver.score.objects > LIMIT_DEMAND);
    fixture_free(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shortage_cost_and_remnant_match_brute_force),
        cmocka_unit_test(under_any_rules_nearly_all_match_brute_force),
        cmocka_unit_test(a_short_plan_is_brought_within_the_limits),
        cmocka_unit_test(within_one_setup_the_run_that_cuts_most_is_kept),
        cmocka_unit_test(a_short_plan_with_no_stack_open_uses_every_bar),
        cmocka_unit_test(the_disc_saw_order_leaves_the_longest_remnant),
        cmocka_unit_test(hundreds_of_leftovers_are_cut_with_little_waste),
        cmocka_unit_test(leftovers_are_cut_with_few_lengths_open),
        cmocka_unit_test(the_largest_orders_keep_to_the_budget),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
