/* The public header's promises. */
#include <math.h>
#include <string.h>

#include "api/options/table.h"
#include "io/generate/cutgen.h"
#include "support/public.h"

/* Three objects of one pattern meet it, with one sill too many. */
static anlcp_order *doors_and_sills(void)
{
    anlcp_order *order = anlcp_order_new();
    assert_ok(anlcp_order_add_stock(order, 6000 * ANLCP_UNIT, ANLCP_UNLIMITED, 2, NULL));
    assert_ok(anlcp_order_add_row(order, 3307 * ANLCP_UNIT, 3, "door", NULL));
    assert_ok(anlcp_order_add_row(order, 2029 * ANLCP_UNIT, 2, NULL, NULL));
    return order;
}

static void a_plan_outlives_its_inputs_and_tells_its_figures(void **state)
{
    (void)state;
    anlcp_order *order = doors_and_sills();
    anlcp_plan *plan = solved(order, "c2=5 kerf=4");
    anlcp_order_free(order);

    assert_int_equal(anlcp_plan_status(plan), ANLCP_OPTIMAL);
    assert_string_equal(anlcp_plan_method(plan), "auto");
    assert_true(anlcp_plan_material(plan) == 6);
    assert_true(anlcp_plan_cost(plan) == 11 && anlcp_plan_lower_bound(plan) == 11);
    assert_int_equal(anlcp_plan_objects(plan), 3);
    assert_int_equal(anlcp_plan_setups(plan), 1);
    assert_int_equal(anlcp_plan_surplus(plan), 1);
    assert_true(anlcp_plan_surplus_length(plan) == 2029);
    assert_true(anlcp_plan_stock_length(plan) == 18000);
    assert_true(anlcp_plan_waste_length(plan) == 3 * 664);
    assert_int_equal(anlcp_plan_stock_used(plan, 0), 3);
    assert_int_equal(anlcp_plan_row_produced(plan, 1), 3);

    assert_int_equal(anlcp_plan_patterns(plan), 1);
    assert_int_equal(anlcp_plan_pattern_repeats(plan, 0), 3);
    assert_int_equal(anlcp_plan_pattern_offcut(plan, 0), 656 * ANLCP_UNIT);
    assert_int_equal(anlcp_plan_cuts(plan, 0), 2);
    assert_int_equal(anlcp_plan_shares(plan, 0), 2);
    const anlcp_order *kept = anlcp_plan_order(plan);
    for (int c = 0; c < 2; c++) {
        assert_int_equal(anlcp_plan_cut_length(plan, 0, c),
                         anlcp_order_row_length(kept, anlcp_plan_share_row(plan, 0, c)));
        assert_int_equal(anlcp_plan_cut_pieces(plan, 0, c), 1);
        assert_int_equal(anlcp_plan_share_pieces(plan, 0, c), 3);
    }
    assert_string_equal(anlcp_order_row_label(kept, 0), "door");
    assert_string_equal(anlcp_order_row_label(kept, 1), "");

    assert_int_equal(anlcp_plan_pattern_stock(plan, 1), -1);
    assert_int_equal(anlcp_plan_cut_length(plan, 0, 2), -1);
    assert_int_equal(anlcp_plan_share_row(plan, -1, 0), -1);
    assert_int_equal(anlcp_plan_row_produced(plan, 2), -1);
    assert_true(isnan(anlcp_order_stock_cost(kept, 1)));
    anlcp_plan_free(plan);
}

static void too_little_stock_is_a_status_and_no_plan_is_a_code(void **state)
{
    (void)state;
    anlcp_order *order = doors_and_sills();
    anlcp_plan *plan = solved(order, "stock=6000:2");
    assert_int_equal(anlcp_plan_status(plan), ANLCP_SHORT);
    assert_int_equal(anlcp_plan_short_proved(plan), 1);
    assert_int_equal(anlcp_plan_uncut(plan), 1);
    assert_int_equal(anlcp_plan_row_uncut(plan, 0), 1);
    assert_true(anlcp_plan_uncut_length(plan) == 3307);
    anlcp_plan_free(plan);

    anlcp_options *options = options_of("max-objects=2");
    assert_int_equal(anlcp_solve(order, options, &plan, NULL), ANLCP_IMPOSSIBLE);
    assert_null(plan);
    anlcp_options_free(options);
    anlcp_order_free(order);
}

