/* The SHP and ANLCP as whole methods. */
#include <IpStdCInterface.h>
#include <dlfcn.h>
#include <glpk.h>
#include <string.h>

#include "io/generate/cutgen.h"
#include "methods/paper.h"
#include "support/brute.h"
#include "support/stage.h"

enum { SMALL_BUDGET = 20000000, LAST_STEP = 100000 };

/* These two stand in front of the libraries' own, to count calls and to fail on request. */
static struct {
    int calls, fails_from;
} ipopt, glpk;

enum ApplicationReturnStatus IpoptSolve(IpoptProblem nlp, double *x, double *g, double *value,
                                        double *rows, double *low, double *high, void *user)
{
    __typeof__(IpoptSolve) *real = NULL;
    *(void **)&real = dlsym(RTLD_NEXT, "IpoptSolve");
    if (++ipopt.calls >= ipopt.fails_from) {
        x[0] = NAN;
        return Error_In_Step_Computation;
    }
    return real(nlp, x, g, value, rows, low, high, user);
}

int glp_simplex(glp_prob *P, const glp_smcp *parm)
{
    __typeof__(glp_simplex) *real = NULL;
    *(void **)&real = dlsym(RTLD_NEXT, "glp_simplex");
    return ++glpk.calls >= glpk.fails_from ? GLP_EFAIL : real(P, parm);
}

static int reset_solvers(void **state)
{
    (void)state;
    ipopt.calls = glpk.calls = 0;
    ipopt.fails_from = glpk.fails_from = INT32_MAX;
    return 0;
}

static void draw_class(struct fixture *fixture, int number)
{
    struct cutgen_class kind;
    struct cutgen generator;
    anlcp_error error;
    fixture_init(fixture);
    assert_true(cutgen_class(number, &kind));
    assert_int_equal(cutgen_start(&generator, &kind, 20102010, &error), ANLCP_OK);
    assert_int_equal(cutgen_next(&generator, &fixture->order, &error), ANLCP_OK);
    fixture->rules.c2 = 5;
}

/* Counts the plan's pieces, widths and cost anew. */
static void verify(const struct solver *solver)
{
    const struct problem *problem = solver->problem;
    assert_true(solver_feasible(solver));
    double cost = 0;
    for (int p = 0; p < solver->best.size; p++) {
        const struct pattern *pattern = &solver->best.patterns[p];
        assert_true(pattern_allowed(problem, pattern) && pattern->count >= problem->min_run);
        cost += problem->c1 * problem->stocks[0].weight * (double)pattern->count + problem->c2;
    }
    assert_true(fabs(cost - solver->score.cost) <= 1e-9 * cost);
    for (int i = 0; i < problem->m; i++) {
        int64_t made = 0;
        for (int p = 0; p < solver->best.size; p++) {
            made += pattern_pieces(&solver->best.patterns[p], i) * solver->best.patterns[p].count;
        }
        assert_in_range(made, problem->low[i], problem->high[i]);
    }
}

struct outcome {
    struct score score;
    const char *stage; /* NULL if there is no plan */
    int64_t work;
};

/* Runs a method afresh on a started fixture, and verifies its plan. */
static struct outcome solve(struct fixture *fixture,
                            anlcp_code (*method)(struct solver *, struct budget *), int64_t work)
{
    solver_free(&fixture->solver);
    solver_start(&fixture->solver, &fixture->problem, &fixture->settings, NULL);
    int64_t spent = stage_run(fixture, method, work);
    if (fixture->solver.stage) {
        verify(&fixture->solver);
    }
    return (struct outcome){fixture->solver.score, fixture->solver.stage, spent};
}

static struct outcome anlcp(struct fixture *fixture)
{
    return solve(fixture, paper_anlcp, ANLCP_UNLIMITED);
}

static struct outcome shp(struct fixture *fixture)
{
    return solve(fixture, method_shp, ANLCP_UNLIMITED);
}

static void shp_favours_the_most_wanted_length(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 100, "50x20 30x200 20x100");
    fixture.rules.c2 = 5;
    fixture_start(&fixture);
    shp(&fixture);
    /* NR is 90, so a pattern must run 45 times. 3 x 30 leaves too much trim, and 2 x 30 + 2 x 20
     * none. */
    const struct pattern *first = &fixture.solver.best.patterns[0];
    assert_int_equal(pattern_pieces(first, 1), 2);
    assert_int_equal(pattern_pieces(first, 2), 2);
    assert_int_equal(first->count, 50);
    fixture_free(&fixture);
}

