/* A job of several materials is what its materials are alone. */
#include <math.h>
#include <stdio.h>

#include "model/curve.h"
#include "model/materials.h"
#include "support/public.h"

enum { MATERIALS = 3 };

/* One job, and each of its materials as an order of its own. */
struct drawn {
    anlcp_order *job, *alone[MATERIALS];
};

static void add_row(anlcp_order *order, int64_t length, int64_t quantity, const char *material)
{
    assert_ok(anlcp_order_add_row(order, length * ANLCP_UNIT, quantity, NULL, NULL));
    assert_ok(anlcp_order_set_row_material(order, anlcp_order_rows(order) - 1, material, NULL));
}

static void add_stock(anlcp_order *order, int64_t length, int64_t count, const char *material)
{
    assert_ok(anlcp_order_add_stock(order, length * ANLCP_UNIT, count, ANLCP_COST_BY_LENGTH, NULL));
    assert_ok(anlcp_order_set_stock_material(order, anlcp_order_stocks(order) - 1, material, NULL));
}

/* The materials share their lengths, so that mixing them would pay, and are spelt in two ways. */
static struct drawn draw(uint64_t seed)
{
    static const char *const names[2][MATERIALS] = {{"RHS 40x40", "RHS 60x40", "Труба 20"},
                                                    {"rhs 40 x 40", "rhs60X40", "ТРУБА 20"}};
    struct random random = random_stream(seed, 0);
    struct drawn drawn = {anlcp_order_new(), {0}};
    add_stock(drawn.job, 100, ANLCP_UNLIMITED, NULL);
    for (int k = 0; k < MATERIALS; k++) {
        drawn.alone[k] = anlcp_order_new();
        add_stock(drawn.alone[k], 100, ANLCP_UNLIMITED, NULL);
        if (random_unit(&random) < 0.5) {
            int64_t length = random_between(&random, 60, 140);
            add_stock(drawn.job, length, 2, names[1][k]);
            add_stock(drawn.alone[k], length, 2, NULL);
        }
    }
    add_stock(drawn.job, 500, 9, "not ordered");
    for (int r = 0; r < 3 * MATERIALS; r++) {
        int64_t length = 7 * random_between(&random, 2, 9);
        int64_t quantity = random_between(&random, 1, 9);
        add_row(drawn.job, length, quantity, names[r >= MATERIALS][r % MATERIALS]);
        add_row(drawn.alone[r % MATERIALS], length, quantity, NULL);
    }
    return drawn;
}

static void drop(struct drawn *drawn)
{
    anlcp_order_free(drawn->job);
    for (int k = 0; k < MATERIALS; k++) {
        anlcp_order_free(drawn->alone[k]);
    }
}

static void assert_unmixed(const anlcp_plan *plan)
{
    const anlcp_order *order = anlcp_plan_order(plan);
    for (int p = 0; p < anlcp_plan_patterns(plan); p++) {
        const char *material = anlcp_order_stock_material(order, anlcp_plan_pattern_stock(plan, p));
        assert_true(anlcp_plan_shares(plan, p) > 0);
        for (int s = 0; s < anlcp_plan_shares(plan, p); s++) {
            assert_string_equal(anlcp_order_row_material(order, anlcp_plan_share_row(plan, p, s)),
                                material);
        }
    }
}

static void assert_survives_its_file(const anlcp_order *order, const anlcp_plan *plan,
                                     const char *format, const char *settings)
{
    char *bytes = NULL;
    size_t size = 0;
    anlcp_plan *given = NULL;
    anlcp_plan *checked = NULL;
    anlcp_options *options = options_of(settings);
    assert_ok(anlcp_plan_write_memory(plan, format, &bytes, &size, NULL));
    assert_ok(anlcp_plan_read_memory(bytes, size, NULL, order, NULL, &given, NULL));
    assert_ok(anlcp_check(order, given, options, &checked, NULL, NULL));
    assert_true(fabs(anlcp_plan_cost(checked) - anlcp_plan_cost(plan)) < 1e-9);
    assert_unmixed(checked);
    anlcp_plan_free(checked);
    anlcp_plan_free(given);
    anlcp_options_free(options);
    anlcp_free(bytes);
}

