#include <math.h>
#include <string.h>

#include "bound/branch/branch.h"
#include "bound/branch/levels.h"
#include "bound/branch/tree.h"
#include "bound/runlength.h"
#include "colgen/master.h"
#include "io/generate/cutgen.h"
#include "knapsack/first_fit.h"
#include "support/brute.h"
#include "support/stage.h"

enum { ROUNDS = 3000 };

/* Runs the search from nothing or after other stages, and checks each claim that it makes. */
static void check_claims(struct fixture *fixture, int round, int64_t work)
{
    struct solver *solver = &fixture->solver;
    fixture_start(fixture);
    struct score best = brute_best(&fixture->problem, NULL);
    if (round % 2 == 0) {
        assert_int_equal(first_fit_start(solver, &fixture->budget), ANLCP_OK);
    }
    if (round % 4 == 0) {
        assert_int_equal(runlength_bound(solver, &fixture->budget), ANLCP_OK);
    }
    struct budget budget = budget_make(NULL, work, HUGE_VAL);
    assert_int_equal(branch_and_bound(solver, &budget), ANLCP_OK);
    if (score_feasible(&best)) {
        assert_false(solver->impossible);
        assert_false(cost_below(best.cost, solver->bound));
    }
    assert_false(solver->stage && score_better(&solver->score, &best));
    assert_false(solver->settled && score_better(&best, &solver->score));
}

static void tiny_orders_are_settled_under_every_rule(void **state)
{
    (void)state;
    struct random random = random_stream(41, 0);
    int partial = 0;
    for (int round = 0; round < ROUNDS; round++) {
        struct fixture fixture;
        brute_order(&fixture, &random, FEATURE_ALL);
        check_claims(&fixture, round, WORK_PER_SECOND);
        const struct solver *solver = &fixture.solver;
        assert_true(solver->impossible || (solver_proved(solver) && solver->settled));
        partial += solver->settled && solver->score.uncut > 0;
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
        open += !fixture.solver.settled && !fixture.solver.impossible;
        fixture_free(&fixture);
    }
    assert_in_range(open, 100, 900);
}

/* Whether the levels alone prove both the cost and the tie-breaks. */
static bool settle_by_levels(struct solver *solver, int64_t work)
{
    struct budget budget = budget_make(NULL, work, HUGE_VAL);
    return levels_apply(solver->problem, AIM_COST) &&
           levels_search(solver, AIM_COST, &budget) == OUTCOME_NONE &&
           (!solver_feasible(solver) || levels_search(solver, AIM_TIES, &budget) == OUTCOME_NONE);
}

static void assert_equally_good(const struct solver *solver, const struct score *best)
{
    assert_int_equal(solver_feasible(solver), score_feasible(best));
    assert_false(score_feasible(best) &&
                 (score_better(best, &solver->score) || score_better(&solver->score, best)));
}

static void levels_agree_with_brute_force(void **state)
{
    (void)state;
    struct random random = random_stream(43, 0);
    int settled = 0;
    for (int round = 0; round < ROUNDS; round++) {
        struct fixture fixture;
        brute_order(&fixture, &random, FEATURE_ALL & ~FEATURE_REMNANT);
        fixture_start(&fixture);
        struct score best = brute_best(&fixture.problem, NULL);
        if (settle_by_levels(&fixture.solver, 300000)) {
            assert_equally_good(&fixture.solver, &best);
            settled++;
        }
        assert_false(score_feasible(&best) && cost_below(best.cost, fixture.solver.bound));
        fixture_free(&fixture);
    }
    assert_true(settled > ROUNDS / 2);
}

