/* Branch and price, its cuts and its knapsack. */
#include <math.h>

#include "bound/branch/levels.h"
#include "bound/price/cuts.h"
#include "bound/price/price.h"
#include "colgen/master.h"
#include "knapsack/first_fit.h"
#include "support/brute.h"
#include "support/small.h"
#include "support/stage.h"

/* The least sum of the table over supplies that add up to between `low` and `high`, or with a sign
 * of -1 the negative of the largest. */
static double least_sum(const struct problem *problem, const struct row *cut)
{
    enum { MOST = 130 };
    double least[MOST] = {0};
    double result = HUGE_VAL;
    for (int total = 1; total < MOST && total <= problem->high[0]; total++) {
        least[total] = HUGE_VAL;
        for (int x = 1; x <= total; x++) {
            least[total] =
                fmin(least[total],
                     least[total - x] + cut->sign * cut->table[min64(x, model_top(problem, 0))]);
        }
        result = total >= problem->low[0] ? fmin(result, least[total]) : result;
    }
    return result;
}

static void cuts_hold_for_every_way_to_meet_a_demand(void **state)
{
    (void)state;
    struct random random = random_stream(51, 0);
    struct budget budget = budget_make(NULL, ANLCP_UNLIMITED, HUGE_VAL);
    int found = 0;
    for (int round = 0; round < 2000; round++) {
        int64_t low = random_between(&random, 1, 60);
        int64_t high = round % 3 == 0 ? ANLCP_UNLIMITED
                                      : low + random_between(&random, 0, round % 3 == 1 ? 0 : 65);
        struct problem problem = {.m = 1, .low = &low, .high = &high};
        static struct parts parts;
        parts.count = 0;
        for (int x = 1; x <= model_top(&problem, 0); x++) {
            if (random_index(&random, (int)low) < 3) {
                parts.part[parts.count++] = (struct part){x, 0.7 * random_unit(&random)};
            }
        }
        uint16_t table[130];
        struct row cut = {.table = table};
        if (cuts_separate(&problem, 0, &parts, &cut, &budget) > 0) {
            assert_true(least_sum(&problem, &cut) >= cut.sign * cut.limit);
            found++;
        }
    }
    assert_true(found > 1000);
}

/* Stops the search several times, mostly within a node, and takes it up again. */
static anlcp_code search_in_turns(struct solver *solver, struct budget *budget)
{
    struct price_tree *tree = price_tree_new(solver);
    assert_non_null(tree);
    anlcp_code code = ANLCP_OK;
    for (int64_t work = 20000; code == ANLCP_OK && work < 30 * WORK_PER_SECOND; work *= 3) {
        struct budget turn = budget_part(budget, 1, work);
        code = branch_and_price(solver, tree, &turn);
    }
    price_tree_free(tree);
    return code;
}

/* Returns whether the search applied. `optimum` is the least cost of any plan. */
static bool check_claims(struct fixture *fixture, double optimum, int64_t work)
{
    struct solver *solver = &fixture->solver;
    stage_run(fixture, first_fit_start, ANLCP_UNLIMITED);
    if (solver_proved(solver) || !branch_and_price_applies(solver, &fixture->budget)) {
        return false;
    }
    stage_run(fixture, search_in_turns, work);
    assert_false(cost_below(optimum, solver->bound));
    assert_false(cost_below(solver->score.cost, optimum));
    return true;
}

static void agrees_with_brute_force_under_every_rule(void **state)
{
    (void)state;
    struct random random = random_stream(52, 0);
    int tried = 0;
    int proved = 0;
    for (int round = 0; round < 6000; round++) {
        struct fixture fixture;
        brute_shop_order(&fixture, &random,
                         FEATURE_ALL & ~(FEATURE_OFFCUTS_FIRST | FEATURE_MAX_OPEN));
        fixture_start(&fixture);
        bool hurried = round % 4 == 0;
        double optimum = brute_best(&fixture.problem, NULL).cost;
        if (check_claims(&fixture, optimum,
                         hurried ? random_between(&random, 0, 50000) : WORK_PER_SECOND) &&
            !hurried) {
            tried++;
            proved += solver_proved(&fixture.solver);
        }
        fixture_free(&fixture);
    }
    assert_true(tried > 500);
    assert_in_range(proved, tried * 99 / 100, tried);
}

/* Tiny orders seldom need a branch. These do, and the levels share no reasoning with the tree. */
static void agrees_with_the_levels_on_small_orders(void **state)
{
    (void)state;
    struct random random = random_stream(53, 0);
    int proved = 0;
    for (int round = 0; round < 400; round++) {
        struct fixture fixture;
        small_order(&fixture, &random);
        struct solver other;
        solver_start(&other, &fixture.problem, &fixture.settings, NULL);
        struct budget budget = budget_make(NULL, 5000000, HUGE_VAL);
        if (levels_apply(&fixture.problem, AIM_COST) &&
            levels_search(&other, AIM_COST, &budget) == OUTCOME_NONE && solver_feasible(&other) &&
            check_claims(&fixture, other.score.cost, 10000000)) {
            proved += solver_proved(&fixture.solver);
        }
        solver_free(&other);
        fixture_free(&fixture);
    }
    assert_true(proved > 150);
}

/* CUTGEN1's class 17, from first fit's plan. */
static struct score solve_forty_lengths(int index, int threads)
{
    struct fixture fixture;
    cutgen_order(&fixture, 17, 54, index);
    fixture.settings.threads = threads;
    fixture_start(&fixture);
    stage_run(&fixture, first_fit_start, WORK_PER_SECOND);
    stage_run(&fixture, master_bound, WORK_PER_SECOND);
    stage_run(&fixture, search_in_turns, 5 * WORK_PER_SECOND);
    assert_true(solver_proved(&fixture.solver));
    struct score score = fixture.solver.score;
    fixture_free(&fixture);
    return score;
}

static void forty_lengths_are_proved_alike_on_any_threads(void **state)
{
    (void)state;
    for (int index = 0; index < 3; index++) {
        struct score one = solve_forty_lengths(index, 1);
        struct score three = solve_forty_lengths(index, 3);
        assert_false(score_better(&one, &three) || score_better(&three, &one));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cuts_hold_for_every_way_to_meet_a_demand),
        cmocka_unit_test(agrees_with_brute_force_under_every_rule),
        cmocka_unit_test(agrees_with_the_levels_on_small_orders),
        cmocka_unit_test(forty_lengths_are_proved_alike_on_any_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