static void a_job_costs_what_its_materials_cost_alone(void **state)
{
    (void)state;
    static const char *const settings[] = {"c2=0.5 threads=2", "exact kerf=1", "max-setups=3 c2=0"};
    for (uint64_t seed = 0; seed < 12; seed++) {
        struct drawn drawn = draw(seed);
        anlcp_plan *plan = solved(drawn.job, settings[seed % 3]);
        double cost = 0;
        assert_int_equal(anlcp_plan_materials(plan), MATERIALS);
        for (int k = 0; k < MATERIALS; k++) {
            anlcp_plan *alone = solved(drawn.alone[k], settings[seed % 3]);
            assert_true(anlcp_plan_cost(alone) == anlcp_plan_cost(anlcp_plan_of_material(plan, k)));
            cost += anlcp_plan_cost(alone);
            anlcp_plan_free(alone);
        }
        assert_true(anlcp_plan_cost(plan) == cost);
        assert_string_equal(anlcp_plan_material_name(plan, 1), "RHS 60x40");
        assert_unmixed(plan);
        assert_survives_its_file(drawn.job, plan, seed % 2 ? "json" : "csv", settings[seed % 3]);
        anlcp_plan_free(plan);
        drop(&drawn);
    }
}

/* The least material over the fronts from the k-th on, with at most so many setups in all. */
static double least_material(anlcp_front *const *fronts, int k, int64_t setups)
{
    double least = k == MATERIALS && setups >= 0 ? 0 : HUGE_VAL;
    for (int p = 0; k < MATERIALS && p < anlcp_front_plans(fronts[k]); p++) {
        const anlcp_plan *plan = anlcp_front_plan(fronts[k], p);
        least = fmin(least, anlcp_plan_material(plan) +
                                least_material(fronts, k + 1, setups - anlcp_plan_setups(plan)));
    }
    return least;
}

static void a_jobs_front_shares_out_the_setups_in_the_best_way(void **state)
{
    (void)state;
    anlcp_options *options = options_of("");
    int points = 0;
    for (uint64_t seed = 0; seed < 3; seed++) {
        struct drawn drawn = draw(seed);
        anlcp_front *fronts[MATERIALS];
        anlcp_front *front = NULL;
        for (int k = 0; k < MATERIALS; k++) {
            assert_ok(anlcp_solve_front(drawn.alone[k], options, &fronts[k], NULL));
        }
        assert_ok(anlcp_solve_front(drawn.job, options, &front, NULL));
        points += anlcp_front_plans(front);
        double material = HUGE_VAL;
        for (int next = 0, setups = 1; setups < 20; setups++) {
            const anlcp_plan *plan = anlcp_front_plan(front, next);
            if (plan && anlcp_plan_setups(plan) == setups) {
                material = anlcp_plan_material(plan);
                assert_true(anlcp_front_material_bound(front, next++) <= material);
                assert_unmixed(plan);
            }
            double least = least_material(fronts, 0, setups);
            assert_true(least == material || fabs(least - material) < 1e-9);
        }
        anlcp_front_free(front);
        for (int k = 0; k < MATERIALS; k++) {
            anlcp_front_free(fronts[k]);
        }
        drop(&drawn);
    }
    assert_true(points > 5);
    anlcp_options_free(options);
}

