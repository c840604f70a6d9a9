/* The hybrid heuristic, the iterated local search and the grouping genetic algorithm. */
#include "compare/gga.h"
#include "compare/hh.h"
#include "compare/ils.h"
#include "methods/classic.h"
#include "support/brute.h"
#include "support/stage.h"

/* With the patterns in the order in which the method gave them. */
static void expect_gga(int64_t stock, const char *rows, int64_t objects, int64_t open)
{
    struct fixture fixture;
    struct score score;
    fixture_order(&fixture, stock, rows);
    fixture_start(&fixture);
    stage_run(&fixture, gga_search, ANLCP_UNLIMITED);
    fixture.problem.max_open = open;
    assert_true(score_solution(&fixture.problem, &fixture.solver.best, &score));
    assert_true(score_feasible(&score));
    assert_int_equal(score.objects, objects);
    assert_int_equal(score.surplus, 0);
    fixture_free(&fixture);
}

static void gga_matches_the_two_problems_of_its_paper(void **state)
{
    (void)state;
    expect_gga(14, "3x5 4x2 5x1 6x2 7x4 8x2 9x1 10x3", 9, 1);
    expect_gga(25, "5x7 6x12 7x15 8x7 9x4 10x6 11x8 12x1", 19, 2);
}

/* 50 + 50 leaves no trim either, but finishes only one length. */
static void hh_repeats_only_patterns_that_finish_two_lengths(void **state)
{
    (void)state;
    struct fixture fixture;
    struct solution plan = {0};
    fixture_order(&fixture, 100, "50x80 40x12 30x24 45x7 35x7");
    fixture_start(&fixture);
    assert_true(hh_repeat_good_patterns(&fixture.solver, &plan, &fixture.budget));
    assert_int_equal(plan.size, 1);
    assert_int_equal(plan.patterns[0].count, 12);
    assert_int_equal(pattern_width(&fixture.problem, plan.patterns),
                     fixture.problem.stocks[0].capacity);
    solution_clear(&plan);
    fixture_free(&fixture);
}

/* One pattern, 50 + 30 + 20, takes 40 objects. Two take 26. */
static void ils_takes_the_number_of_patterns_that_is_cheapest(void **state)
{
    (void)state;
    for (int setups = 1; setups <= 2; setups++) {
        struct fixture fixture;
        fixture_order(&fixture, 100, "50x40 30x12 20x12");
        fixture.rules.c2 = setups == 1 ? 15 : 13;
        fixture_start(&fixture);
        stage_run(&fixture, ils_search, ANLCP_UNLIMITED);
        assert_int_equal(fixture.solver.score.setups, setups);
        assert_int_equal(fixture.solver.score.objects, setups == 1 ? 40 : 26);
        fixture_free(&fixture);
    }
}

static const struct {
    anlcp_code (*solve)(struct solver *, struct budget *);
    unsigned honours;
} METHODS[] = {
    {method_hh, CLASSIC_KOMBI_HONOURS}, {ils_search, ILS_HONOURS}, {gga_search, GGA_HONOURS}};

static void each_keeps_the_rules_that_it_honours(void **state)
{
    (void)state;
    struct random random = random_stream(1, 0);
    for (int trial = 0; trial < 300; trial++) {
        struct fixture fixture;
        brute_order(&fixture, &random, METHODS[trial % 3].honours);
        fixture_start(&fixture);
        stage_run(&fixture, METHODS[trial % 3].solve, 200000);
        assert_true(solver_feasible(&fixture.solver));
        fixture_free(&fixture);
    }
}

static void each_has_a_plan_on_any_budget(void **state)
{
    (void)state;
    struct random random = random_stream(2, 0);
    for (int trial = 0; trial < 18; trial++) {
        struct fixture fixture;
        bool gga = trial % 3 == 2;
        fixture_random(&fixture, &random, 1000000000, trial < 9 ? 20 : 1200, 400000000,
                       gga || trial % 2 ? 3 : 10000000);
        fixture_start(&fixture);
        stage_run(&fixture, METHODS[trial % 3].solve, trial % 9 < 3 ? 0 : 10000000);
        assert_true(solver_feasible(&fixture.solver));
        fixture_free(&fixture);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gga_matches_the_two_problems_of_its_paper),
        cmocka_unit_test(hh_repeats_only_patterns_that_finish_two_lengths),
        cmocka_unit_test(ils_takes_the_number_of_patterns_that_is_cheapest),
        cmocka_unit_test(each_keeps_the_rules_that_it_honours),
        cmocka_unit_test(each_has_a_plan_on_any_budget)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
