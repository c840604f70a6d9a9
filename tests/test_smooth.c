/* The smoothed problem, its two solvers, and the pricing of its columns. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "smooth/ipopt.h"
#include "smooth/paper_pricing.h"
#include "smooth/screen.h"
#include "support/fixture.h"

enum { COLUMNS = 3, ITEMS = 5 };

/* 60 x 10 and 40 x 11 from 100. The least objects are 10.5, in two patterns; one pattern takes 11.
 */
struct example {
    struct fixture fixture;
    struct cut cuts[4];
    struct pattern columns[COLUMNS];
    struct smooth smooth;
};

static void example_start(struct example *example, double penalty)
{
    *example = (struct example){.cuts = {{0, 1}, {1, 1}, {0, 1}, {1, 2}}};
    fixture_order(&example->fixture, 100, "60x10 40x11");
    fixture_start(&example->fixture);
    example->columns[0] = (struct pattern){.size = 2, .cuts = example->cuts};
    example->columns[1] = (struct pattern){.size = 1, .cuts = example->cuts + 2};
    example->columns[2] = (struct pattern){.size = 1, .cuts = example->cuts + 3};
    example->smooth = (struct smooth){
        &example->fixture.problem, example->columns, COLUMNS, penalty, NULL, SMOOTH_PAPER};
}

static void assert_near(double value, double expected, double tolerance)
{
    if (!(fabs(value - expected) <= tolerance * (1 + fabs(expected)))) {
        fail_msg("%.9g is not near %.9g", value, expected);
    }
}

static void derivatives_match_finite_differences(void **state)
{
    (void)state;
    struct random random = random_stream(1, 0);
    static const double costs[COLUMNS] = {2, 0.5, 7};
    for (int power = 0; power <= 5; power++) {
        double k = pow(10, power);
        for (int trial = 0; trial < 200; trial++) {
            bool paper = trial % 2 == 0;
            struct smooth smooth = {.n = COLUMNS,
                                    .penalty = 5,
                                    .costs = paper ? NULL : costs,
                                    .smoothing = paper ? SMOOTH_PAPER : SMOOTH_CONCAVE};
            double x[COLUMNS];
            double gradient[COLUMNS];
            double diagonal[COLUMNS];
            for (int j = 0; j < COLUMNS; j++) {
                x[j] = pow(10, 4 * random_unit(&random) - 2) / sqrt(k); /* around the bend */
            }
            smooth_gradient(&smooth, k, x, gradient);
            smooth_hessian(&smooth, k, x, diagonal);
            int j = trial % COLUMNS;
            double step = 1e-4 * x[j];
            double above[COLUMNS];
            double below[COLUMNS];
            x[j] += step;
            double rise = smooth_objective(&smooth, k, x);
            smooth_gradient(&smooth, k, x, above);
            x[j] -= 2 * step;
            rise -= smooth_objective(&smooth, k, x);
            smooth_gradient(&smooth, k, x, below);
            assert_near(rise / (2 * step), gradient[j], 1e-6);
            for (int i = 0; paper && i < COLUMNS; i++) {
                assert_near((above[i] - below[i]) / (2 * step), i == j ? diagonal[j] : 0, 1e-4);
            }
        }
    }
}

static void objective_tends_to_the_true_cost(void **state)
{
    (void)state;
    struct smooth smooth = {.n = COLUMNS, .penalty = 5};
    const double x[COLUMNS] = {1, 0, 3};
    assert_near(smooth_objective(&smooth, smooth_k(SMOOTH_PAPER, 0), x), 4 + 50. / 11 + 450. / 91,
                1e-12);
    assert_near(smooth_objective(&smooth, smooth_k(SMOOTH_PAPER, 4), x), 4 + 2 * 5, 1e-5);
}

static void expect_minimum(double penalty, const double expected[COLUMNS])
{
    struct example example;
    example_start(&example, penalty);
    struct budget *budget = &example.fixture.budget;
    struct arena memory = {0};
    struct dictionary dictionary;
    dictionary_init(&dictionary, example.fixture.problem.m, COLUMNS, &memory);
    double screened[COLUMNS] = {12, 0, 0.1};
    double solved[COLUMNS] = {12, 0, 0.1};
    assert_true(screen_solve(&dictionary, &example.smooth, screened, budget));
    assert_int_equal(ipopt_solve(&example.smooth, IPOPT_COLD, solved, budget), IPOPT_SOLVED);
    for (int j = 0; j < COLUMNS; j++) {
        assert_near(screened[j], expected[j], 1e-9);
        assert_near(solved[j], expected[j], 1e-3);
    }
    arena_free(&memory);
    fixture_free(&example.fixture);
}

static void both_solvers_trade_objects_for_setups(void **state)
{
    (void)state;
    expect_minimum(0, (const double[]){10, 0, 0.5});
    expect_minimum(5, (const double[]){11, 0, 0});
}

