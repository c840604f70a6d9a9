#include <string.h>

#include "knapsack/first_fit.h"
#include "methods/diagnose/diagnose.h"
#include "support/brute.h"
#include "support/stage.h"

static void assert_says(struct fixture *fixture, const char *words)
{
    if (!strstr(fixture->solver.error.message, words)) {
        fail_msg("'%s' lacks '%s'", fixture->solver.error.message, words);
    }
    fixture_free(fixture);
}

static void assert_refuted(struct fixture *fixture, const char *words)
{
    fixture_start(fixture);
    assert_int_equal(diagnose_rules(&fixture->solver, &fixture->budget), ANLCP_IMPOSSIBLE);
    assert_true(fixture->solver.impossible);
    assert_says(fixture, words);
}

static void min_run_is_named_with_what_it_meets(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 1000, "600x9 250x3");
    fixture.rules.min_run = 5;
    fixture.rules.over = 0;
    assert_refuted(&fixture,
                   "--min-run 5 cuts at least that many pieces of length 250, but --exact");

    fixture_init(&fixture);
    fixture_stock(&fixture, 1000, 4, COST_BY_LENGTH);
    fixture_row(&fixture, 600, 2);
    fixture.rules.min_run = 5;
    assert_refuted(&fixture, "--min-run 5 needs that many objects of one stock");
}

static void min_used_is_named_with_the_length_in_the_users_unit(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 1000, "500x4 750x2");
    fixture.rules.min_used = 900 * ANLCP_UNIT;
    assert_refuted(&fixture, "no pattern with the length 750 reaches --min-used");

    fixture_order(&fixture, 1000, "500x4 150x20");
    fixture.rules.min_used = 900 * ANLCP_UNIT;
    fixture.rules.max_pieces = 3;
    assert_refuted(&fixture, "length 150 reaches --min-used under --max-pieces");
}

static void limits_are_named_with_what_is_needed(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 1000, "600x7 100x3");
    fixture.rules.max_objects = 6;
    assert_refuted(&fixture, "--max-objects is 6, but the length 600 alone needs 7 objects");

    fixture_order(&fixture, 1000, "50x6 40x6");
    fixture.rules.max_objects = 3;
    fixture.rules.max_pieces = 3;
    assert_refuted(&fixture, "needs at least 4 objects under --max-pieces");

    fixture_order(&fixture, 1000, "50x6 40x6 30x6");
    fixture.rules.max_setups = 2;
    fixture.rules.max_distinct = 1;
    assert_refuted(&fixture, "from 50 down to 30, already needs 3 patterns under --max-distinct");
}

static void too_little_stock_is_a_partial_plan(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_init(&fixture);
    fixture_stock(&fixture, 1000, 2, COST_BY_LENGTH);
    fixture_row(&fixture, 600, 3);
    fixture.rules.max_objects = 2;
    fixture_start(&fixture);
    assert_int_equal(diagnose_rules(&fixture.solver, &fixture.budget), ANLCP_OK);
    assert_int_equal(branch_and_bound(&fixture.solver, &fixture.budget), ANLCP_OK);
    assert_true(fixture.solver.impossible && fixture.solver.score.objects == 2);
    assert_int_equal(diagnose_failure(&fixture.solver), ANLCP_OK);
    fixture_free(&fixture);
}

static void proof_is_kept_apart_from_failure_to_find(void **state)
{
    (void)state;
    for (int searched = 0; searched < 2; searched++) {
        struct fixture fixture;
        fixture_order(&fixture, 1000, "500x3");
        fixture.rules.min_used = 900 * ANLCP_UNIT;
        fixture.rules.over = 0;
        fixture_start(&fixture);
        struct solver *solver = &fixture.solver;
        assert_int_equal(diagnose_rules(solver, &fixture.budget), ANLCP_OK);
        assert_int_equal(first_fit_start(solver, &fixture.budget), ANLCP_OK);
        assert_int_equal(searched ? branch_and_bound(solver, &fixture.budget) : ANLCP_OK, ANLCP_OK);
        assert_int_equal(diagnose_failure(solver), searched ? ANLCP_IMPOSSIBLE : ANLCP_NOT_FOUND);
        assert_non_null(
            strstr(solver->error.message, searched ? "no plan exists" : "one may exist"));
        assert_says(&fixture, "--min-used and --exact or --over: the nearest plan cuts 2 of the 3 "
                              "pieces of length 500");
    }
}

static void a_broken_limit_is_named_with_the_nearest_plan(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 1000, "600x3 400x2");
    fixture.rules.over = 0;
    fixture.rules.max_setups = 1;
    fixture_start(&fixture);
    assert_int_equal(first_fit_start(&fixture.solver, &fixture.budget), ANLCP_OK);
    assert_int_equal(diagnose_failure(&fixture.solver), ANLCP_NOT_FOUND);
    assert_says(&fixture, "the nearest plan has 2 setups, and --max-setups is 1");
}

static void verdicts_are_true_of_tiny_orders(void **state)
{
    (void)state;
    const unsigned stock = FEATURE_STOCKS | FEATURE_LIMITED_STOCK;
    struct random random = random_stream(51, 0);
    int refuted = 0;
    int partial = 0;
    for (int round = 0; round < 3000; round++) {
        struct fixture fixture;
        brute_order(&fixture, &random, round % 3 == 0 ? stock : FEATURE_ALL);
        fixture_start(&fixture);
        struct solver *solver = &fixture.solver;
        struct solution best = {0};
        struct score score = brute_best(&fixture.problem, &best);
        unsigned features = problem_features(&fixture.problem);
        if (diagnose_rules(solver, &fixture.budget) != ANLCP_OK) {
            assert_true(!score_feasible(&score) && (features & ~stock));
            refuted++;
        } else if (!score_feasible(&score)) {
            assert_int_equal(solver_offer(solver, &best, "brute force"), ANLCP_OK);
            bool is_short = diagnose_failure(solver) == ANLCP_OK;
            assert_true(is_short ? features & FEATURE_LIMITED_STOCK : features & ~stock);
            partial += is_short;
        }
        solution_clear(&best);
        fixture_free(&fixture);
    }
    assert_true(refuted > 200 && partial > 200);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(min_run_is_named_with_what_it_meets),
        cmocka_unit_test(min_used_is_named_with_the_length_in_the_users_unit),
        cmocka_unit_test(limits_are_named_with_what_is_needed),
        cmocka_unit_test(too_little_stock_is_a_partial_plan),
        cmocka_unit_test(proof_is_kept_apart_from_failure_to_find),
        cmocka_unit_test(a_broken_limit_is_named_with_the_nearest_plan),
        cmocka_unit_test(verdicts_are_true_of_tiny_orders),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
