#include <math.h>

#include "bound/runlength.h"
#include "exact/exact.h"
#include "search/greedy.h"
#include "support/brute.h"

/* Runs the search from nothing or after other stages, and checks each claim that it makes. */
static void check_claims(struct fixture *fixture, int round, int64_t work)
{
    struct run *run = &fixture->run;
    fixture_start(fixture);
    struct score best = brute_best(&fixture->problem, NULL);
    if (round % 2 == 0) {
        assert_int_equal(greedy_start(run, &fixture->budget), ANLCP_OK);
    }
    if (round % 4 == 0) {
        assert_int_equal(runlength_bound(run, &fixture->budget), ANLCP_OK);
    }
    struct budget budget = budget_make(NULL, work, HUGE_VAL);
    assert_int_equal(exact_search(run, &budget), ANLCP_OK);
    if (score_feasible(&best)) {
        assert_false(run->impossible);
        assert_false(cost_below(best.cost, run->bound));
    }
    assert_false(run->stage && score_better(&run->score, &best));
    assert_false(run->settled && score_better(&best, &run->score));
}

static void tiny_orders_are_settled_under_every_rule(void **state)
{
    (void)state;
    struct random random = random_stream(41, 0);
    int partial = 0;
    for (int round = 0; round < 3000; round++) {
        struct fixture fixture;
        brute_order(&fixture, &random, FEATURE_ALL);
        check_claims(&fixture, round, ANLCP_UNLIMITED);
        const struct run *run = &fixture.run;
        assert_true(run->impossible || (run_proved(run) && run->settled));
        partial += run->settled && run->score.uncut > 0;
        fixture_free(&fixture);
    }
    assert_true(partial > 200);
}

static void claims_hold_when_cut_short(void **state)
{
    (void)state;
    struct random random = random_stream(42, 0);
    int open = 0;
    for (int round = 0; round < 1000; round++) {
        struct fixture fixture;
        brute_order(&fixture, &random, FEATURE_ALL);
        check_claims(&fixture, round, random_between(&random, 0, 100000));
        open += !fixture.run.settled && !fixture.run.impossible;
        fixture_free(&fixture);
    }
    assert_in_range(open, 100, 900);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tiny_orders_are_settled_under_every_rule),
        cmocka_unit_test(claims_hold_when_cut_short),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
