/* auto, front and reduce against brute force on tiny orders with random rules. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "methods/auto.h"
#include "methods/methods.h"
#include "methods/verdict.h"
#include "support/brute.h"
#include "support/small.h"

static const int64_t SHORT_WORK = 4000000;

static anlcp_code search_briefly(struct fixture *fixture, unsigned stages)
{
    struct budget budget = budget_make(NULL, SHORT_WORK, HUGE_VAL);
    struct effort effort = effort_start(&fixture->solver, &budget);
    effort.stages = stages;
    return verdict_on(&fixture->solver, auto_search(&effort));
}

static void assert_claims_true(const struct solver *solver, const struct score *best)
{
    assert_false(solver->score.broken);
    assert_false(score_better(&solver->score, best));
    if (score_feasible(best)) {
        assert_false(solver->impossible);
        assert_false(cost_below(best->cost, solver->bound));
    }
    if (solver_proved(solver)) {
        assert_false(cost_below(best->cost, solver->score.cost));
    }
    if (solver->settled && best->excess == 0) {
        assert_false(score_better(best, &solver->score));
    }
}

static void finds_the_best_plan_under_any_rules(void **state)
{
    (void)state;
    struct random random = random_stream(31, 0);
    int feasible = 0;
    for (int trial = 0; trial < 400; trial++) {
        struct fixture fixture;
        brute_order(&fixture, &random, FEATURE_ALL);
        fixture_start(&fixture);
        struct score best = brute_best(&fixture.problem, NULL);
        anlcp_code code = methods_solve(&fixture.solver);
        if (score_feasible(&best)) {
            feasible++;
            assert_int_equal(code, ANLCP_OK);
            assert_true(solver_proved(&fixture.solver));
            assert_false(score_better(&best, &fixture.solver.score));
        } else if (code == ANLCP_OK) {
            assert_true(fixture.solver.score.uncut == best.uncut);
        } else {
            assert_int_equal(code, ANLCP_IMPOSSIBLE);
        }
        if (fixture.solver.stage) {
            assert_claims_true(&fixture.solver, &best);
        }
        fixture_free(&fixture);
    }
    assert_in_range(feasible, 150, 390);
}

static void claims_nothing_false_without_the_exact_search(void **state)
{
    (void)state;
    struct random random = random_stream(32, 0);
    int feasible = 0;
    int optimal = 0;
    for (int trial = 0; trial < 300; trial++) {
        struct fixture fixture;
        brute_order(&fixture, &random, FEATURE_ALL);
        fixture_start(&fixture);
        struct score best = brute_best(&fixture.problem, NULL);
        search_briefly(&fixture, STAGE_ALL & ~(unsigned)(STAGE_EXACT | STAGE_ANLCP));
        assert_claims_true(&fixture.solver, &best);
        feasible += score_feasible(&best);
        optimal +=
            solver_feasible(&fixture.solver) && !cost_below(best.cost, fixture.solver.score.cost);
        fixture_free(&fixture);
    }
    assert_true(optimal >= feasible * 95 / 100);
}

/* The dive's plan of 151 objects has so many setups that it first costs more than one of 152. */
static void nearly_free_setups_get_the_least_material(void **state)
{
    (void)state;
    struct fixture fixture;
    cutgen_order(&fixture, 11, 7, 31);
    fixture.rules.c2 = 0.1;
    fixture.settings.skip = "exact";
    fixture_start(&fixture);
    assert_int_equal(methods_solve(&fixture.solver), ANLCP_OK);
    assert_int_equal(fixture.solver.score.objects, 151);
    assert_true(fixture.solver.least_material == 151);
    fixture_free(&fixture);
}

/* The least material with at most that many setups; HUGE_VAL if there is no such plan. */
static double least_material(const struct problem *problem, int64_t setups)
{
    struct problem capped = *problem;
    capped.c1 = 1;
    capped.c2 = 0;
    capped.max_setups = min64(setups, problem->max_setups);
    struct score best = brute_best(&capped, NULL);
    return score_feasible(&best) ? best.material : HUGE_VAL;
}

static void assert_whole_front(const struct problem *problem, const struct front_point *points,
                               int count)
{
    double material = HUGE_VAL;
    int at = 0;
    for (int setups = 1; setups <= 9; setups++) {
        if (at < count && points[at].solution.size == setups) {
            struct score score;
            assert_true(score_solution(problem, &points[at++].solution, &score));
            assert_true(score_feasible(&score));
            assert_true(score.material < material);
            material = score.material;
        }
        assert_false(cost_below(least_material(problem, setups), material));
    }
    assert_int_equal(at, count);
}

