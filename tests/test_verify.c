/* The verifier, on plans that no reader would let through. test_check.py has the rules. */
#include <string.h>

#include "model/verify.h"
#include "support/fixture.h"

/* For 2 pieces of 30 and 2 of 20 from stock of 100; it is valid as it starts. */
static void start_plan(anlcp_plan *plan)
{
    struct fixture fixture;
    fixture_order(&fixture, 100, "30x2 20x2");
    *plan = (anlcp_plan){.order = fixture.order, .rules = fixture.rules, .status = ANLCP_FEASIBLE};
    struct plan_cut cuts[] = {{30 * ANLCP_UNIT, 2}, {20 * ANLCP_UNIT, 2}};
    assert_int_equal(plan_add_pattern(plan, 0, 1, cuts, 2, 0, NULL), ANLCP_OK);
    assert_int_equal(plan_verify(plan, NULL, NULL), ANLCP_OK);
}

/* Also clears the plan. */
static void assert_finding(anlcp_plan *plan, const char *text)
{
    anlcp_findings findings = {0};
    anlcp_error error;
    assert_int_equal(plan_verify(plan, &findings, &error), ANLCP_REJECTED);
    assert_non_null(strstr(error.message, findings.items[0].message));
    int found = 0;
    for (int f = 0; f < findings.count; f++) {
        found += strstr(findings.items[f].message, text) != NULL;
    }
    if (found != 1) {
        fail_msg("'%s' is found %d times; the first finding is: %s", text, found, error.message);
    }
    findings_clear(&findings);
    plan_clear(plan);
}

static void malformed_patterns_are_rejected(void **state)
{
    (void)state;
    anlcp_plan plan;
    start_plan(&plan);
    plan.patterns[0].count = -1;
    assert_finding(&plan, "pattern 1 is cut -1 times");
    start_plan(&plan);
    plan.patterns[0].cuts[1].pieces = 0;
    assert_finding(&plan, "pattern 1 has 0 pieces of 20");
    start_plan(&plan);
    plan.patterns[0].cut_count = 0;
    assert_finding(&plan, "pattern 1 has no pieces");
    start_plan(&plan);
    plan.patterns[0].stock = 1;
    assert_finding(&plan, "pattern 1 names a stock that the plan does not list");
}

static void a_pattern_is_repeated_in_any_layout(void **state)
{
    (void)state;
    anlcp_plan plan;
    start_plan(&plan);
    struct plan_cut cuts[] = {{20 * ANLCP_UNIT, 1}, {30 * ANLCP_UNIT, 2}, {20 * ANLCP_UNIT, 1}};
    assert_int_equal(plan_add_pattern(&plan, 0, 1, cuts, 3, 0, NULL), ANLCP_OK);
    assert_finding(&plan, "pattern 2 repeats pattern 1");
}

static void huge_numbers_do_not_wrap_round(void **state)
{
    (void)state;
    anlcp_plan plan;
    start_plan(&plan);
    plan.patterns[0].cuts[0].pieces = plan.patterns[0].cuts[1].pieces = INT64_MAX;
    assert_finding(&plan, "pattern 1 needs at least");
    start_plan(&plan);
    plan.patterns[0].count = INT64_MAX;
    assert_finding(&plan, "more than the limit of 1000000000000000000 pieces");
}

static void only_a_short_plan_may_lack_pieces(void **state)
{
    (void)state;
    anlcp_plan plan;
    start_plan(&plan);
    plan.patterns[0].cuts[0].pieces = 1;
    plan.status = ANLCP_SHORT;
    assert_int_equal(plan_verify(&plan, NULL, NULL), ANLCP_OK);
    plan.status = ANLCP_FEASIBLE;
    assert_finding(&plan, "cuts 1 piece of 30, but the order is for 2");
}

static void a_fit_is_exact_to_the_last_decimal(void **state)
{
    (void)state;
    anlcp_plan plan;
    start_plan(&plan);
    plan.rules.kerf = 1;
    assert_finding(&plan, "needs 100.000000003 with --kerf, but its stock is 100 long");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(malformed_patterns_are_rejected),
        cmocka_unit_test(a_pattern_is_repeated_in_any_layout),
        cmocka_unit_test(huge_numbers_do_not_wrap_round),
        cmocka_unit_test(only_a_short_plan_may_lack_pieces),
        cmocka_unit_test(a_fit_is_exact_to_the_last_decimal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
