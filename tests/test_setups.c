/* ANLCP with --pricing setups: its pricing, its smoothed problem, and the whole method. */
#include "methods/paper.h"
#include "smooth/setups/interior.h"
#include "support/brute.h"
#include "support/stage.h"

static void start(struct fixture *fixture, enum nlp_mode nlp, int starts)
{
    fixture->settings.method = "anlcp";
    fixture->settings.pricing = PRICING_SETUPS;
    fixture->settings.nlp = nlp;
    fixture->settings.starts = starts;
    fixture_start(fixture);
}

static struct score solve_again(struct fixture *fixture, int64_t work)
{
    solver_free(&fixture->solver);
    solver_start(&fixture->solver, &fixture->problem, &fixture->settings, NULL);
    stage_run(fixture, method_anlcp, work);
    assert_true(solver_feasible(&fixture->solver));
    return fixture->solver.score;
}

static void a_run_gets_the_most_profitable_frequency(void **state)
{
    (void)state;
    struct random random = random_stream(1, 0);
    for (int trial = 0; trial < 300; trial++) {
        struct fixture fixture;
        struct arena memory = {0};
        struct remainder remainder;
        fixture_random(&fixture, &random, 100, 4, 12, 40);
        fixture.rules.over = trial % 2 ? ANLCP_UNLIMITED : 20 * ANLCP_UNIT;
        fixture_start(&fixture);
        remainder_init(&remainder, &fixture.problem, &memory);
        remainder_reset(&remainder, &random);
        assert_true(remainder_choose_rows(&remainder));
        struct smoothed_duals duals = {.object = {1}, .setup = 5};
        struct cut cuts[4];
        struct pattern run = {.size = fixture.problem.m, .cuts = cuts};
        for (int i = 0; i < run.size; i++) {
            duals.piece[i] = random_unit(&random);
            duals.forfeit[i] = random_unit(&random) / 4;
            cuts[i] = (struct cut){i, random_between(&random, 1, min64(2, fixture.problem.low[i]))};
        }
        double most = -HUGE_VAL;
        int64_t longest = min64(200, remainder_most_repeats(&remainder, &run));
        for (run.count = 1; run.count <= longest; run.count++) {
            most = fmax(most, run_profit(&remainder, &duals, &run));
        }
        assert_true(run_fit(&remainder, &duals, &run, &fixture.budget));
        assert_true(run.count <= remainder_most_repeats(&remainder, &run));
        /* A run that only loses is of no interest at any frequency. */
        assert_true(most < 0 || run_profit(&remainder, &duals, &run) > most - 1e-9);
        arena_free(&memory);
        fixture_free(&fixture);
    }
}

/* 60 x 10 and 40 x 11 from 100: two patterns take 10.5 objects, and 60 + 40 alone takes 11. */
static void both_solvers_find_the_run_that_saves_a_setup(void **state)
{
    (void)state;
    for (int by_ipopt = 0; by_ipopt <= 1; by_ipopt++) {
        struct fixture fixture;
        struct arena memory = {0};
        struct random random = random_stream(1, 0);
        struct remainder remainder;
        struct smoothed *smoothed = ARENA_NEW(&memory, struct smoothed, 1);
        fixture_order(&fixture, 100, "60x10 40x11");
        fixture_start(&fixture);
        remainder_init(&remainder, &fixture.problem, &memory);
        remainder_reset(&remainder, &random);
        assert_true(remainder_choose_rows(&remainder));
        assert_true(
            smoothed_init(smoothed, &remainder, (struct rates){1, 5}, false, &random, &memory));
        smoothed->forfeit = 1;
        assert_true(fabs(smoothed_relax(smoothed, &fixture.budget) - 16) < 0.1);
        assert_true(by_ipopt ? interior_solve(smoothed, &fixture.budget) == IPOPT_SOLVED
                             : smoothed_descend(smoothed, &fixture.budget));
        double share = 0;
        for (int j = 0; j < smoothed->size; j++) {
            bool wanted = smoothed->runs[j].size == 2 && smoothed->runs[j].count == 11;
            share += wanted ? smoothed->shares[j] : 0;
        }
        assert_true(fabs(share - 1) < 1e-3);
        smoothed_free(smoothed);
        arena_free(&memory);
        fixture_free(&fixture);
    }
}

