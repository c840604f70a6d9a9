/* The rack, --offcuts-first, priorities and the ties, through the methods' entry points. */
#include <stdlib.h>

#include "methods/methods.h"
#include "model/priority.h"
#include "search/ties/ties.h"
#include "support/brute.h"
#include "support/stage.h"

static const struct score *solved(struct fixture *fixture)
{
    fixture_start(fixture);
    assert_int_equal(methods_solve(&fixture->solver), ANLCP_OK);
    return &fixture->solver.score;
}

static int64_t made_of(const struct fixture *fixture, int64_t length)
{
    int64_t made[64];
    solution_production(&fixture->problem, &fixture->solver.best, made);
    return made[problem_find(&fixture->problem, length * ANLCP_UNIT)];
}

static void ranked_row(struct fixture *fixture, int64_t length, int64_t demand, int64_t priority)
{
    fixture_row(fixture, length, demand);
    fixture->order.rows[fixture->order.row_count - 1].priority = priority;
}

/* The fewest setups among the plans that buy and cost no more than the best. */
static void assert_fewest_setups(const struct problem *problem, const struct score *best)
{
    struct problem fewer = *problem;
    fewer.max_setups = best->setups - 1;
    struct score other = brute_best(&fewer, NULL);
    assert_true(!score_feasible(&other) || cost_below(best->bought, other.bought) ||
                cost_below(best->cost, other.cost));
}

static void tiny_orders_get_the_best_plan_and_true_bounds(void **state)
{
    (void)state;
    const unsigned shop = FEATURE_STOCKS | FEATURE_LIMITED_STOCK | FEATURE_HIGH |
                          FEATURE_KEEP_OFFCUTS | FEATURE_OFFCUTS_FIRST | FEATURE_PRIORITY;
    unsigned seen = 0;
    for (uint64_t round = 0; round < 60; round++) {
        struct random random = random_stream(7, round);
        struct fixture fixture;
        brute_shop_order(&fixture, &random, round % 4 == 3 ? FEATURE_ALL : shop);
        fixture_start(&fixture);
        const struct solver *solver = &fixture.solver;
        struct score best = brute_best(&fixture.problem, NULL);
        anlcp_code code = methods_solve(&fixture.solver);
        assert_true(code == ANLCP_OK || !score_feasible(&best));
        if (code == ANLCP_OK && best.excess == 0) {
            assert_false(score_better(&best, &solver->score) ||
                         score_better(&solver->score, &best));
            seen |= problem_features(&fixture.problem);
        }
        if (score_feasible(&best)) {
            assert_false(cost_below(best.cost, solver->bound));
            assert_false(cost_below(best.bought, solver->least_bought));
        }
        if (solver_proved(solver) && best.setups > 0 && solver_setups_proved(solver, &best)) {
            assert_fewest_setups(&fixture.problem, &best);
        }
        fixture_free(&fixture);
    }
    assert_int_equal(seen & shop, shop);
}

/* 4+4 | 3+3 leaves 2 and 4, and 4+3+3 | 4 leaves one offcut of 6. */
static void offcuts_are_gathered_and_no_surplus_hides_scrap(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 10, "4x2 3x2");
    fixture.rules.c2 = 0;
    fixture.rules.keep_offcuts = 2 * ANLCP_UNIT;
    const struct score *score = solved(&fixture);
    assert_true(score->rack.scrap == 0 && score->rack.offcuts == 1);
    assert_true(score->rack.longest == 6 * ANLCP_UNIT);
    fixture_free(&fixture);

    fixture_order(&fixture, 10, "3x2");
    fixture.rules.keep_offcuts = 5 * ANLCP_UNIT;
    score = solved(&fixture);
    assert_true(score->surplus == 0 && score->rack.scrap == (wide)4 * ANLCP_UNIT);
    fixture_free(&fixture);
}