static void random_orders_never_cost_more_than_the_shp(void **state)
{
    (void)state;
    struct random random = random_stream(1, 0);
    int cheaper = 0;
    for (int trial = 0; trial < 60; trial++) {
        struct fixture fixture;
        int64_t stock = trial % 5 == 0 ? 1000000000 : 1000;
        fixture_random(&fixture, &random, stock, 1 + trial % 12, stock / (1 + trial % 3),
                       trial % 7 == 0 ? 50000000 : 1 + 3 * trial);
        fixture.rules.c1 = trial % 11 == 0 ? 0 : 1;
        fixture.rules.c2 = trial % 4 * 3;
        fixture_start(&fixture);
        struct outcome start = shp(&fixture);
        struct outcome end = anlcp(&fixture);
        assert_true(start.stage && end.stage && end.score.cost <= start.score.cost);
        cheaper += end.score.cost < start.score.cost;
        fixture_free(&fixture);
    }
    assert_true(cheaper >= 20);
}

static void rules_are_kept(void **state)
{
    (void)state;
    struct random random = random_stream(2, 0);
    int plans = 0;
    for (int trial = 0; trial < 200; trial++) {
        struct fixture fixture;
        brute_order(&fixture, &random, PAPER_SHP_HONOURS);
        fixture_start(&fixture);
        struct score best = brute_best(&fixture.problem, NULL);
        struct outcome found = anlcp(&fixture);
        if (found.stage) {
            assert_true(score_feasible(&best) && !cost_below(found.score.cost, best.cost));
            plans++;
        } else if (score_feasible(&best) && best.setups > 0) {
            assert_true(problem_features(&fixture.problem) & (FEATURE_MIN_USED | FEATURE_MIN_RUN));
        }
        fixture_free(&fixture);
    }
    assert_true(plans >= 120);
}

static void no_piece_only_fills_a_pattern(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 1000, "648x126 625x129 545x170 488x108 443x40 277x63 22x52");
    fixture.rules.c2 = 5;
    fixture_start(&fixture);
    assert_string_not_equal(anlcp(&fixture).stage, "shp");
    int64_t made[7];
    solution_production(&fixture.problem, &fixture.solver.best, made);
    for (int p = 0; p < fixture.solver.best.size; p++) {
        const struct pattern *pattern = &fixture.solver.best.patterns[p];
        for (int c = 0; c < pattern->size; c++) {
            int item = pattern->cuts[c].item;
            assert_true(made[item] - pattern->count < fixture.problem.demand[item]);
        }
    }
    fixture_free(&fixture);
}

static void a_seed_gives_one_plan(void **state)
{
    (void)state;
    struct fixture fixture;
    draw_class(&fixture, 10);
    fixture_start(&fixture);
    struct outcome first = anlcp(&fixture);
    struct outcome second = anlcp(&fixture);
    assert_int_equal(first.work, second.work);
    assert_int_equal(first.score.objects, second.score.objects);
    assert_int_equal(first.score.surplus, second.score.surplus);
    fixture_free(&fixture);
}

static void nlp_ipopt_solves_every_start_for_every_k(void **state)
{
    (void)state;
    struct fixture fixture;
    draw_class(&fixture, 14);
    fixture.settings.nlp = NLP_IPOPT;
    fixture.settings.starts = 4;
    fixture_start(&fixture);
    struct outcome start = shp(&fixture);
    struct outcome end = anlcp(&fixture);
    int iterations = 1 + fixture.solver.columns.size - (int)start.score.setups;
    assert_int_equal(ipopt.calls, iterations * 4 * 5);
    assert_string_equal(end.stage, "ipopt");
    fixture_free(&fixture);
}

static void ipopt_is_credited_only_with_a_better_plan(void **state)
{
    for (int number = 7; number <= 10; number++) {
        struct fixture fixture;
        draw_class(&fixture, number);
        fixture.settings.nlp = NLP_SIMPLEX;
        fixture_start(&fixture);
        reset_solvers(state);
        struct outcome without = anlcp(&fixture);
        assert_int_equal(ipopt.calls, 0);
        assert_string_equal(without.stage, "screening");
        fixture.settings.nlp = NLP_SCREENED;
        struct outcome with = anlcp(&fixture);
        assert_true(ipopt.calls > 0);
        assert_true(with.stage && (strcmp(with.stage, "ipopt") != 0 ||
                                   score_better(&with.score, &without.score)));
        fixture_free(&fixture);
    }
}