static void tiny_orders_keep_their_rules_and_are_mostly_solved_best(void **state)
{
    (void)state;
    struct random random = random_stream(2, 0);
    int possible = 0;
    int optimal = 0;
    for (int trial = 0; trial < 300; trial++) {
        struct fixture fixture;
        brute_order(&fixture, &random, SETUPS_ANLCP_HONOURS);
        start(&fixture, trial % 30 == 0 ? NLP_SCREENED : NLP_SIMPLEX, 4);
        struct score best = brute_best(&fixture.problem, NULL);
        stage_run(&fixture, method_anlcp, ANLCP_UNLIMITED);
        possible += score_feasible(&best);
        if (solver_feasible(&fixture.solver)) {
            assert_true(score_feasible(&best) && !cost_below(fixture.solver.score.cost, best.cost));
            optimal += cost_equal(fixture.solver.score.cost, best.cost);
        } else if (score_feasible(&best) && best.setups > 0) {
            assert_true(problem_features(&fixture.problem) & (FEATURE_MIN_USED | FEATURE_MIN_RUN));
        }
        fixture_free(&fixture);
    }
    assert_true(possible >= 150 && optimal >= possible * 9 / 10);
}

static void short_pieces_cost_less_than_with_the_papers_pricing(void **state)
{
    (void)state;
    struct random random = random_stream(3, 0);
    struct fixture fixture;
    fixture_random(&fixture, &random, 1000, 20, 200, 20);
    fixture.rules.c2 = 5;
    start(&fixture, NLP_SIMPLEX, 2);
    struct score ours = solve_again(&fixture, ANLCP_UNLIMITED);
    assert_string_equal(fixture.solver.stage, "screening");
    assert_true(solve_again(&fixture, ANLCP_UNLIMITED).surplus == ours.surplus);
    fixture.settings.penalty = 0;
    assert_true(solve_again(&fixture, ANLCP_UNLIMITED).setups > ours.setups);
    fixture.settings.penalty = -1;
    fixture.settings.pricing = PRICING_PAPER;
    assert_true(solve_again(&fixture, ANLCP_UNLIMITED).cost > ours.cost);
    fixture_free(&fixture);
}

/* Only 40 + 30 + 30 and 40 + 30 leave no waste, and the rack has none to spare. */
static void ipopt_alone_cuts_an_exact_order_from_a_tight_rack(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_init(&fixture);
    fixture_stock(&fixture, 100, 6, 1);
    fixture_stock(&fixture, 70, 4, 0.7);
    fixture_row(&fixture, 40, 10);
    fixture_row(&fixture, 30, 16);
    fixture.rules.exact = true;
    start(&fixture, NLP_IPOPT, 1);
    struct score score = solve_again(&fixture, ANLCP_UNLIMITED);
    assert_true(score.objects == 10 && score.setups == 2 && score.surplus == 0);
    assert_string_equal(fixture.solver.stage, "ipopt");
    fixture_free(&fixture);
}

static void any_size_and_any_costs_give_a_plan_within_the_budget(void **state)
{
    (void)state;
    enum { WORK = 20000000 };
    static const int sizes[] = {1, 30, 100, 3000};
    static const struct rates rates[] = {{1, 5}, {0, 1}, {1, 0}, {1e-6, 1e6}};
    struct random random = random_stream(4, 0);
    for (int trial = 0; trial < 16; trial++) {
        struct fixture fixture;
        int64_t stock = trial % 3 ? 1000 : 1000000000;
        fixture_random(&fixture, &random, stock, sizes[trial / 4], stock / 2,
                       trial % 5 ? 50 : 10000000);
        fixture.rules.c1 = rates[trial % 4].material;
        fixture.rules.c2 = rates[trial % 4].setup;
        start(&fixture, NLP_SCREENED, 20);
        assert_true(stage_run(&fixture, method_anlcp, WORK) <= WORK + WORK / 10);
        assert_true(solver_feasible(&fixture.solver));
        fixture_free(&fixture);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_gets_the_most_profitable_frequency),
        cmocka_unit_test(both_solvers_find_the_run_that_saves_a_setup),
        cmocka_unit_test(tiny_orders_keep_their_rules_and_are_mostly_solved_best),
        cmocka_unit_test(short_pieces_cost_less_than_with_the_papers_pricing),
        cmocka_unit_test(ipopt_alone_cuts_an_exact_order_from_a_tight_rack),
        cmocka_unit_test(any_size_and_any_costs_give_a_plan_within_the_budget)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