static void no_piece_is_left_out_to_make_an_offcut(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 10, "3x3");
    fixture.rules.under = 50 * ANLCP_UNIT;
    fixture.rules.keep_offcuts = 4 * ANLCP_UNIT;
    assert_int_equal(solved(&fixture)->shortfall, 0);
    fixture_free(&fixture);
}

/* The plan that cuts just the least of each row has room for all the small pieces. */
static void shortfall_falls_on_a_mill_order(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 1000, "700x400 610x300 90x800 50x600");
    fixture.rules.under = 50 * ANLCP_UNIT;
    fixture_start(&fixture);
    struct cut first[] = {{0, 1}, {2, 2}};
    struct cut second[] = {{1, 1}, {3, 2}};
    struct pattern runs[] = {{0, 2, first, 200}, {0, 2, second, 150}};
    assert_int_equal(solver_offer(&fixture.solver, &(struct solution){runs, 2, 2}, "given"),
                     ANLCP_OK);
    assert_int_equal(fixture.solver.score.shortfall, 1050);
    stage_run(&fixture, ties_polish, 20000000);
    /* 700 + 3 x 50 + 90 and 610 + 4 x 90 leave only the 350 long pieces out. */
    assert_int_equal(fixture.solver.score.shortfall, 350);
    assert_string_equal(fixture.solver.stage, "given");
    fixture_free(&fixture);
}

static void rack_order(struct fixture *fixture)
{
    fixture_order(fixture, 6000, "1800x3 900x2 2500x1");
    fixture_stock(fixture, 1900, 3, COST_BY_LENGTH);
    fixture_stock(fixture, 950, 2, COST_BY_LENGTH);
    fixture->rules.over = 0;
    fixture->rules.c2 = 5;
    fixture->rules.offcuts_first = true;
}

static void offcuts_first_buys_least_even_at_a_higher_cost(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 6000, "1800x3");
    fixture_stock(&fixture, 2500, 2, COST_BY_LENGTH);
    fixture_stock(&fixture, 1900, 1, COST_BY_LENGTH);
    fixture.rules.offcuts_first = true;
    const struct score *score = solved(&fixture);
    assert_true(score->bought == 0 && cost_equal(score->cost, 2 + 6900.0 / 6000));
    assert_true(solver_proved(&fixture.solver));
    fixture_free(&fixture);
}

static void every_point_of_a_front_buys_least(void **state)
{
    (void)state;
    struct fixture fixture;
    rack_order(&fixture);
    fixture_start(&fixture);
    struct front_point *points = NULL;
    int count = 0;
    assert_int_equal(methods_front(&fixture.solver, &points, &count), ANLCP_OK);
    assert_true(count > 0);
    for (int k = 0; k < count; k++) {
        struct score score;
        assert_true(score_solution(&fixture.problem, &points[k].solution, &score));
        assert_true(score_feasible(&score) && score.bought == 1);
        solution_clear(&points[k].solution);
    }
    free(points);
    fixture_free(&fixture);
}

/* One setup on two new bars would be cheaper. */
static void reduce_buys_less_within_the_plan(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 100, "40x2 45x2");
    fixture_stock(&fixture, 90, 1, COST_BY_LENGTH);
    fixture.rules.offcuts_first = true;
    fixture.rules.c2 = 5;
    fixture_start(&fixture);
    struct cut cuts[] = {{0, 2}, {1, 2}};
    struct pattern runs[] = {{0, 1, &cuts[0], 1}, {0, 1, &cuts[1], 1}};
    assert_int_equal(methods_reduce(&fixture.solver, &(struct solution){runs, 2, 2}), ANLCP_OK);
    assert_true(fixture.solver.score.bought == 1 && fixture.solver.score.setups == 2);
    fixture_free(&fixture);
}

