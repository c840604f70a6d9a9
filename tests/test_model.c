/* Normalising, rounding of bounds, ranking of plans, and budgets. */
#include <math.h>

#include "support/fixture.h"

static void folds_in_kerf_and_trim_and_merges_rows(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 1000, "196x3 96x10 196x4");
    fixture.rules.kerf = 4 * ANLCP_UNIT;
    fixture.rules.trim = 2 * ANLCP_UNIT;
    fixture.rules.under = 25 * ANLCP_UNIT;
    fixture.rules.over = 10 * ANLCP_UNIT;
    fixture_start(&fixture);
    const struct problem *problem = &fixture.problem;
    assert_int_equal(problem->m, 2);
    assert_int_equal(problem->stocks[0].capacity, 250);
    assert_memory_equal(problem->width, ((int64_t[]){50, 25}), 2 * sizeof(int64_t));
    assert_memory_equal(problem->low, ((int64_t[]){3 + 3, 8}), 2 * sizeof(int64_t));
    assert_memory_equal(problem->high, ((int64_t[]){7, 11}), 2 * sizeof(int64_t));
    fixture_free(&fixture);
}

static double rounded(double c1, double c2, double bound)
{
    struct fixture fixture;
    fixture_order(&fixture, 10, "3x1");
    fixture.rules.c1 = c1;
    fixture.rules.c2 = c2;
    fixture_start(&fixture);
    double result = objective_round_bound(&fixture.problem, bound);
    fixture_free(&fixture);
    return result;
}

static void rounds_a_bound_up_to_a_cost_that_a_plan_can_have(void **state)
{
    (void)state;
    assert_true(rounded(1, 5, 22.1) == 23);
    assert_true(rounded(1, 5, 22 + 1e-9) == 22);
    assert_true(rounded(4, 6, 22.1) == 24);
    assert_true(fabs(rounded(1, 0.3, 22.11) - 22.2) < 1e-9);
    assert_true(rounded(1, sqrt(2), 22.1) < 22.1001);
}

static void ranks_by_shortfall_then_limits_then_cost_then_ties(void **state)
{
    (void)state;
    const struct score ranked[] = {
        {.cost = 9, .setups = 2, .surplus = 7, .remnant = 1},
        {.cost = 9, .setups = 1, .surplus = 5},
        {.cost = 9, .setups = 2, .surplus = 0},
        {.cost = 9, .setups = 2, .surplus = 1},
        {.cost = 10, .setups = 1, .remnant = 5},
        {.cost = 1, .excess = 1},
        {.cost = 1, .uncut = 1},
        {.cost = 1, .broken = true},
    };
    size_t count = sizeof ranked / sizeof *ranked;
    for (size_t a = 0; a < count; a++) {
        for (size_t b = 0; b < count; b++) {
            assert_int_equal(score_better(&ranked[a], &ranked[b]), a < b);
        }
    }
}

static void a_part_of_a_budget_charges_the_whole(void **state)
{
    (void)state;
    struct budget whole = budget_make(NULL, 1000, HUGE_VAL);
    struct gauge gauge = gauge_start(&whole);
    struct budget part = budget_part(&whole, 0.5, ANLCP_UNLIMITED);
    assert_true(budget_spend(&part, 499));
    assert_false(budget_spend(&part, 1));
    assert_false(budget_over(&whole));
    assert_true(gauge_left(&gauge) == 0.5);
    assert_int_equal(gauge_part(&gauge, 0.25).work, 250);
    assert_int_equal(gauge_part(&gauge, 0.75).work, 500);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(folds_in_kerf_and_trim_and_merges_rows),
        cmocka_unit_test(rounds_a_bound_up_to_a_cost_that_a_plan_can_have),
        cmocka_unit_test(ranks_by_shortfall_then_limits_then_cost_then_ties),
        cmocka_unit_test(a_part_of_a_budget_charges_the_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
