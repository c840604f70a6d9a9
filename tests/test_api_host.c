/* What a host program builds and asks for: plans in memory, ranges, options, doubts, findings. */
#include <math.h>
#include <stdio.h>

#include "support/public.h"

#define UNITS(count) ((count)*ANLCP_UNIT)

/* Four of 50 and four of 30; the second row is of another material if that is given. */
static anlcp_order *two_rows(const char *material)
{
    anlcp_order *order = anlcp_order_new();
    assert_ok(anlcp_order_add_stock(order, UNITS(100), ANLCP_UNLIMITED, 1, NULL));
    assert_ok(anlcp_order_add_row(order, UNITS(50), 4, NULL, NULL));
    assert_ok(anlcp_order_add_row(order, UNITS(30), 4, NULL, NULL));
    assert_ok(anlcp_order_set_row_material(order, 0, material ? "oak" : NULL, NULL));
    assert_ok(anlcp_order_set_row_material(order, 1, material, NULL));
    return order;
}

static void add_plain_pattern(anlcp_plan *plan, int64_t repeats, int64_t length, int64_t pieces)
{
    anlcp_length cut = UNITS(length);
    assert_ok(anlcp_plan_add_pattern(plan, 0, NULL, repeats, &cut, &pieces, 1, NULL));
}

static void a_plan_built_in_memory_is_checked_reduced_and_started_from(void **state)
{
    (void)state;
    anlcp_order *order = two_rows(NULL);
    anlcp_plan *given = anlcp_plan_new();
    add_plain_pattern(given, 2, 50, 2);
    add_plain_pattern(given, 2, 30, 2);
    anlcp_options *options = options_of("max-pieces=1");
    anlcp_findings *findings = NULL;
    assert_int_equal(anlcp_check(order, given, options, NULL, &findings, NULL), ANLCP_REJECTED);
    assert_int_equal(anlcp_findings_count(findings), 2);
    assert_string_equal(anlcp_findings_kind(findings, 1), "max-pieces");
    assert_int_equal(anlcp_findings_pattern(findings, 1), 1);
    assert_null(anlcp_findings_file(findings, 1));
    assert_null(anlcp_findings_kind(findings, 2));
    anlcp_findings_free(findings);
    anlcp_options_free(options);

    anlcp_plan *plan = NULL;
    assert_ok(anlcp_reduce(order, given, NULL, &plan, NULL));
    assert_true(anlcp_plan_cost(plan) == 5 && anlcp_plan_seconds(plan) > 0);
    anlcp_length cut = UNITS(50);
    assert_refused(anlcp_plan_add_pattern(plan, 0, NULL, 1, &cut, &cut, 1, &error), "totals");
    anlcp_plan *again = NULL;
    assert_ok(anlcp_solve_from(order, plan, NULL, &again, NULL));
    assert_string_equal(anlcp_plan_stage(again), "given");
    anlcp_plan_free(again);
    options = options_of("method=shp");
    assert_refused(anlcp_solve_from(order, plan, options, &again, &error), "cannot start");
    anlcp_options_free(options);
    options = options_of("stock=100 stock=90");
    assert_refused(anlcp_check(order, given, options, NULL, NULL, &error), "names no stock");
    anlcp_options_free(options);
    anlcp_plan_free(plan);
    anlcp_plan_free(given);
    anlcp_order_free(order);
}

static void a_plan_keeps_the_kerf_that_it_was_made_with(void **state)
{
    (void)state;
    anlcp_order *order = two_rows(NULL);
    anlcp_plan *sawn = solved(order, "kerf=21 c2=0");
    anlcp_plan *reduced = NULL;
    assert_ok(anlcp_reduce(order, sawn, NULL, &reduced, NULL));
    assert_int_equal(anlcp_plan_objects(reduced), 6);
    anlcp_plan_free(reduced);
    anlcp_plan_free(sawn);
    anlcp_order_free(order);
}

