/* The searches of auto, one at a time. */
#include <math.h>

#include "colgen/master.h"
#include "knapsack/first_fit.h"
#include "search/lns/anneal.h"
#include "search/lns/division.h"
#include "search/lns/tidy.h"
#include "search/profile/profile.h"
#include "support/fixture.h"

static anlcp_code anneal(struct solver *solver, struct budget *budget)
{
    return anneal_search(solver, budget, 1);
}

static void start_greedily(struct fixture *fixture)
{
    fixture_start(fixture);
    assert_int_equal(first_fit_start(&fixture->solver, &fixture->budget), ANLCP_OK);
}

static void search(struct fixture *fixture, anlcp_code (*stage)(struct solver *, struct budget *))
{
    struct budget budget = budget_make(NULL, 30000000, HUGE_VAL);
    assert_int_equal(stage(&fixture->solver, &budget), ANLCP_OK);
    assert_true(solver_feasible(&fixture->solver));
    assert_true(budget.spent < 33000000);
}

/* An order made from three full patterns, cut 50, 30 and 11 times, scaled up as asked. */
static void planted_order(struct fixture *fixture, int64_t longer, int64_t more)
{
    static const int64_t rows[][2] = {
        {173, 50 + 11}, {151, 100},     {131, 30},     {113, 50 + 120}, {97, 50 + 22},
        {83, 30 + 33},  {71, 100 + 30}, {59, 50 + 90}, {43, 60 + 44},   {19, 300 + 121}};
    fixture_init(fixture);
    fixture_stock(fixture, 1000 * longer + longer - 1, ANLCP_UNLIMITED, COST_BY_LENGTH);
    for (size_t r = 0; r < sizeof rows / sizeof *rows; r++) {
        fixture_row(fixture, rows[r][0] * longer - (longer > 1 ? (int64_t)r : 0),
                    rows[r][1] * more);
    }
    fixture->rules.c2 = 5 * (double)more;
}

static void profile_matches_a_planted_plan(void **state)
{
    (void)state;
    const int64_t scales[][2] = {{1, 1}, {1000, 1}, {1, 100000}};
    for (size_t s = 0; s < sizeof scales / sizeof *scales; s++) {
        struct fixture fixture;
        planted_order(&fixture, scales[s][0], scales[s][1]);
        start_greedily(&fixture);
        search(&fixture, profile_search);
        assert_string_equal(fixture.solver.stage, "profile");
        assert_true(fixture.solver.score.cost <= (91 + 3 * 5) * 1.005 * (double)scales[s][1]);
        fixture_free(&fixture);
    }
}

static void profile_meets_exact_quantities(void **state)
{
    (void)state;
    struct fixture fixture;
    planted_order(&fixture, 1, 1);
    fixture.rules.over = 0;
    start_greedily(&fixture);
    search(&fixture, profile_search);
    assert_int_equal(fixture.solver.score.surplus, 0);
    assert_true(fixture.solver.score.setups <= 5);
    fixture_free(&fixture);
}

static void random_order(struct fixture *fixture, int rows)
{
    struct random random = random_stream(51, 0);
    fixture_random(fixture, &random, 1000, rows, 600, 100);
}

static void anneal_pays_in_objects_to_keep_max_setups(void **state)
{
    (void)state;
    struct fixture fixture;
    random_order(&fixture, 20);
    start_greedily(&fixture);
    search(&fixture, anneal);
    struct score free = fixture.solver.score;
    fixture_free(&fixture);

    random_order(&fixture, 20);
    fixture.rules.max_setups = free.setups - 3;
    start_greedily(&fixture);
    assert_false(solver_feasible(&fixture.solver));
    search(&fixture, anneal);
    assert_true(fixture.solver.score.objects > free.objects);
    fixture_free(&fixture);
}

static void anneal_pays_in_setups_to_keep_max_objects(void **state)
{
    (void)state;
    struct fixture fixture;
    random_order(&fixture, 20);
    fixture.rules.c2 = 50;
    start_greedily(&fixture);
    search(&fixture, anneal);
    struct score free = fixture.solver.score;
    fixture_free(&fixture);

    random_order(&fixture, 20);
    fixture.rules.c2 = 50;
    fixture.rules.max_objects = free.objects - 5;
    start_greedily(&fixture);
    search(&fixture, anneal);
    assert_true(fixture.solver.score.setups > free.setups);
    fixture_free(&fixture);
}

static void anneal_reaches_min_used_with_surplus_of_the_one_length(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 10, "3x1");
    fixture.rules.min_used = 9 * ANLCP_UNIT;
    start_greedily(&fixture);
    assert_false(solver_feasible(&fixture.solver));
    search(&fixture, anneal);
    assert_int_equal(fixture.solver.score.objects, 1);
    assert_int_equal(fixture.solver.score.surplus, 2);
    fixture_free(&fixture);
}

