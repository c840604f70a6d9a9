/* The quick knapsack against the exact one. */
#include <math.h>

#include "knapsack/quick.h"
#include "support/fixture.h"

static void compare(struct fixture *fixture, struct random *random)
{
    const struct problem *problem = &fixture->problem;
    struct quick *quick = quick_new(problem, false);
    struct knapsack *exact = knapsack_new(problem, false);
    struct offer offers[QUICK_ITEMS];
    for (int i = 0; i < problem->m; i++) {
        double each = (double)problem->width[i] * (0.5 + random_unit(random));
        offers[i] =
            (struct offer){i,    random_between(random, 1, 12), random_between(random, 0, 9), 0,
                           each, 2 * each * random_unit(random)};
    }
    double best =
        knapsack_best(exact, 0, offers, problem->m, -HUGE_VAL, ANLCP_UNLIMITED, &fixture->budget)
            .value;
    struct packing packing = quick_pack(quick, 0, offers, problem->m, 0, &fixture->budget);
    assert_true(pattern_allowed(problem, &packing.pattern));
    assert_true(packing.value <= best * (1 + 1e-9) && packing.value >= 0.99 * best);

    packing = quick_pack(quick, 0, offers, problem->m, 1, &fixture->budget);
    assert_true(pattern_allowed(problem, &packing.pattern));
    assert_int_equal(pattern_pieces(&packing.pattern, 0), 1);
    knapsack_free(exact);
    quick_free(quick);
}

static void is_nearly_exact_on_short_and_long_stock(void **state)
{
    (void)state;
    struct random random = random_stream(61, 0);
    for (int trial = 0; trial < 300; trial++) {
        struct fixture fixture;
        int64_t stock = trial % 3 == 0 ? 1000000 : 1000;
        int rows = stock == 1000 && trial % 4 == 1 ? 16 : 6; /* few are not tabled */
        fixture_random(&fixture, &random, stock, rows, stock / 2, 5);
        fixture.rules.max_pieces = trial % 4 == 0 ? 3 : ANLCP_UNLIMITED;
        fixture_start(&fixture);
        compare(&fixture, &random);
        fixture_free(&fixture);
    }
}

static void reaches_min_used_whenever_a_pattern_does(void **state)
{
    (void)state;
    struct random random = random_stream(62, 0);
    int found = 0;
    for (int trial = 0; trial < 600; trial++) {
        struct fixture fixture;
        fixture_random(&fixture, &random, 1000, 3 + trial % 5, 600, 5);
        fixture.rules.min_used = random_between(&random, 900, 995) * ANLCP_UNIT;
        fixture.rules.kerf = trial % 3 * ANLCP_UNIT;
        fixture.rules.max_pieces = trial % 4 == 0 ? 4 : ANLCP_UNLIMITED;
        fixture.rules.max_distinct = trial % 7 == 0 ? 2 : ANLCP_UNLIMITED;
        fixture_start(&fixture);
        const struct problem *problem = &fixture.problem;
        struct offer offers[QUICK_ITEMS];
        for (int i = 0; i < problem->m; i++) {
            double each = (double)problem->width[i] * random_index(&random, 4);
            offers[i] = offer_linear(i, random_between(&random, 1, 3), each);
        }
        struct quick *quick = quick_new(problem, false);
        struct knapsack *exact = knapsack_new(problem, false);
        struct packing best = knapsack_best(exact, 0, offers, problem->m, -HUGE_VAL,
                                            ANLCP_UNLIMITED, &fixture.budget);
        struct packing packing = quick_pack(quick, 0, offers, problem->m, 0, &fixture.budget);
        assert_int_equal(packing.pattern.size > 0, best.pattern.size > 0);
        if (best.pattern.size > 0) {
            assert_true(pattern_allowed(problem, &packing.pattern));
            assert_true(packing.value >= 0.9 * best.value);
            found++;
        }
        knapsack_free(exact);
        quick_free(quick);
        fixture_free(&fixture);
    }
    assert_in_range(found, 200, 550);
}

static void chooses_from_menus(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 20, "7x1 5x1 3x1");
    fixture_start(&fixture);
    struct quick *quick = quick_new(&fixture.problem, false);
    const float sevens[] = {0, 1, 15};
    const float fives[] = {0, 6, 7, 8, 9};
    const float threes[] = {0, 2, 7};
    const struct menu menus[] = {{7, 2, sevens}, {5, 4, fives}, {3, 2, threes}};
    int pieces[3];
    quick_choose(quick, 20, menus, 3, pieces, &fixture.budget);
    assert_memory_equal(pieces, ((int[]){2, 0, 2}), sizeof pieces);
    quick_free(quick);
    fixture_free(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(is_nearly_exact_on_short_and_long_stock),
        cmocka_unit_test(reaches_min_used_whenever_a_pattern_does),
        cmocka_unit_test(chooses_from_menus),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