static void a_higher_penalty_saves_setups(void **state)
{
    (void)state;
    struct fixture fixture;
    draw_class(&fixture, 10);
    fixture.rules.c2 = 100;
    fixture.settings.penalty = 0;
    fixture_start(&fixture);
    struct outcome low = anlcp(&fixture);
    fixture.settings.penalty = 100;
    assert_true(anlcp(&fixture).score.setups < low.score.setups);
    fixture_free(&fixture);
}

/* The cost at c2 = 0 of an order with small pieces and one with pieces of all sizes. */
static double rounded_cost(const char *name)
{
    double cost = 0;
    for (int number = 2; number <= 9; number += 7) {
        struct fixture fixture;
        draw_class(&fixture, number);
        fixture.rules.c2 = 0;
        fixture.settings.round = name;
        fixture_start(&fixture);
        cost += anlcp(&fixture).score.cost;
        fixture_free(&fixture);
    }
    return cost;
}

static void the_named_rounding_gives_the_plan(void **state)
{
    (void)state;
    static const char *const others[] = {"brusuc", "bopt",    "ropt",   "rffd",
                                         "rsuc",   "cstaopt", "cstaffd"};
    double usual = rounded_cost(NULL);
    double rounded_up = rounded_cost("brusim");
    assert_true(rounded_cost("brured") == usual && usual < rounded_up);
    for (size_t n = 0; n < sizeof others / sizeof *others; n++) {
        assert_true(rounded_cost(others[n]) < rounded_up);
    }
}

static void a_small_budget_reaches_ipopt(void **state)
{
    for (int number = 1; number <= CUTGEN_CLASSES; number++) {
        struct fixture fixture;
        draw_class(&fixture, number);
        fixture_start(&fixture);
        reset_solvers(state);
        assert_true(solve(&fixture, method_anlcp, SMALL_BUDGET).work <= SMALL_BUDGET + LAST_STEP);
        assert_true(ipopt.calls >= 5);
        fixture_free(&fixture);
    }
}

static void any_budget_holds_and_gives_a_plan(void **state)
{
    (void)state;
    static const int sizes[] = {40, 300, 1000, 5000};
    struct random random = random_stream(3, 0);
    for (size_t s = 0; s < sizeof sizes / sizeof *sizes; s++) {
        struct fixture fixture;
        fixture_random(&fixture, &random, 1000000, sizes[s], 600000, s % 2 ? 100000000 : 50);
        fixture_start(&fixture);
        assert_non_null(solve(&fixture, method_anlcp, 0).stage);
        for (int mode = NLP_SCREENED; mode <= NLP_IPOPT; mode++) {
            fixture.settings.nlp = mode;
            struct outcome found = solve(&fixture, method_anlcp, SMALL_BUDGET);
            assert_true(found.stage && found.work <= SMALL_BUDGET + SMALL_BUDGET / 10);
        }
        fixture_free(&fixture);
    }
}

static void a_failing_solver_loses_no_plan(void **state)
{
    struct fixture fixture;
    draw_class(&fixture, 9);
    fixture_start(&fixture);
    double start = shp(&fixture).score.cost;

    ipopt.fails_from = 1;
    struct outcome screened = anlcp(&fixture);
    assert_string_equal(screened.stage, "screening");
    assert_true(screened.score.cost < start);
    fixture.settings.nlp = NLP_IPOPT;
    assert_string_equal(anlcp(&fixture).stage, "shp");

    reset_solvers(state);
    glpk.fails_from = 4;
    fixture.settings.nlp = NLP_SCREENED;
    assert_true(anlcp(&fixture).score.cost < start);
    assert_in_range(glpk.calls, 4, 6);
    fixture_free(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(shp_favours_the_most_wanted_length, reset_solvers),
        cmocka_unit_test_setup(random_orders_never_cost_more_than_the_shp, reset_solvers),
        cmocka_unit_test_setup(rules_are_kept, reset_solvers),
        cmocka_unit_test_setup(no_piece_only_fills_a_pattern, reset_solvers),
        cmocka_unit_test_setup(a_seed_gives_one_plan, reset_solvers),
        cmocka_unit_test_setup(nlp_ipopt_solves_every_start_for_every_k, reset_solvers),
        cmocka_unit_test_setup(ipopt_is_credited_only_with_a_better_plan, reset_solvers),
        cmocka_unit_test_setup(a_higher_penalty_saves_setups, reset_solvers),
        cmocka_unit_test_setup(the_named_rounding_gives_the_plan, reset_solvers),
        cmocka_unit_test_setup(a_small_budget_reaches_ipopt, reset_solvers),
        cmocka_unit_test_setup(any_budget_holds_and_gives_a_plan, reset_solvers),
        cmocka_unit_test_setup(a_failing_solver_loses_no_plan, reset_solvers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