static void a_pattern_of_two_materials_is_a_finding(void **state)
{
    (void)state;
    anlcp_order *order = two_rows("ash");
    anlcp_plan *given = anlcp_plan_new();
    const anlcp_length lengths[] = {UNITS(50), UNITS(30)};
    const int64_t pieces[] = {1, 1};
    assert_ok(anlcp_plan_add_pattern(given, UNITS(100), NULL, 4, lengths, pieces, 2, NULL));
    assert_ok(anlcp_plan_add_pattern(given, UNITS(100), "OAK", 4, lengths, pieces, 2, NULL));
    assert_ok(anlcp_plan_add_pattern(given, UNITS(100), "elm", 4, lengths, pieces, 1, NULL));
    anlcp_findings *findings = NULL;
    assert_int_equal(anlcp_check(order, given, NULL, NULL, &findings, NULL), ANLCP_REJECTED);
    static const char *const kinds[] = {"material", "material", "length", "quantity"};
    static const int patterns[] = {0, 2, 1, -1};
    assert_int_equal(anlcp_findings_count(findings), 4);
    for (int f = 0; f < 4; f++) {
        assert_string_equal(anlcp_findings_kind(findings, f), kinds[f]);
        assert_int_equal(anlcp_findings_pattern(findings, f), patterns[f]);
    }
    assert_non_null(strstr(anlcp_findings_message(findings, 3), "'ash'"));
    anlcp_findings_free(findings);
    anlcp_plan_free(given);
    anlcp_order_free(order);
}

static void a_rows_range_replaces_the_tolerances_but_not_exact(void **state)
{
    (void)state;
    anlcp_order *order = two_rows(NULL);
    assert_refused(anlcp_order_set_row_range(order, 1, 5, 9, &error), "least");
    assert_refused(anlcp_order_set_row_range(order, 1, 2, 3, &error), "most");
    assert_refused(anlcp_order_set_row_range(order, 2, 2, 9, &error), "no row 2");
    assert_refused(anlcp_order_set_row_priority(order, 1, -2, &error), "priority");
    assert_ok(anlcp_order_set_row_range(order, 1, 3, 6, NULL));
    assert_int_equal(anlcp_order_row_least(order, 0), ANLCP_BY_RULES);
    static const struct {
        const char *settings;
        int64_t most;
    } cases[] = {{"over=0 c2=0", 6}, {"exact c2=0", 4}};
    for (int c = 0; c < 2; c++) {
        anlcp_plan *plan = solved(order, cases[c].settings);
        assert_int_equal(anlcp_plan_row_most(plan, 0), 4);
        assert_int_equal(anlcp_plan_row_most(plan, 1), cases[c].most);
        assert_int_equal(anlcp_plan_row_least(plan, 1), 3);
        assert_int_equal(anlcp_plan_objects(plan), 3);
        assert_int_equal(anlcp_plan_shortfall(plan), 1);
        anlcp_plan_free(plan);
    }
    anlcp_order_free(order);
}

static void numbers_are_set_whatever_the_decimal_mark(void **state)
{
    (void)state;
    anlcp_order *order = two_rows(NULL);
    anlcp_options *options = options_of("decimal=comma exact");
    assert_ok(anlcp_options_set_number(options, "c2", 0.25, NULL));
    assert_ok(anlcp_options_set_length(options, "kerf", 1125 * ANLCP_UNIT / 1000, NULL));
    assert_ok(anlcp_options_set_length(options, "keep-offcuts", UNITS(10), NULL));
    assert_ok(anlcp_options_add_stock(options, 100125 * ANLCP_UNIT / 1000, 4, 1.5, NULL));
    assert_refused(anlcp_options_set_number(options, "kerf", 1, &error), "not a plain number");
    assert_refused(anlcp_options_set_length(options, "c2", 1, &error), "not a length");
    assert_refused(anlcp_options_set_number(options, "c2", NAN, &error), "not finite");
    assert_refused(anlcp_options_set_number(options, "threads", 1.5, &error), "whole");
    assert_refused(anlcp_options_add_stock(options, UNITS(9), -1, 1, &error), "count");
    anlcp_plan *plan = NULL;
    assert_ok(anlcp_solve(order, options, &plan, NULL));
    assert_true(anlcp_plan_cost(plan) == 6.25);
    assert_int_equal(anlcp_plan_pattern_offcut(plan, 0), 17875 * ANLCP_UNIT / 1000);
    assert_int_equal(anlcp_plan_pattern_kept(plan, 0), 4);
    anlcp_plan_free(plan);
    anlcp_options_free(options);
    anlcp_order_free(order);
}