static void front_has_the_least_material_for_each_number_of_setups(void **state)
{
    (void)state;
    struct random random = random_stream(33, 0);
    int longest = 0;
    for (int trial = 0; trial < 80; trial++) {
        struct fixture fixture;
        brute_order(&fixture, &random, trial % 2 ? FEATURE_ALL : FEATURE_STOCKS);
        fixture_start(&fixture);
        struct front_point *points = NULL;
        int count = 0;
        if (isfinite(least_material(&fixture.problem, ANLCP_UNLIMITED))) {
            assert_int_equal(methods_front(&fixture.solver, &points, &count), ANLCP_OK);
            assert_whole_front(&fixture.problem, points, count);
        }
        longest = count > longest ? count : longest;
        while (count > 0) {
            solution_clear(&points[--count].solution);
        }
        free(points);
        fixture_free(&fixture);
    }
    assert_true(longest >= 2);
}

static void reduce_keeps_the_material_even_where_more_is_cheaper(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 10, "5x6 4x1 3x2");
    fixture.rules.c2 = 100;
    fixture_start(&fixture);
    struct cut fives[] = {{0, 2}};
    struct cut rest[] = {{1, 1}, {2, 2}};
    struct pattern patterns[] = {{0, 1, fives, 3}, {0, 2, rest, 1}};
    assert_int_equal(methods_reduce(&fixture.solver, &(struct solution){patterns, 2, 2}), ANLCP_OK);
    assert_int_equal(fixture.solver.score.objects, 4);
    assert_int_equal(fixture.solver.score.setups, 2);
    fixture_free(&fixture);
}

static void reduce_merges_patterns(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 10, "5x2 4x2");
    fixture_start(&fixture);
    struct cut fives[] = {{0, 2}};
    struct cut fours[] = {{1, 2}};
    struct pattern patterns[] = {{0, 1, fives, 1}, {0, 1, fours, 1}};
    assert_int_equal(methods_reduce(&fixture.solver, &(struct solution){patterns, 2, 2}), ANLCP_OK);
    assert_int_equal(fixture.solver.score.objects, 2);
    assert_int_equal(fixture.solver.score.setups, 1);
    assert_true(solver_proved(&fixture.solver));
    fixture_free(&fixture);
}

static void assert_refused(const char *method, const char *round, const char *skip,
                           const char *words)
{
    struct fixture fixture;
    fixture_order(&fixture, 10, "5x2 4x2");
    fixture.rules.min_run = 2;
    fixture.settings.method = method;
    fixture.settings.round = round;
    fixture.settings.skip = skip;
    fixture_start(&fixture);
    assert_int_equal(methods_solve(&fixture.solver), ANLCP_BAD_INPUT);
    assert_non_null(strstr(fixture.solver.error.message, words));
    fixture_free(&fixture);
}

static void refuses_by_name(void **state)
{
    (void)state;
    assert_refused("kombi", NULL, NULL, "--method kombi cannot honour --min-run");
    assert_refused("anlcp", "rffd", NULL, "--round rffd cannot honour --min-run");
    assert_refused("anlcp", "nearest", NULL, "no procedure 'nearest'");
    assert_refused("auto", NULL, "dive,ann", "'ann' is not a stage");
    assert_refused("auto", NULL, "dive,", "'' is not a stage");
}

static void skip_names_stages(void **state)
{
    (void)state;
    unsigned stages = 0;
    assert_int_equal(stages_without("reduce, anlcp,exact", &stages, NULL), ANLCP_OK);
    assert_int_equal(stages, STAGE_BOUND | STAGE_DIVE | STAGE_STORE | STAGE_ANNEAL | STAGE_PROFILE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(finds_the_best_plan_under_any_rules),
        cmocka_unit_test(claims_nothing_false_without_the_exact_search),
        cmocka_unit_test(nearly_free_setups_get_the_least_material),
        cmocka_unit_test(front_has_the_least_material_for_each_number_of_setups),
        cmocka_unit_test(reduce_keeps_the_material_even_where_more_is_cheaper),
        cmocka_unit_test(reduce_merges_patterns),
        cmocka_unit_test(refuses_by_name),
        cmocka_unit_test(skip_names_stages),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