static void rows_of_one_length_may_differ_in_priority(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_init(&fixture);
    fixture_stock(&fixture, 100, 1, COST_BY_LENGTH);
    ranked_row(&fixture, 25, 3, 0);
    ranked_row(&fixture, 25, 1, 1);
    ranked_row(&fixture, 60, 1, 2);
    solved(&fixture);
    assert_true(made_of(&fixture, 25) == 1 && made_of(&fixture, 60) == 1);
    fixture_free(&fixture);
}

/* Each object takes one piece, and the shortest are the most urgent. */
static void more_priorities_than_a_weight_can_tell_are_served_in_turn(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_init(&fixture);
    fixture_stock(&fixture, 1000, 13, COST_BY_LENGTH);
    for (int rank = 1; rank <= 9; rank++) {
        ranked_row(&fixture, 500 + 13 * rank, 2, rank);
    }
    solved(&fixture);
    assert_false(priority_is_exact(&fixture.problem));
    for (int rank = 1; rank <= 9; rank++) {
        assert_int_equal(made_of(&fixture, 500 + 13 * rank), max64(0, min64(2, 15 - 2 * rank)));
    }
    fixture_free(&fixture);
}

static void with_no_time_the_first_plan_still_heeds_the_rules(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_init(&fixture);
    fixture_stock(&fixture, 100, 2, COST_BY_LENGTH);
    ranked_row(&fixture, 90, 2, 3);
    ranked_row(&fixture, 60, 1, 2);
    ranked_row(&fixture, 55, 1, 1);
    fixture.settings.time_limit = 0;
    solved(&fixture);
    assert_int_equal(made_of(&fixture, 90), 0);
    fixture_free(&fixture);

    rack_order(&fixture);
    fixture.settings.time_limit = 0;
    assert_true(solved(&fixture)->bought == 1);
    fixture_free(&fixture);
}

static void every_method_copes_with_rows_that_may_be_left_out(void **state)
{
    (void)state;
    for (int index = 0; method_at(index); index++) {
        for (int optional = 1; optional <= 3; optional++) {
            struct fixture fixture;
            fixture_order(&fixture, 100, "70x3 20x5 45x4");
            for (int r = 0; r < optional; r++) {
                fixture.order.rows[r].has_least = true;
            }
            fixture.settings.method = method_at(index)->name;
            fixture.settings.starts = 1;
            const struct score *score = solved(&fixture);
            assert_true(score_feasible(score));
            assert_int_equal(made_of(&fixture, 70), 0);
            assert_true(optional < 3 || solver_proved(&fixture.solver));
            fixture_free(&fixture);
        }
    }
}

static void other_methods_refuse_what_they_cannot_honour(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 100, "70x3");
    fixture.rules.keep_offcuts = 10 * ANLCP_UNIT;
    fixture.settings.method = "anlcp";
    fixture_start(&fixture);
    assert_int_equal(methods_solve(&fixture.solver), ANLCP_BAD_INPUT);
    assert_string_equal(fixture.solver.error.message,
                        "--method anlcp cannot honour --keep-offcuts; --method auto can");
    fixture_free(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tiny_orders_get_the_best_plan_and_true_bounds),
        cmocka_unit_test(offcuts_are_gathered_and_no_surplus_hides_scrap),
        cmocka_unit_test(no_piece_is_left_out_to_make_an_offcut),
        cmocka_unit_test(shortfall_falls_on_a_mill_order),
        cmocka_unit_test(offcuts_first_buys_least_even_at_a_higher_cost),
        cmocka_unit_test(every_point_of_a_front_buys_least),
        cmocka_unit_test(reduce_buys_less_within_the_plan),
        cmocka_unit_test(rows_of_one_length_may_differ_in_priority),
        cmocka_unit_test(more_priorities_than_a_weight_can_tell_are_served_in_turn),
        cmocka_unit_test(with_no_time_the_first_plan_still_heeds_the_rules),
        cmocka_unit_test(every_method_copes_with_rows_that_may_be_left_out),
        cmocka_unit_test(other_methods_refuse_what_they_cannot_honour),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
