#include <math.h>
#include <string.h>

#include "bound/branch/branch.h"
#include "bound/branch/levels.h"
#include "bound/branch/profiles.h"
#include "bound/branch/slots.h"
#include "bound/branch/tree.h"
#include "bound/runlength.h"
#include "colgen/master.h"
#include "knapsack/first_fit.h"
#include "support/brute.h"
#include "support/small.h"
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
        brute_shop_order(&fixture, &random, FEATURE_ALL);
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
        brute_shop_order(&fixture, &random, FEATURE_ALL);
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

/* Returns whether both searches came to an end. */
static bool compare_with_tree(struct fixture *fixture)
{
    struct solver other;
    solver_start(&other, &fixture->problem, &fixture->settings, NULL);
    struct budget budget = budget_make(NULL, 20000000, HUGE_VAL);
    struct runlength lp;
    assert_true(runlength_solve(&lp, &fixture->problem,
                                &(struct runlength_request){.split_rows = true}, &budget));
    bool ended = tree_search(&other, AIM_COST, &lp.duals, &budget) == OUTCOME_NONE &&
                 solver_feasible(&other) &&
                 tree_search(&other, AIM_TIES, &lp.duals, &budget) == OUTCOME_NONE &&
                 settle_by_levels(&fixture->solver, 20000000);
    if (ended) {
        assert_equally_good(&fixture->solver, &other.score);
    }
    assert_false(solver_feasible(&other) && cost_below(other.score.cost, fixture->solver.bound));
    runlength_free(&lp);
    solver_free(&other);
    return ended;
}

static void levels_and_tree_agree_on_small_orders(void **state)
{
    (void)state;
    struct random random = random_stream(44, 0);
    int compared = 0;
    for (int round = 0; round < ROUNDS / 20; round++) {
        struct fixture fixture;
        small_order(&fixture, &random);
        compared += compare_with_tree(&fixture);
        fixture_free(&fixture);
    }
    assert_true(compared > ROUNDS / 40);
}

/* CUTGEN1's class 8, where the gap that the LP leaves is several setups wide. */
static void ten_lengths_with_large_demands_are_proved(void **state)
{
    (void)state;
    int improved = 0;
    for (int instance = 0; instance < 10; instance++) {
        struct fixture fixture;
        cutgen_order(&fixture, 8, 45, instance);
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

/* Many pieces to a pattern send the levels to the profiles, under mixed rules. */
static void small_pieces_order(struct fixture *fixture, struct random *random)
{
    fixture_random(fixture, random, 60, 3 + random_index(random, 3), 20, 13);
    if (random_index(random, 3) == 0) {
        fixture_stock(fixture, 45, random_between(random, 1, 3), COST_BY_LENGTH);
    }
    struct rules *rules = &fixture->rules;
    rules->c2 = 0.5 * (double)random_between(random, 1, 4);
    rules->over =
        random_index(random, 2) ? random_index(random, 2) * (20 * ANLCP_UNIT) : rules->over;
    rules->max_pieces = random_index(random, 4) == 0 ? 6 : ANLCP_UNLIMITED;
    rules->max_distinct = random_index(random, 4) == 0 ? 3 : ANLCP_UNLIMITED;
    rules->min_used = random_index(random, 5) == 0 ? 40 * ANLCP_UNIT : 0;
    rules->min_run = random_index(random, 6) == 0 ? 2 : 1;
    rules->max_objects = random_index(random, 6) == 0 ? 6 : ANLCP_UNLIMITED;
    fixture_start(fixture);
}

static void profiles_and_tree_agree(void **state)
{
    (void)state;
    struct random random = random_stream(47, 0);
    int compared = 0;
    for (int round = 0; round < 200; round++) {
        struct fixture fixture;
        small_pieces_order(&fixture, &random);
        compared += profiles_suit(&fixture.problem) && compare_with_tree(&fixture);
        fixture_free(&fixture);
    }
    assert_true(compared > 80);
}

/* The lanes must share out every subtree: each counts as many, and one finds a plan if there is
 * one. */
static void check_portions(struct fixture *fixture, struct random *random, int *found, int *refuted)
{
    struct arena arena = {0};
    struct budget budget = budget_make(NULL, 3000000, HUGE_VAL);
    struct slots *search = slots_new(&fixture->solver, NULL, &arena, &budget);
    struct goal goal = {.slots = 3,
                        .weight = {1, 1, 1},
                        .most_material =
                            (int64_t)fixture->solver.least_material + random_between(random, 0, 3),
                        .most_objects = ANLCP_UNLIMITED,
                        .most_surplus = ANLCP_UNLIMITED};
    struct slot_layout layout;
    enum outcome whole =
        slots_search(search, &goal, &(struct portion){.depth = PORTION_WHOLE}, &layout, &budget);
    struct portion top = {random_index(random, 8), PORTION_NO_LANE, 0};
    bool any = slots_search(search, &goal, &top, &layout, &budget) == OUTCOME_FOUND;
    for (int lane = 0; lane < PORTION_LANES; lane++) {
        struct portion portion = {top.depth, lane, 0};
        any |= slots_search(search, &goal, &portion, &layout, &budget) == OUTCOME_FOUND;
        assert_true(any || budget.over || portion.subtrees == top.subtrees);
    }
    if (!budget.over) {
        assert_int_equal(any, whole == OUTCOME_FOUND);
        *(any ? found : refuted) += top.subtrees > 1;
    }
    arena_free(&arena);
}

static void portions_cover_the_tree(void **state)
{
    (void)state;
    struct random random = random_stream(48, 0);
    int found = 0;
    int refuted = 0;
    for (int round = 0; round < 600; round++) {
        struct fixture fixture;
        (round % 2 ? small_order : small_pieces_order)(&fixture, &random);
        check_portions(&fixture, &random, &found, &refuted);
        fixture_free(&fixture);
    }
    assert_true(found > 50 && refuted > 10);
}

/* CUTGEN1's class 5, from first fit's plan. The lanes divide its search. */
static struct score solve_small_pieces(int threads)
{
    struct fixture fixture;
    cutgen_order(&fixture, 5, 7, 1);
    fixture.settings.threads = threads;
    fixture_start(&fixture);
    stage_run(&fixture, first_fit_start, WORK_PER_SECOND);
    stage_run(&fixture, branch_and_bound, 5 * WORK_PER_SECOND);
    assert_true(solver_proved(&fixture.solver));
    struct score score = fixture.solver.score;
    fixture_free(&fixture);
    return score;
}

static void forty_small_pieces_are_proved_alike_on_any_threads(void **state)
{
    (void)state;
    struct score one = solve_small_pieces(1);
    struct score three = solve_small_pieces(3);
    assert_true(one.cost == 64);
    assert_false(score_better(&one, &three) || score_better(&three, &one));
}

static void large_orders_leave_the_budget_alone(void **state)
{
    (void)state;
    struct random random = random_stream(46, 0);
    for (int rows = 240; rows <= 480; rows += 240) {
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
        cmocka_unit_test(profiles_and_tree_agree),
        cmocka_unit_test(portions_cover_the_tree),
        cmocka_unit_test(forty_small_pieces_are_proved_alike_on_any_threads),
        cmocka_unit_test(large_orders_leave_the_budget_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