static void every_listed_option_takes_its_default_and_its_choices(void **state)
{
    (void)state;
    anlcp_options *options = anlcp_options_new();
    int kerf = -1;
    for (int o = 0; o < anlcp_option_count(); o++) {
        const char *name = anlcp_option_name(o);
        assert_true(*anlcp_option_help(o) && *anlcp_option_group(o) && *anlcp_option_type(o));
        assert_true(!*anlcp_option_default(o) ||
                    anlcp_options_set(options, name, anlcp_option_default(o), NULL) == ANLCP_OK);
        assert_true(isnan(anlcp_option_most(o)) ||
                    anlcp_options_set_number(options, name, anlcp_option_most(o), NULL) ==
                        ANLCP_OK);
        assert_int_equal(anlcp_option_choices(o) > 0, strcmp(anlcp_option_type(o), "choice") == 0);
        for (int c = 0; c < anlcp_option_choices(o); c++) {
            assert_ok(anlcp_options_set(options, name, anlcp_option_choice(o, c), NULL));
        }
        kerf = strcmp(name, "kerf") == 0 ? o : kerf;
    }
    assert_string_equal(anlcp_option_type(kerf), "length");
    assert_string_equal(anlcp_option_group(kerf), "rules");
    assert_int_equal(anlcp_option_applies(kerf, "check"), 1);
    assert_int_equal(anlcp_option_applies(kerf, "read"), 0);
    assert_int_equal(anlcp_option_applies(kerf, "saw"), -1);
    assert_null(anlcp_option_name(anlcp_option_count()));
    assert_string_equal(anlcp_code_name(ANLCP_NOT_FOUND), "ANLCP_NOT_FOUND");
    assert_string_equal(anlcp_code_name(ANLCP_SYSTEM), "ANLCP_SYSTEM");
    assert_null(anlcp_code_name((anlcp_code)7));
    anlcp_options_free(options);
}

static void take_first_choice(void *user, const anlcp_doubt *doubt)
{
    snprintf(user, 100, "%s=%s", anlcp_doubt_choice_option(doubt, 0),
             anlcp_doubt_choice_value(doubt, 0));
}

static void a_doubt_offers_the_option_that_settles_it(void **state)
{
    (void)state;
    static const char rack[] = "length,quantity,material\n100,9,oak\n100,9,ash\n";
    anlcp_order *order = two_rows(NULL);
    anlcp_order *stocked = NULL;
    anlcp_options *options = anlcp_options_new();
    char choice[100] = "";
    assert_ok(anlcp_options_on_doubt(options, take_first_choice, choice));
    assert_ok(anlcp_options_set_stock_memory(options, rack, sizeof rack - 1, "rack", NULL));
    assert_refused(anlcp_order_with_stock(order, options, &stocked, &error),
                   "rack: the stock is of 2 materials");
    assert_string_equal(choice, "stock-material-column=none");
    assert_ok(anlcp_options_set(options, "stock-material-column", "none", NULL));
    assert_ok(anlcp_order_with_stock(order, options, &stocked, NULL));
    assert_int_equal(anlcp_order_stocks(stocked), 2);
    anlcp_order_free(stocked);
    anlcp_options_free(options);
    anlcp_order_free(order);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_plan_built_in_memory_is_checked_reduced_and_started_from),
        cmocka_unit_test(a_plan_keeps_the_kerf_that_it_was_made_with),
        cmocka_unit_test(a_pattern_of_two_materials_is_a_finding),
        cmocka_unit_test(a_rows_range_replaces_the_tolerances_but_not_exact),
        cmocka_unit_test(numbers_are_set_whatever_the_decimal_mark),
        cmocka_unit_test(every_listed_option_takes_its_default_and_its_choices),
        cmocka_unit_test(a_doubt_offers_the_option_that_settles_it)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