/* Runs in a folder whose ipopt.opt would stop the solve and make it talk. */
static void ipopt_is_silent_and_reads_no_file(void **state)
{
    (void)state;
    char folder[] = "/tmp/anlcp-smooth-XXXXXX";
    assert_non_null(mkdtemp(folder));
    assert_int_equal(chdir(folder), 0);
    FILE *options = fopen("ipopt.opt", "w");
    assert_non_null(options);
    assert_true(fputs("max_iter 0\nprint_level 5\noutput_file ipopt.out\n", options) >= 0);
    assert_int_equal(fclose(options), 0);

    struct example example;
    example_start(&example, 0);
    double x[COLUMNS] = {20, 20, 20};
    FILE *printed = tmpfile();
    int terminal = dup(STDOUT_FILENO);
    assert_true(printed && fflush(stdout) == 0 && dup2(fileno(printed), STDOUT_FILENO) >= 0);
    enum ipopt_result result = ipopt_solve(&example.smooth, IPOPT_COLD, x, &example.fixture.budget);
    assert_true(fflush(stdout) == 0 && dup2(terminal, STDOUT_FILENO) >= 0);

    struct stat status;
    assert_int_equal(fstat(fileno(printed), &status), 0);
    assert_int_equal(status.st_size, 0);
    assert_int_equal(result, IPOPT_SOLVED);
    assert_near(x[0] + x[1] + x[2], 10.5, 1e-3);
    assert_true(close(terminal) == 0 && fclose(printed) == 0);
    assert_true(unlink("ipopt.opt") == 0 && chdir("/") == 0 && rmdir(folder) == 0);
    fixture_free(&example.fixture);
}

/* The highest Z over all patterns within `most`, counted through like an odometer. */
static double highest_z(const struct problem *problem, const double *duals, const int64_t *most)
{
    int64_t pieces[ITEMS] = {0};
    double highest = 0;
    for (int carry = 0; carry < problem->m;) {
        int64_t width = 0;
        double z = 0;
        for (int i = 0; i < problem->m; i++) {
            width += pieces[i] * problem->width[i];
            z += (double)pieces[i] * duals[i];
        }
        highest = width <= problem->stocks[0].capacity ? fmax(highest, z) : highest;
        for (carry = 0; carry < problem->m && ++pieces[carry] > most[carry]; carry++) {
            pieces[carry] = 0;
        }
    }
    return highest;
}

/* Returns whether there is a column. */
static bool expect_highest(const struct paper_pricing *pricing, struct pattern column,
                           const int64_t *most)
{
    double highest = highest_z(pricing->problem, pricing->duals, most);
    assert_int_equal(column.size > 0, highest > 1 + 1e-9);
    if (column.size == 0) {
        return false;
    }
    double z = 0;
    for (int c = 0; c < column.size; c++) {
        assert_true(column.cuts[c].pieces <= most[column.cuts[c].item]);
        z += (double)column.cuts[c].pieces * pricing->duals[column.cuts[c].item];
    }
    assert_true(pattern_allowed(pricing->problem, &column));
    assert_near(z, highest, 1e-9);
    return true;
}

static void pricing_matches_brute_force(void **state)
{
    (void)state;
    struct random random = random_stream(2, 0);
    int outcomes[3] = {0}; /* by how many of the two knapsacks gave a column */
    for (int trial = 0; trial < 500; trial++) {
        struct fixture fixture;
        fixture_init(&fixture);
        fixture_stock(&fixture, 100, ANLCP_UNLIMITED, 1);
        for (int row = 0; row <= trial % ITEMS; row++) {
            fixture_row(&fixture, random_between(&random, 12, 70), random_between(&random, 1, 30));
        }
        fixture_start(&fixture);
        const struct problem *problem = &fixture.problem;
        struct paper_pricing pricing;
        assert_true(paper_pricing_init(&pricing, problem, trial % 2 == 0));
        int64_t objects = random_between(&random, 10, 60);
        int64_t setups = random_between(&random, 1, 5);
        int64_t fitting[ITEMS] = {0};
        int64_t bounds[ITEMS] = {0};
        for (int i = 0; i < problem->m; i++) {
            double mean_run = (double)objects / (0.8 * (double)setups);
            fitting[i] = problem->stocks[0].capacity / problem->width[i];
            bounds[i] = min64(fitting[i], (int64_t)((double)problem->low[i] / mean_run + 1e-9));
            pricing.duals[i] = (double)random_between(&random, 0, 12) / 20;
        }
        struct budget *budget = &fixture.budget;
        int columns = expect_highest(
            &pricing, paper_pricing_bounded(&pricing, objects, setups, budget), bounds);
        columns += expect_highest(&pricing, paper_pricing_unbounded(&pricing, budget), fitting);
        outcomes[columns]++;
        paper_pricing_free(&pricing);
        fixture_free(&fixture);
    }
    assert_true(outcomes[0] > 20 && outcomes[1] > 20 && outcomes[2] > 20);
}

int main(void)
{
    /* IPOPT prints its banner only once in a process, so that test comes first. */
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ipopt_is_silent_and_reads_no_file),
        cmocka_unit_test(derivatives_match_finite_differences),
        cmocka_unit_test(objective_tends_to_the_true_cost),
        cmocka_unit_test(both_solvers_trade_objects_for_setups),
        cmocka_unit_test(pricing_matches_brute_force),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