static void a_written_plan_is_read_checked_and_reduced(void **state)
{
    (void)state;
    anlcp_order *order = doors_and_sills();
    anlcp_plan *exact = solved(order, "exact");
    char *json = NULL;
    size_t size = 0;
    assert_ok(anlcp_plan_write_memory(exact, "json", &json, &size, NULL));
    assert_int_equal(strlen(json), size);
    anlcp_plan *given = NULL;
    assert_ok(anlcp_plan_read_memory(json, size, NULL, order, NULL, &given, NULL));
    anlcp_free(json);
    assert_int_equal(anlcp_plan_patterns(given), 2);
    assert_true(isnan(anlcp_plan_cost(given)));
    assert_refused(anlcp_plan_write_memory(given, NULL, &json, &size, &error), "anlcp_check");
    assert_null(json);
    assert_int_equal(size, 0);

    anlcp_plan *result = NULL;
    anlcp_findings *findings = NULL;
    anlcp_options *strict = options_of("max-pieces=1 max-setups=1");
    assert_int_equal(anlcp_check(order, given, strict, &result, &findings, NULL), ANLCP_REJECTED);
    assert_null(result);
    assert_int_equal(anlcp_findings_count(findings), 2);
    assert_null(anlcp_findings_message(findings, 2));
    assert_int_equal(anlcp_reduce(order, given, strict, &result, NULL), ANLCP_REJECTED);

    assert_ok(anlcp_reduce(order, given, NULL, &result, NULL));
    assert_int_equal(anlcp_plan_surplus(result), 0);
    anlcp_plan_free(result);
    anlcp_options_free(strict);
    strict = options_of("over=50");
    assert_ok(anlcp_reduce(order, given, strict, &result, NULL));
    assert_string_equal(anlcp_findings_message(anlcp_order_notices(anlcp_plan_order(result)), 0),
                        "(memory): --over 50 replaces the plan's own --exact");
    assert_int_equal(anlcp_plan_objects(result), 3);
    assert_int_equal(anlcp_plan_setups(result), 1);
    anlcp_plan_free(result);
    anlcp_options_free(strict);
    anlcp_findings_free(findings);
    anlcp_plan_free(given);
    anlcp_plan_free(exact);
    anlcp_order_free(order);
}

/* One pattern needs 9 objects, and two need 5. */
static void a_front_tells_where_each_plan_is_the_cheapest(void **state)
{
    (void)state;
    anlcp_order *order = NULL;
    anlcp_front *front = NULL;
    assert_ok(calls_read("2\n100\n50 9\n40 1\n", NULL, &order, NULL));
    assert_ok(anlcp_solve_front(order, NULL, &front, NULL));
    assert_int_equal(anlcp_front_plans(front), 2);
    assert_int_equal(anlcp_plan_objects(anlcp_front_plan(front, 0)), 9);
    assert_int_equal(anlcp_plan_objects(anlcp_front_plan(front, 1)), 5);
    assert_true(anlcp_front_ratio_from(front, 0) == 4 && isinf(anlcp_front_ratio_to(front, 0)));
    assert_true(anlcp_front_ratio_from(front, 1) == 0 && anlcp_front_ratio_to(front, 1) == 4);
    assert_null(anlcp_front_plan(front, 2));
    anlcp_front_free(front);
    anlcp_order_free(order);
}

static void misuse_is_an_error(void **state)
{
    (void)state;
    anlcp_order *order = anlcp_order_new();
    anlcp_plan *plan = NULL;
    assert_refused(anlcp_solve(NULL, NULL, &plan, &error), "order is NULL");
    assert_refused(anlcp_solve(order, NULL, NULL, &error), "plan is NULL");
    assert_int_equal(anlcp_solve(order, NULL, &plan, NULL), ANLCP_BAD_INPUT);
    assert_refused(anlcp_plan_write_file(NULL, NULL, "plan.txt", &error), "plan is NULL");
    assert_refused(anlcp_order_add_row(order, 0, 1, NULL, &error), "length");
    assert_refused(anlcp_order_add_row(order, INT64_MAX, 1, NULL, &error), "length");
    assert_refused(anlcp_order_add_row(order, 1, -1, NULL, &error), "quantity");
    assert_refused(anlcp_order_add_row(order, 1, 1, "T\xFCr", &error), "UTF-8");
    assert_refused(anlcp_order_add_stock(order, 1, 1, NAN, &error), "cost");
    assert_refused(anlcp_order_add_stock(order, 1, 1, -2, &error), "cost");
    assert_int_equal(anlcp_order_rows(order) + anlcp_order_stocks(order), 0);
    assert_int_equal(anlcp_order_rows(NULL), -1);
    assert_int_equal(anlcp_plan_status(NULL), -1);
    assert_null(anlcp_plan_stage(NULL));
    assert_int_equal(anlcp_options_on_stop(NULL, NULL, NULL), ANLCP_BAD_INPUT);
    anlcp_order_free(order);
}

