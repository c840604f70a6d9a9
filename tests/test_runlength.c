#include <math.h>

#include "bound/runlength.h"
#include "support/brute.h"

static void check_against_brute_force(struct fixture *fixture, int64_t work)
{
    fixture_start(fixture);
    struct score best = brute_best(&fixture->problem, NULL);
    struct budget budget = budget_make(NULL, work, HUGE_VAL);
    assert_int_equal(runlength_bound(&fixture->solver, &budget), ANLCP_OK);
    if (score_feasible(&best)) {
        assert_false(fixture->solver.impossible);
        assert_false(cost_below(best.cost, fixture->solver.bound));
        assert_true(fixture->solver.least_setups <= best.setups);
    }
}

static void bound_holds_under_every_rule(void **state)
{
    (void)state;
    struct random random = random_stream(31, 0);
    int refuted = 0;
    for (int round = 0; round < 1500; round++) {
        struct fixture fixture;
        brute_order(&fixture, &random, FEATURE_ALL);
        check_against_brute_force(&fixture, ANLCP_UNLIMITED);
        refuted += fixture.solver.impossible;
        fixture_free(&fixture);
    }
    assert_true(refuted > 200);
}

static void bound_holds_when_cut_short(void **state)
{
    (void)state;
    struct random random = random_stream(32, 0);
    for (int round = 0; round < 1000; round++) {
        struct fixture fixture;
        brute_order(&fixture, &random, FEATURE_ALL);
        check_against_brute_force(&fixture, random_between(&random, 0, 20000));
        fixture_free(&fixture);
    }
}

static void setups_need_more_than_the_total_width(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 100, "65x9 64x9 63x9 38x9");
    fixture_start(&fixture);
    assert_int_equal(setups_bound(&fixture.solver, &fixture.budget), ANLCP_OK);
    assert_int_equal(fixture.solver.least_setups, 4);
    fixture_free(&fixture);
}

/* 60 + 40 run 100 times and 40 + 40 run 50 times are the best plan at any scale. Least material
 * and least setups, taken apart, give one setup fewer. */
static void material_and_setups_are_bounded_together(void **state)
{
    (void)state;
    for (int64_t scale = 1; scale <= 1000000; scale *= 1000) {
        struct fixture fixture;
        fixture_order(&fixture, 100, "");
        fixture_row(&fixture, 60, 100 * scale);
        fixture_row(&fixture, 40, 200 * scale);
        fixture.rules.c2 = 5;
        fixture_start(&fixture);
        assert_int_equal(runlength_bound(&fixture.solver, &fixture.budget), ANLCP_OK);
        assert_in_range((int64_t)fixture.solver.bound - 150 * scale, 8, 10);
        fixture_free(&fixture);
    }
}

static void setup_limit_raises_the_material(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 100, "60x100 40x200");
    fixture.rules.c2 = 0;
    fixture.rules.max_setups = 1;
    fixture_start(&fixture);
    assert_int_equal(runlength_bound(&fixture.solver, &fixture.budget), ANLCP_OK);
    assert_true(fixture.solver.bound == 200);
    fixture_free(&fixture);
}

/* Thousands of pieces to an object leave too many run lengths to price each. */
static void grid_of_run_lengths_stays_below_a_known_plan(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 100000, "7x1000000000 3x1000000000");
    fixture.rules.c2 = 50;
    fixture_start(&fixture);
    assert_int_equal(runlength_bound(&fixture.solver, &fixture.budget), ANLCP_OK);
    assert_true(fixture.solver.bound == 100000 + 50);
    fixture_free(&fixture);
}

static void columns_cover_the_order_at_the_bound(void **state)
{
    (void)state;
    struct random random = random_stream(33, 0);
    struct fixture fixture;
    fixture_random(&fixture, &random, 1000, 20, 700, 200);
    fixture.rules.c2 = 5;
    fixture_start(&fixture);
    struct runlength lp;
    assert_true(
        runlength_solve(&lp, &fixture.problem, &(struct runlength_request){0}, &fixture.budget));
    assert_true(lp.converged);
    double cost = 0;
    double covered[20] = {0};
    for (int c = 0; c < lp.column_count; c++) {
        const struct pattern *run = &lp.columns[c].pattern;
        assert_true(pattern_allowed(&fixture.problem, run));
        cost += lp.columns[c].value * ((double)run->count + 5);
        for (int i = 0; i < fixture.problem.m; i++) {
            int64_t made = min64(fixture.problem.low[i], run->count * pattern_pieces(run, i));
            covered[i] += lp.columns[c].value * (double)made;
        }
    }
    double worth = lp.duals.base;
    for (int i = 0; i < fixture.problem.m; i++) {
        assert_true(covered[i] > (double)fixture.problem.low[i] - 1e-3);
        worth += lp.duals.per_piece[i] * (double)fixture.problem.low[i];
    }
    assert_true(fabs(worth - lp.bound) < 1e-6 && lp.bound < cost + 1e-3 && cost < lp.bound + 1);
    runlength_free(&lp);
    fixture_free(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bound_holds_under_every_rule),
        cmocka_unit_test(bound_holds_when_cut_short),
        cmocka_unit_test(setups_need_more_than_the_total_width),
        cmocka_unit_test(material_and_setups_are_bounded_together),
        cmocka_unit_test(setup_limit_raises_the_material),
        cmocka_unit_test(grid_of_run_lengths_stays_below_a_known_plan),
        cmocka_unit_test(columns_cover_the_order_at_the_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
