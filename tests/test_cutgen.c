/* CUTGEN1 against Tables 2 and 3 of Gau and Waescher (1995). */
#include <math.h>

#include "colgen/master.h"
#include "io/generate/cutgen.h"
#include "support/fixture.h"

static void draw(struct fixture *fixture, struct cutgen_class kind, int64_t seed, int64_t number)
{
    struct cutgen generator;
    anlcp_error error;
    fixture_init(fixture);
    assert_int_equal(cutgen_start(&generator, &kind, seed, &error), ANLCP_OK);
    cutgen_skip(&generator, number - 1);
    assert_int_equal(cutgen_next(&generator, &fixture->order, &error), ANLCP_OK);
    fixture_start(fixture);
}

static void expect_example(int64_t number, int rows, const int64_t (*table)[2])
{
    struct fixture fixture;
    draw(&fixture, (struct cutgen_class){10, 1000, 0.375, 0.625, 50}, CUTGEN_SEED, number);
    assert_int_equal(fixture.problem.m, rows);
    for (int i = 0; i < rows; i++) {
        assert_int_equal(fixture.problem.length[i], table[i][0] * ANLCP_UNIT);
        assert_int_equal(fixture.problem.demand[i], table[i][1]);
    }
    fixture_free(&fixture);
}

static void gives_table_2(void **state)
{
    (void)state;
    static const int64_t first[][2] = {{577, 63}, {570, 64}, {544, 85}, {539, 84}, {526, 54},
                                       {512, 20}, {504, 24}, {459, 31}, {446, 48}, {378, 27}};
    static const int64_t last[][2] = {{570, 16}, {558, 94}, {543, 20}, {540, 99}, {513, 59},
                                      {490, 48}, {476, 78}, {453, 35}, {434, 51}};
    expect_example(1, 10, first);
    expect_example(150, 9, last);
}

static void gives_the_lp_values_of_table_3(void **state)
{
    (void)state;
    static const struct {
        int64_t m;
        double v2;
        int64_t demand, seed, number;
        double value;
    } table[] = {
        {25, 0.25, 5, 2502505, 1, 20.3837},    {25, 0.25, 10, 2502510, 58, 45.8879},
        {25, 0.25, 20, 2502520, 6, 56.4626},   {25, 0.50, 5, 2505005, 39, 23.9670},
        {25, 0.50, 10, 2505010, 24, 50.0431},  {25, 0.50, 20, 2505020, 63, 90.5289},
        {25, 0.75, 5, 2507505, 89, 30.5309},   {25, 0.75, 10, 2507510, 69, 69.7160},
        {25, 0.75, 20, 2507520, 2, 130.2372},  {25, 1.00, 5, 2510005, 49, 51.7647},
        {25, 1.00, 10, 2510010, 20, 90.3702},  {25, 1.00, 20, 2510020, 42, 187.9748},
        {50, 0.25, 5, 5002505, 44, 36.5610},   {50, 0.25, 10, 5002510, 72, 77.4900},
        {50, 0.25, 20, 5002520, 9, 151.5581},  {50, 0.50, 5, 5005005, 21, 55.1305},
        {50, 0.50, 10, 5005010, 40, 117.1508}, {50, 0.50, 20, 5005020, 65, 221.7569},
        {50, 0.75, 5, 5007505, 44, 76.2785},   {50, 0.75, 10, 5007510, 53, 137.0907},
        {50, 0.75, 20, 5007520, 17, 295.5587}, {50, 1.00, 5, 5010005, 51, 109.2667},
        {50, 1.00, 10, 5010010, 65, 233.7778}, {50, 1.00, 20, 5010020, 2, 440.0750},
        {75, 0.25, 5, 7502505, 36, 53.9684},   {75, 0.25, 10, 7502510, 7, 107.1186},
        {75, 0.25, 20, 7502520, 37, 209.3922}, {75, 0.50, 5, 7505005, 32, 92.0355},
        {75, 0.50, 10, 7505010, 7, 195.3100},  {75, 0.50, 20, 7505020, 87, 378.2964},
        {75, 0.75, 5, 7507505, 23, 123.9193},  {75, 0.75, 10, 7507510, 57, 252.9366},
        {75, 0.75, 20, 7507520, 17, 473.3400}, {75, 1.00, 5, 7510005, 79, 136.0694},
        {75, 1.00, 10, 7510010, 98, 330.5000}, {75, 1.00, 20, 7510020, 5, 679.7000},
    };
    assert_int_equal(sizeof table / sizeof *table, 36);
    for (size_t row = 0; row < sizeof table / sizeof *table; row++) {
        struct fixture fixture;
        struct cutgen_class kind = {table[row].m, 10000, 0.0001, table[row].v2, table[row].demand};
        draw(&fixture, kind, table[row].seed, table[row].number);
        double value = 0;
        assert_int_equal(master_value(&fixture.problem, MASTER_FREE, &fixture.budget, &value),
                         ANLCP_OK);
        if (fabs(value - table[row].value) > 1e-4) {
            fail_msg("row %zu: %.5f, not %.4f", row + 1, value, table[row].value);
        }
        fixture_free(&fixture);
    }
}

static void skipping_equals_drawing(void **state)
{
    (void)state;
    struct cutgen_class kind;
    struct cutgen drawn;
    anlcp_error error;
    assert_true(cutgen_class(12, &kind));
    assert_int_equal(cutgen_start(&drawn, &kind, CUTGEN_SEED, &error), ANLCP_OK);
    const struct cutgen start = drawn;
    for (int count = 0; count < 20; count++) {
        struct cutgen skipped = start;
        cutgen_skip(&skipped, count);
        assert_int_equal(skipped.state, drawn.state);
        anlcp_order order = {0};
        assert_int_equal(cutgen_next(&drawn, &order, &error), ANLCP_OK);
        order_clear(&order);
    }
}

static void refuses_parameters_out_of_range(void **state)
{
    (void)state;
    static const struct cutgen_class wrong[] = {
        {0, 1000, 0.1, 0.5, 10},  {10, 0, 0.1, 0.5, 10},   {10, 1000, 0.6, 0.5, 10},
        {10, 1000, 0.1, 1.5, 10}, {10, 1000, 0.1, 0.5, 0}, {10, 1000, 0.0001, 0.5, 10}};
    struct cutgen generator;
    anlcp_error error;
    for (size_t w = 0; w < sizeof wrong / sizeof *wrong; w++) {
        assert_int_equal(cutgen_start(&generator, &wrong[w], 1, &error), ANLCP_BAD_INPUT);
    }
    struct cutgen_class kind;
    assert_false(cutgen_class(0, &kind));
    assert_false(cutgen_class(CUTGEN_CLASSES + 1, &kind));
    assert_true(cutgen_class(1, &kind));
    assert_int_equal(cutgen_start(&generator, &kind, 0, &error), ANLCP_BAD_INPUT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gives_table_2),
        cmocka_unit_test(gives_the_lp_values_of_table_3),
        cmocka_unit_test(skipping_equals_drawing),
        cmocka_unit_test(refuses_parameters_out_of_range),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
