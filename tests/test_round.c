/* The nine rounding procedures. */
#include "methods/methods.h"
#include "round/round.h"
#include "support/brute.h"
#include "support/stage.h"

enum { BRUSIM, BRURED, BRUSUC, BOPT, ROPT, RFFD, RSUC, CSTAOPT, CSTAFFD, PROCEDURES };
static const char *const NAMES[PROCEDURES] = {"brusim", "brured", "brusuc",  "bopt",   "ropt",
                                              "rffd",   "rsuc",   "cstaopt", "cstaffd"};
enum { MOST_ITEMS = 24 };

/* An order's LP solution and its nine roundings. */
struct rounded {
    struct fixture fixture;
    struct master *master;
    struct fractional point;
    struct solution plans[PROCEDURES];
    int64_t objects[PROCEDURES];
};

static void round_point(struct rounded *rounded)
{
    struct fixture *fixture = &rounded->fixture;
    for (int p = 0; p < PROCEDURES; p++) {
        struct score score;
        assert_int_equal(round_named(NAMES[p], &fixture->solver, &rounded->point,
                                     &rounded->plans[p], &fixture->budget),
                         ANLCP_OK);
        assert_true(score_solution(&fixture->problem, &rounded->plans[p], &score));
        assert_true(score_feasible(&score));
        assert_true((double)score.objects >= fixture->solver.least_material);
        rounded->objects[p] = score.objects;
    }
}

static void round_lp(struct rounded *rounded)
{
    struct fixture *fixture = &rounded->fixture;
    fixture_start(fixture);
    rounded->master = master_new(&fixture->solver, MASTER_FREE);
    assert_int_equal(master_solve_for(rounded->master, &fixture->solver, &fixture->budget),
                     MASTER_SOLVED);
    rounded->point = master_point(rounded->master);
    round_point(rounded);
}

static void rounded_free(struct rounded *rounded)
{
    for (int p = 0; p < PROCEDURES; p++) {
        solution_clear(&rounded->plans[p]);
    }
    master_free(rounded->master);
    fixture_free(&rounded->fixture);
}

/* The run that a procedure's plan has of the point's pattern. */
static int64_t run_of(const struct rounded *rounded, int procedure, int pattern)
{
    const struct solution *plan = &rounded->plans[procedure];
    for (int p = 0; p < plan->size; p++) {
        if (pattern_same(&plan->patterns[p], &rounded->point.patterns[pattern])) {
            return plan->patterns[p].count;
        }
    }
    return 0;
}

static void check_runs(const struct rounded *rounded)
{
    const struct fractional *point = &rounded->point;
    int64_t in_point[PROCEDURES] = {0};
    for (int p = 0; p < point->size; p++) {
        int64_t down = (int64_t)floor(point->runs[p] + MASTER_WHOLE);
        int64_t up = (int64_t)ceil(point->runs[p] - MASTER_WHOLE);
        assert_int_equal(run_of(rounded, BRUSIM, p), up);
        assert_true(run_of(rounded, BRURED, p) <= up);
        assert_true(down < up || run_of(rounded, BRUSUC, p) == up);
        for (int procedure = ROPT; procedure <= RSUC; procedure++) {
            assert_true(run_of(rounded, procedure, p) >= down);
        }
        for (int procedure = BRUSIM; procedure <= BOPT; procedure++) {
            in_point[procedure] += run_of(rounded, procedure, p);
        }
    }
    for (int procedure = BRUSIM; procedure <= BOPT; procedure++) {
        assert_int_equal(in_point[procedure], rounded->objects[procedure]);
    }
}

static void check_no_object_to_spare(const struct problem *problem, struct solution *plan)
{
    for (int p = 0; p < plan->size; p++) {
        int64_t made[MOST_ITEMS];
        plan->patterns[p].count--;
        solution_production(problem, plan, made);
        plan->patterns[p].count++;
        bool is_short = false;
        for (int i = 0; i < problem->m; i++) {
            is_short |= made[i] < problem->low[i];
        }
        assert_true(is_short);
    }
}

static void each_has_its_defining_property(void **state)
{
    (void)state;
    /* In each pair the first is never worse, and sometimes better. */
    static const int PAIRS[][2] = {{BRURED, BRUSIM}, {BRUSUC, BRUSIM}, {BOPT, BRURED},
                                   {ROPT, RFFD},     {RSUC, RFFD},     {CSTAOPT, CSTAFFD}};
    enum { PAIR_COUNT = sizeof PAIRS / sizeof *PAIRS };
    int better[PAIR_COUNT] = {0};
    struct random random = random_stream(51, 0);
    for (int round = 0; round < 200; round++) {
        struct rounded rounded = {0};
        fixture_random(&rounded.fixture, &random, 1000, 8 + round % (MOST_ITEMS - 7),
                       round % 3 ? 500 : 900, 30);
        round_lp(&rounded);
        check_runs(&rounded);
        check_no_object_to_spare(&rounded.fixture.problem, &rounded.plans[BRURED]);
        for (int k = 0; k < PAIR_COUNT; k++) {
            assert_true(rounded.objects[PAIRS[k][0]] <= rounded.objects[PAIRS[k][1]]);
            better[k] += rounded.objects[PAIRS[k][0]] < rounded.objects[PAIRS[k][1]];
        }
        for (int procedure = ROPT; procedure <= CSTAFFD; procedure++) {
            assert_true((double)rounded.objects[procedure] <=
                        rounded.fixture.solver.least_material + 1);
        }
        rounded_free(&rounded);
    }
    for (int k = 0; k < PAIR_COUNT; k++) {
        assert_true(better[k] > 0);
    }
}