/* Too large for brute force, and large enough that the levels try run lengths and set rents. */
static void draw_small_order(struct fixture *fixture, struct random *random)
{
    int64_t scale = random_index(random, 3) == 0 ? 1001 : 1;
    int rows = 3 + random_index(random, 3);
    int64_t longest = random_between(random, 25, 70);
    fixture_random(fixture, random, 100 * scale, rows, longest * scale, rows == 3 ? 60 : 14);
    for (int others = random_index(random, 4); others > 1; others--) {
        int64_t available =
            random_index(random, 2) ? random_between(random, 1, 6) : ANLCP_UNLIMITED;
        fixture_stock(fixture, random_between(random, 60, 120) * scale, available, COST_BY_LENGTH);
    }
    struct rules *rules = &fixture->rules;
    rules->c2 = 0.5 * (double)random_between(random, 1, 4);
    rules->over =
        random_index(random, 3) == 0 ? random_index(random, 2) * (20 * ANLCP_UNIT) : rules->over;
    rules->under = random_index(random, 6) == 0 ? 20 * ANLCP_UNIT : 0;
    rules->max_pieces = random_index(random, 4) == 0 ? 4 : ANLCP_UNLIMITED;
    rules->max_distinct = random_index(random, 4) == 0 ? 2 : ANLCP_UNLIMITED;
    rules->min_used = random_index(random, 4) == 0 ? 80 * scale * ANLCP_UNIT : 0;
    rules->min_run = random_index(random, 6) == 0 ? 2 : 1;
    fixture_start(fixture);
}

static void levels_and_tree_agree_on_small_orders(void **state)
{
    (void)state;
    struct random random = random_stream(44, 0);
    int compared = 0;
    for (int round = 0; round < ROUNDS / 20; round++) {
        struct fixture fixture;
        draw_small_order(&fixture, &random);
        struct solver other;
        solver_start(&other, &fixture.problem, &fixture.settings, NULL);
        struct budget budget = budget_make(NULL, 20000000, HUGE_VAL);
        struct runlength lp;
        assert_true(runlength_solve(&lp, &fixture.problem,
                                    &(struct runlength_request){.split_rows = true}, &budget));
        if (tree_search(&other, AIM_COST, &lp.tariff, &budget) == OUTCOME_NONE &&
            solver_feasible(&other) &&
            tree_search(&other, AIM_TIES, &lp.tariff, &budget) == OUTCOME_NONE &&
            settle_by_levels(&fixture.solver, 20000000)) {
            assert_equally_good(&fixture.solver, &other.score);
            compared++;
        }
        runlength_free(&lp);
        solver_free(&other);
        fixture_free(&fixture);
    }
    assert_true(compared > ROUNDS / 40);
}

/* CUTGEN1's class 8, where the gap that the LP leaves is several setups wide. */
static void ten_lengths_with_large_demands_are_proved(void **state)
{
    (void)state;
    struct cutgen_class kind;
    struct cutgen generator;
    assert_true(cutgen_class(8, &kind));
    assert_int_equal(cutgen_start(&generator, &kind, 45, NULL), ANLCP_OK);
    int improved = 0;
    for (int instance = 0; instance < 10; instance++) {
        struct fixture fixture;
        fixture_init(&fixture);
        assert_int_equal(cutgen_next(&generator, &fixture.order, NULL), ANLCP_OK);
        fixture.rules.c2 = 5;
        fixture_start(&fixture);
        stage_run(&fixture, first_fit_start, WORK_PER_SECOND);
        stage_run(&fixture, master_bound, WORK_PER_SECOND);
        stage_run(&fixture, branch_and_bound, 20 * WORK_PER_SECOND);
        assert_true(solver_proved(&fixture.solver));
        improved += strcmp(fixture.solver.stage, "exact") == 0;
        fixture_free(&fixture);
    }
    assert_true(improved > 5);
}

static void large_orders_leave_the_budget_alone(void **state)
{
    (void)state;
    struct random random = random_stream(46, 0);
    for (int rows = 24; rows <= 48; rows += 24) {
        struct fixture fixture;
        fixture_random(&fixture, &random, 10000, rows, 6000, 200);
        fixture_start(&fixture);
        stage_run(&fixture, first_fit_start, WORK_PER_SECOND);
        stage_run(&fixture, master_bound, WORK_PER_SECOND);
        assert_true(stage_run(&fixture, branch_and_bound, WORK_PER_SECOND) < WORK_PER_SECOND / 4);
        assert_false(solver_proved(&fixture.solver));
        fixture_free(&fixture);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tiny_orders_are_settled_under_every_rule),
        cmocka_unit_test(claims_hold_when_cut_short),
        cmocka_unit_test(levels_agree_with_brute_force),
        cmocka_unit_test(levels_and_tree_agree_on_small_orders),
        cmocka_unit_test(ten_lengths_with_large_demands_are_proved),
        cmocka_unit_test(large_orders_leave_the_budget_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
