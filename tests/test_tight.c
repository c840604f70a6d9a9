/* Orders with next to no slack: a first plan, and fewer setups by belief propagation. */
#include "methods/tight.h"
#include "search/belief/belief.h"
#include "search/belief/propagate.h"
#include "support/brute.h"
#include "support/stage.h"

enum { TINY_WORK = 3000000, MILL_WORK = 400000000, MOST_WIDTHS = 50 };

struct mill {
    int64_t stock, waste; /* the most in a pattern */
    int widths;
    int64_t narrowest, widest;
    int runs;
    int64_t least_frequency, most_frequency;
};

static const struct mill NO_WASTE = {1064, 0, 50, 200, 426, 55, 1, 8};
static const struct mill MANY_KNIVES = {6560, 2, 40, 600, 1300, 24, 1, 9};
static const struct mill LONG_RUNS = {4200, 20, 20, 430, 1640, 15, 4, 40};

/* Adds a random pattern within the mill's waste to the demands, `frequency` times. */
static void hide_run(const struct mill *mill, const int64_t *widths, int64_t frequency,
                     int64_t *demands, struct random *random)
{
    for (;;) {
        int64_t pieces[MOST_WIDTHS] = {0};
        int64_t unused = mill->stock;
        while (unused > mill->waste) {
            int i = random_index(random, mill->widths);
            pieces[i]++;
            unused -= widths[i];
        }
        for (int i = 0; i < mill->widths && unused >= 0; i++) {
            demands[i] += frequency * pieces[i];
        }
        if (unused >= 0) {
            return;
        }
    }
}

/* The order of a hidden plan, under the tightest rules that this plan keeps. */
static void start_mill(struct fixture *fixture, const struct mill *mill, uint64_t seed)
{
    struct random random = random_stream(seed, 5);
    int64_t widths[MOST_WIDTHS];
    int64_t demands[MOST_WIDTHS] = {0};
    fixture_init(fixture);
    fixture_stock(fixture, mill->stock, ANLCP_UNLIMITED, 1);
    fixture->rules.over = 0;
    fixture->rules.min_used = (mill->stock - mill->waste) * ANLCP_UNIT;
    fixture->rules.min_run = mill->least_frequency;
    fixture->rules.max_objects = 0;
    for (int i = 0; i < mill->widths; i++) {
        widths[i] = random_between(&random, mill->narrowest, mill->widest);
    }
    for (int run = 0; run < mill->runs; run++) {
        int64_t frequency = random_between(&random, mill->least_frequency, mill->most_frequency);
        hide_run(mill, widths, frequency, demands, &random);
        fixture->rules.max_objects += frequency;
    }
    for (int i = 0; i < mill->widths; i++) {
        if (demands[i] > 0) {
            fixture_row(fixture, widths[i], demands[i]);
        }
    }
    fixture_start(fixture);
}

static void mill_orders_get_a_first_plan(void **state)
{
    (void)state;
    const struct mill *mills[] = {&NO_WASTE, &MANY_KNIVES, &LONG_RUNS};
    for (int k = 0; k < 3; k++) {
        struct fixture fixture;
        start_mill(&fixture, mills[k], 1);
        assert_true(tight_lacks_plan(&fixture.solver));
        stage_run(&fixture, tight_first_plan, MILL_WORK);
        assert_true(solver_feasible(&fixture.solver));
        assert_int_equal(stage_run(&fixture, tight_first_plan, MILL_WORK), 0);
        fixture_free(&fixture);
    }
}

static anlcp_code belief_alone(struct solver *solver, struct budget *budget)
{
    return belief_search(solver, solver->score.material, budget);
}

static void a_plan_without_waste_gets_fewer_setups_than_it_has_widths(void **state)
{
    (void)state;
    struct fixture fixture;
    start_mill(&fixture, &NO_WASTE, 2);
    stage_run(&fixture, belief_first_plan, MILL_WORK);
    stage_run(&fixture, belief_alone, MILL_WORK / 2);
    assert_true(solver_feasible(&fixture.solver));
    assert_true(5 * fixture.solver.score.setups <= 4 * (int64_t)fixture.problem.m);
    fixture_free(&fixture);
}

static void tiny_orders_get_a_plan_if_they_have_one_and_keep_every_rule(void **state)
{
    (void)state;
    int possible = 0;
    int found = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        struct fixture fixture;
        struct random random = random_stream(seed, 6);
        brute_order(&fixture, &random, FEATURE_ALL & ~(FEATURE_MAX_SETUPS | FEATURE_MAX_OPEN));
        fixture_start(&fixture);
        struct score best = brute_best(&fixture.problem, NULL);
        stage_run(&fixture, tight_first_plan, TINY_WORK);
        possible += score_feasible(&best);
        assert_false(score_feasible(&best) && fixture.solver.impossible);
        if (solver_feasible(&fixture.solver)) {
            struct score first = fixture.solver.score;
            stage_run(&fixture, tight_search, TINY_WORK / 4);
            assert_true(fixture.solver.score.setups <= first.setups);
            assert_false(cost_below(first.material, fixture.solver.score.material));
            assert_false(score_better(&fixture.solver.score, &best));
            found++;
        }
        fixture_free(&fixture);
    }
    assert_true(possible >= 150);
    assert_int_equal(found, possible);
}

/* One quota is a tree, on which belief propagation is exact. Four pieces come from patterns of one
 * and of two as 4 + 0, 2 + 1 or 0 + 2 objects, and the plan with two setups is half as likely. */
static void the_odds_of_a_single_quota_are_exact(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_init(&fixture);
    fixture_stock(&fixture, 10, ANLCP_UNLIMITED, 0);
    fixture_row(&fixture, 5, 4);
    fixture_start(&fixture);
    struct arena memory = {0};
    struct residual *residual =
        residual_new(&fixture.problem, random_stream(0, 0), &fixture.budget, &memory);
    struct network *network = network_new(residual, &memory);
    assert_false(memory.failed);
    residual->quotas[residual->quota_count++] = (struct quota){.need = 4, .room = 4, .width = 1};
    residual->slack = 0;
    residual->objects_left = residual->stock_left[0] = ANLCP_UNLIMITED;
    for (int pieces = 1; pieces <= 2; pieces++) {
        residual_propose(residual, &(struct pattern){0, 1, &(struct cut){0, pieces}, 0}, false);
    }
    network_reset(network, log(2));
    network_connect(network);
    for (int sweep = 0; sweep < 40; sweep++) {
        network_sweep(network);
    }
    const double odds[] = {0, 0, 0.5, 0, 1};
    for (int frequency = 1; frequency <= 4; frequency++) {
        assert_true(fabs(residual->candidates[0].odds[frequency] - odds[frequency]) < 0.01);
    }
    arena_free(&memory);
    fixture_free(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(mill_orders_get_a_first_plan),
        cmocka_unit_test(a_plan_without_waste_gets_fewer_setups_than_it_has_widths),
        cmocka_unit_test(tiny_orders_get_a_plan_if_they_have_one_and_keep_every_rule),
        cmocka_unit_test(the_odds_of_a_single_quota_are_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