static double cost_under(const anlcp_order *order, const anlcp_options *options)
{
    anlcp_plan *plan = NULL;
    assert_ok(anlcp_solve(order, options, &plan, NULL));
    double cost = anlcp_plan_cost(plan);
    anlcp_plan_free(plan);
    return cost;
}

static void options_are_set_kept_and_reset(void **state)
{
    (void)state;
    anlcp_order *order = doors_and_sills();
    anlcp_options *options = options_of("c2=9 c2=5 exact stock=6000::3");
    assert_refused(anlcp_options_set(options, "c2", "many", &error), "not a number");
    assert_refused(anlcp_options_set(options, "stock", "7000:x", &error), "count");
    assert_refused(anlcp_options_set(options, "kref", "1", &error), "did you mean 'kerf'");
    assert_refused(anlcp_options_set(options, "output", "x", &error), "only for the command");
    assert_true(cost_under(order, options) == 9 + 10);
    assert_ok(anlcp_options_set(options, "exact", "no", NULL));
    assert_true(cost_under(order, options) == 9 + 5);
    assert_ok(anlcp_options_reset(options, "stock", NULL));
    assert_ok(anlcp_options_reset(options, "c2", NULL));
    assert_true(cost_under(order, options) == 6 + 1);
    anlcp_options_free(options);
    anlcp_order_free(order);
}

static void the_option_table_is_consistent(void **state)
{
    (void)state;
    anlcp_options *options = anlcp_options_new();
    for (const struct option_spec *spec = option_table; spec < option_table + OPTION_COUNT;
         spec++) {
        assert_ptr_equal(option_find(spec->name, spec->commands), spec);
        assert_true(!spec->needs || option_find(spec->needs, spec->commands));
        assert_true(!spec->excludes || option_find(spec->excludes, spec->commands));
        assert_true(spec == option_table || spec[-1].group <= spec->group);
        if (spec->preset && option_in_library(spec)) {
            assert_ok(anlcp_options_set(options, spec->name, spec->preset, NULL));
        }
    }
    anlcp_options_free(options);
}

struct reports {
    int count;
    double cost, bound;
};

static void note_progress(void *user, double cost, double bound, double seconds)
{
    struct reports *reports = user;
    assert_true(cost <= reports->cost && bound <= cost && seconds >= 0);
    *reports = (struct reports){reports->count + 1, cost, bound};
}

static int stop_at_a_plan(void *user)
{
    return isfinite(((struct reports *)user)->cost);
}

/* Without the stop request, this search would take a day. */
static void a_search_reports_and_stops_on_request(void **state)
{
    (void)state;
    struct cutgen_class kind;
    struct cutgen generator;
    anlcp_order *order = anlcp_order_new();
    assert_true(cutgen_class(6, &kind));
    assert_ok(cutgen_start(&generator, &kind, 7, NULL));
    assert_ok(cutgen_next(&generator, order, NULL));

    struct reports reports = {.cost = HUGE_VAL};
    anlcp_options *options = options_of("c2=5 time-limit=86400");
    assert_ok(anlcp_options_on_progress(options, note_progress, &reports));
    assert_ok(anlcp_options_on_stop(options, stop_at_a_plan, &reports));
    double cost = cost_under(order, options);
    assert_true(isfinite(reports.cost) && reports.bound <= cost && cost <= reports.cost);
    anlcp_options_free(options);
    anlcp_order_free(order);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_plan_outlives_its_inputs_and_tells_its_figures),
        cmocka_unit_test(too_little_stock_is_a_status_and_no_plan_is_a_code),
        cmocka_unit_test(a_written_plan_is_read_checked_and_reduced),
        cmocka_unit_test(a_front_tells_where_each_plan_is_the_cheapest),
        cmocka_unit_test(misuse_is_an_error),
        cmocka_unit_test(options_are_set_kept_and_reset),
        cmocka_unit_test(the_option_table_is_consistent),
        cmocka_unit_test(a_search_reports_and_stops_on_request)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
