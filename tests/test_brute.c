/* The brute force that other tests rely on, against orders whose answers are known. */
#include "support/brute.h"

static struct score best_of(struct fixture *fixture)
{
    fixture_start(fixture);
    struct score score = brute_best(&fixture->problem, NULL);
    fixture_free(fixture);
    return score;
}

static void surplus_saves_a_setup_unless_forbidden(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 6000, "3307x3 1029x2");
    struct score score = best_of(&fixture);
    assert_true(score.objects == 3 && score.setups == 1 && score.surplus == 1);
    fixture_order(&fixture, 6000, "3307x3 1029x2");
    fixture.rules.over = 0;
    score = best_of(&fixture);
    assert_true(score.objects == 3 && score.setups == 2 && score.surplus == 0);
}

static void short_stock_cuts_the_most_length(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_init(&fixture);
    fixture_stock(&fixture, 10, 1, COST_BY_LENGTH);
    fixture_row(&fixture, 7, 1);
    fixture_row(&fixture, 5, 1);
    fixture_row(&fixture, 4, 1);
    assert_true(best_of(&fixture).uncut == 7);
}

/* Two objects suffice only as 11+5+4 and 6+5+5+4, which leaves 5 and 4 open after the first. */
static void open_lengths_cost_material(void **state)
{
    (void)state;
    for (int64_t open = 1; open <= 2; open++) {
        struct fixture fixture;
        fixture_order(&fixture, 20, "11x1 6x1 5x3 4x2");
        fixture.rules.c2 = 0;
        fixture.rules.max_open = open;
        assert_int_equal(best_of(&fixture).objects, 4 - open);
    }
}

static void random_orders_are_mostly_feasible(void **state)
{
    (void)state;
    struct random random = random_stream(1, 0);
    int feasible = 0;
    for (int round = 0; round < 300; round++) {
        struct fixture fixture;
        brute_order(&fixture, &random, FEATURE_ALL);
        struct score score = best_of(&fixture);
        assert_false(score.broken);
        feasible += score_feasible(&score);
    }
    assert_in_range(feasible, 120, 270);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(surplus_saves_a_setup_unless_forbidden),
        cmocka_unit_test(short_stock_cuts_the_most_length),
        cmocka_unit_test(open_lengths_cost_material),
        cmocka_unit_test(random_orders_are_mostly_feasible),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