static void a_coarse_curve_keeps_its_setups_and_its_bounds(void **state)
{
    (void)state;
    static const struct curve_point points[] = {{1, 9}, {3000001, 5}, {5000002, 4}};
    static const struct curve curves[] = {{points, 3}, {points, 3}};
    struct arena arena = {0};
    struct curve_sum plans;
    struct curve_sum bounds;
    assert_true(curve_sum_build(&plans, curves, 2, false, &arena));
    assert_true(curve_sum_build(&bounds, curves, 2, true, &arena));
    assert_true(plans.step > 1);
    int chosen[2];
    assert_true(curve_sum_choose(&plans, curve_sum_step(&plans, 8000002), chosen) == 6000002);
    assert_true(curve_sum_choose(&plans, plans.steps - 1, chosen) == 10000004);
    assert_true(bounds.material[curve_sum_step(&bounds, 8000003)] == 9);
    assert_true(bounds.material[curve_sum_step(&bounds, 2)] == 18);
    arena_free(&arena);
}

static void a_material_with_no_plan_leaves_the_others_theirs(void **state)
{
    (void)state;
    anlcp_order *order = anlcp_order_new();
    static const char *const names[] = {"no stock", "fine", "too long", "short", "impossible"};
    static const int64_t lengths[] = {50, 50, 150, 50, 30};
    for (int k = 0; k < 5; k++) {
        add_row(order, lengths[k], 4, names[k]);
        if (k > 0) {
            add_stock(order, 100, k == 3 ? 1 : ANLCP_UNLIMITED, names[k]);
        }
    }
    anlcp_plan *plan = solved(order, "min-used=95");
    static const int64_t produced[] = {0, 4, 0, 2, 0};
    for (int k = 0; k < 5; k++) {
        assert_int_equal(anlcp_plan_row_produced(plan, k), produced[k]);
        assert_int_equal(*anlcp_plan_material_failure(plan, k) == 0, produced[k] > 0);
        assert_int_equal(anlcp_plan_short_proved(anlcp_plan_of_material(plan, k)), k != 1);
    }
    assert_int_equal(anlcp_plan_status(plan), ANLCP_SHORT);
    assert_int_equal(anlcp_plan_uncut(plan), 14);
    const anlcp_findings *notices = anlcp_order_notices(anlcp_plan_order(plan));
    assert_int_equal(anlcp_findings_count(notices), 3);
    assert_string_equal(anlcp_findings_kind(notices, 0), "material-not-planned");
    assert_non_null(strstr(anlcp_findings_message(notices, 1), "'too long'"));

    /* Its order can be planned again, and the notices of the first call do not come along. */
    anlcp_plan *again = solved(anlcp_plan_order(plan), "stock=150");
    assert_int_equal(anlcp_plan_status(again), ANLCP_OPTIMAL);
    assert_int_equal(anlcp_findings_count(anlcp_order_notices(anlcp_plan_order(again))), 0);
    anlcp_plan_free(again);
    anlcp_plan_free(plan);
    anlcp_order_free(order);
}

static void names_match_with_case_and_spacing_aside(void **state)
{
    (void)state;
    static const struct {
        const char *name;
        int number;
    } cases[] = {{"HEA 200", 0}, {" hea\u00a0200 ", 0}, {"HEA200", 0},  {"HEA 20 0", 1},
                 {NULL, 2},      {"Łata Ø8", 3},        {"łATA ø8", 3}, {"1 12", 4},
                 {"11 2", 5},    {"1  12", 4}};
    struct material_index index = {0};
    for (size_t c = 0; c < sizeof cases / sizeof *cases; c++) {
        assert_int_equal(material_number(&index, cases[c].name), cases[c].number);
    }
    static char names[100][8];
    for (int k = 0; k < 200; k++) {
        snprintf(names[k % 100], sizeof *names, "m%d", k % 100);
        assert_int_equal(material_number(&index, names[k % 100]), 6 + k % 100);
    }
    material_index_free(&index);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_job_costs_what_its_materials_cost_alone),
        cmocka_unit_test(a_jobs_front_shares_out_the_setups_in_the_best_way),
        cmocka_unit_test(a_coarse_curve_keeps_its_setups_and_its_bounds),
        cmocka_unit_test(a_material_with_no_plan_leaves_the_others_theirs),
        cmocka_unit_test(names_match_with_case_and_spacing_aside)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