/* The fewest objects, if fewer than `most`, with which the patterns from `p` cut what is missing.
 */
static int64_t fewest(const struct fractional *point, int p, int64_t *missing, int64_t most)
{
    bool done = true;
    for (int i = 0; i < MOST_ITEMS; i++) {
        done &= missing[i] <= 0;
    }
    if (done || p == point->size || most == 0) {
        return done ? 0 : most;
    }
    const struct pattern *pattern = &point->patterns[p];
    int64_t without = fewest(point, p + 1, missing, most);
    for (int c = 0; c < pattern->size; c++) {
        missing[pattern->cuts[c].item] -= pattern->cuts[c].pieces;
    }
    int64_t with = 1 + fewest(point, p, missing, without - 1);
    for (int c = 0; c < pattern->size; c++) {
        missing[pattern->cuts[c].item] += pattern->cuts[c].pieces;
    }
    return with;
}

static void bopt_is_the_best_use_of_the_basic_patterns(void **state)
{
    (void)state;
    struct random random = random_stream(52, 0);
    for (int round = 0; round < 150; round++) {
        struct rounded rounded = {0};
        fixture_random(&rounded.fixture, &random, 1000, 6, 500, 10);
        round_lp(&rounded);
        int64_t missing[MOST_ITEMS] = {0};
        for (int i = 0; i < rounded.fixture.problem.m; i++) {
            missing[i] = rounded.fixture.problem.low[i];
        }
        assert_int_equal(rounded.objects[BOPT],
                         fewest(&rounded.point, 0, missing, rounded.objects[BRUSIM]));
        rounded_free(&rounded);
    }
}

/* With no pattern to round, the whole order is the residual: 5+3+2 and 4+3+3 beat first fit. */
static void exact_packing_beats_first_fit(void **state)
{
    (void)state;
    struct rounded rounded = {0};
    fixture_order(&rounded.fixture, 10, "5x1 4x1 3x3 2x1");
    fixture_start(&rounded.fixture);
    round_point(&rounded);
    assert_int_equal(rounded.objects[RFFD], 3);
    assert_int_equal(rounded.objects[CSTAFFD], 3);
    assert_int_equal(rounded.objects[ROPT], 2);
    assert_int_equal(rounded.objects[RSUC], 2);
    assert_int_equal(rounded.objects[CSTAOPT], 2);
    rounded_free(&rounded);
}

/* The point is whole and at the bound, with a surplus of the shortest length. */
static void composite_keeps_the_surplus_of_the_point(void **state)
{
    (void)state;
    struct cut first[] = {{0, 1}, {2, 1}, {3, 1}, {4, 1}};
    struct cut second[] = {{1, 1}, {2, 2}, {4, 1}};
    struct pattern patterns[] = {{0, 4, first, 0}, {0, 3, second, 0}};
    struct rounded rounded = {.point = {patterns, (double[]){30, 30}, 2}};
    fixture_order(&rounded.fixture, 1001, "500x30 400x30 300x90 200x30 1x1");
    fixture_start(&rounded.fixture);
    round_point(&rounded);
    assert_int_equal(rounded.objects[CSTAFFD], 60);
    rounded_free(&rounded);
}

static void methods_keep_the_rules_that_they_honour(void **state)
{
    (void)state;
    struct random random = random_stream(53, 0);
    for (int round = 0; round < 200 * PROCEDURES; round++) {
        const struct method *method = method_find(NAMES[round % PROCEDURES]);
        assert_int_equal(method->honours, round_honours(method->name));
        struct fixture fixture;
        brute_order(&fixture, &random, method->honours);
        fixture_start(&fixture);
        struct score best = brute_best(&fixture.problem, NULL);
        stage_run(&fixture, method->solve, ANLCP_UNLIMITED);
        assert_int_equal(solver_feasible(&fixture.solver), score_feasible(&best));
        if (score_feasible(&best)) {
            assert_string_equal(fixture.solver.stage, method->name);
            assert_false(cost_below(best.cost, fixture.solver.bound));
        }
        fixture_free(&fixture);
    }
}

static void methods_give_a_plan_whenever_the_budget_ends(void **state)
{
    (void)state;
    struct random random = random_stream(54, 0);
    for (int round = 0; round < 24 * PROCEDURES; round++) {
        const struct method *method = method_find(NAMES[round % PROCEDURES]);
        struct fixture fixture;
        fixture_random(&fixture, &random, 1000000000, 12, 400000000, round % 2 ? 20 : 1000000000);
        fixture.rules.over = method->honours & FEATURE_HIGH ? 0 : ANLCP_UNLIMITED;
        fixture_start(&fixture);
        stage_run(&fixture, method->solve, INT64_C(1) << (round / PROCEDURES));
        assert_true(solver_feasible(&fixture.solver));
        fixture_free(&fixture);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_has_its_defining_property),
        cmocka_unit_test(bopt_is_the_best_use_of_the_basic_patterns),
        cmocka_unit_test(exact_packing_beats_first_fit),
        cmocka_unit_test(composite_keeps_the_surplus_of_the_point),
        cmocka_unit_test(methods_keep_the_rules_that_they_honour),
        cmocka_unit_test(methods_give_a_plan_whenever_the_budget_ends),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