static void anneal_completes_a_partial_plan(void **state)
{
    (void)state;
    struct fixture fixture;
    random_order(&fixture, 20);
    fixture.rules.min_used = 970 * ANLCP_UNIT;
    start_greedily(&fixture);
    assert_true(fixture.solver.score.uncut > 0);
    search(&fixture, anneal);
    fixture_free(&fixture);
}

/* Were surplus, headroom or stock given to two parts, the whole would break a rule. */
static void parts_make_a_better_whole(void **state)
{
    (void)state;
    struct fixture fixture;
    random_order(&fixture, 120);
    fixture_stock(&fixture, 900, 25, 0.5);
    fixture.rules.over = 5 * ANLCP_UNIT;
    start_greedily(&fixture);
    /* Each round has more work, so that there is still something to gain. */
    for (int64_t work = 200000; work <= 5000000; work *= 5) {
        double before = fixture.solver.score.cost;
        struct division division;
        assert_true(division_start(&division, &fixture.solver, 20));
        assert_true(division.count >= 4);
        for (int part = 0; part < division.count; part++) {
            struct budget budget = budget_make(NULL, work, HUGE_VAL);
            assert_int_equal(division_search(&division, part, anneal, &budget), ANLCP_OK);
        }
        assert_int_equal(division_offer(&division, &fixture.solver), ANLCP_OK);
        division_free(&division);
        assert_true(solver_feasible(&fixture.solver));
        assert_true(fixture.solver.score.cost < before);
    }
    fixture_free(&fixture);
}

/* 600 small lengths, 30 of each demand. First fit mixes the demands, and takes many setups. */
static void value_correction_groups_like_demands(void **state)
{
    (void)state;
    struct random random = random_stream(52, 0);
    struct fixture fixture;
    fixture_init(&fixture);
    fixture_stock(&fixture, 100000, ANLCP_UNLIMITED, COST_BY_LENGTH);
    for (int i = 0; i < 600; i++) {
        fixture_row(&fixture, 1000 + 30 * i + random_index(&random, 30),
                    1 + random_index(&random, 20));
    }
    fixture.rules.over = 0;
    fixture.rules.c2 = 5;
    start_greedily(&fixture);
    assert_true(fixture.solver.score.cost > 2 * fixture.solver.bound);
    search(&fixture, correction_start);
    assert_int_equal(fixture.solver.score.surplus, 0);
    assert_true(fixture.solver.score.cost < 1.1 * fixture.solver.bound);
    fixture_free(&fixture);
}

static void value_correction_keeps_every_rule_of_a_pattern_and_a_stock(void **state)
{
    (void)state;
    struct fixture fixture;
    random_order(&fixture, 120);
    fixture_stock(&fixture, 900, 25, 0.5);
    fixture.rules.max_pieces = 4;
    fixture.rules.max_distinct = 3;
    fixture.rules.min_run = 2;
    fixture_start(&fixture);
    search(&fixture, correction_start);
    fixture_free(&fixture);
}

/* The duals of a stock that is free but limited bound nothing, and its width has no price. */
static void anneal_makes_good_use_of_free_stock(void **state)
{
    (void)state;
    struct fixture fixture;
    random_order(&fixture, 20);
    fixture_stock(&fixture, 800, 150, 0);
    start_greedily(&fixture);
    assert_int_equal(master_bound(&fixture.solver, &fixture.budget), ANLCP_OK);
    search(&fixture, anneal);
    assert_true(fixture.solver.score.material < 1.05 * fixture.solver.least_material);
    fixture_free(&fixture);
}

static void tidying_drops_only_what_saves_nothing(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 100, "40x3 20x2 10x3");
    fixture_start(&fixture);
    struct cut cuts[] = {{0, 1}, {1, 2}, {2, 2}};
    struct pattern pattern = {0, 3, cuts, 4};
    assert_int_equal(tidy_offer(&fixture.solver, &(struct solution){&pattern, 1, 1}, "given"),
                     ANLCP_OK);
    assert_int_equal(fixture.solver.score.objects, 3);
    assert_int_equal(fixture.solver.score.surplus, 1);
    fixture_free(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(profile_matches_a_planted_plan),
        cmocka_unit_test(profile_meets_exact_quantities),
        cmocka_unit_test(anneal_pays_in_objects_to_keep_max_setups),
        cmocka_unit_test(anneal_pays_in_setups_to_keep_max_objects),
        cmocka_unit_test(anneal_reaches_min_used_with_surplus_of_the_one_length),
        cmocka_unit_test(anneal_completes_a_partial_plan),
        cmocka_unit_test(parts_make_a_better_whole),
        cmocka_unit_test(value_correction_groups_like_demands),
        cmocka_unit_test(value_correction_keeps_every_rule_of_a_pattern_and_a_stock),
        cmocka_unit_test(anneal_makes_good_use_of_free_stock),
        cmocka_unit_test(tidying_drops_only_what_saves_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
