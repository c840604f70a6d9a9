/* The bounds of the front's points, and the set that holds them. */
#include <stdlib.h>

#include "methods/methods.h"
#include "methods/pareto.h"
#include "support/brute.h"

/* HUGE_VAL if no plan has so few setups. */
static double least_material(const struct problem *problem, int64_t setups)
{
    struct problem limited = objective_at_rates(problem, (struct rates){1, 0});
    limited.max_setups = min64(setups, problem->max_setups);
    struct score best = brute_best(&limited, NULL);
    return score_feasible(&best) ? best.material : HUGE_VAL;
}

static void each_point_of_a_tiny_front_is_proved_by_a_bound_of_its_own(void **state)
{
    (void)state;
    int above_the_orders_bound = 0;
    for (uint64_t seed = 0; seed < 60; seed++) {
        struct fixture fixture;
        struct random random = random_stream(seed, 7);
        brute_order(&fixture, &random, seed % 2 ? FEATURE_ALL : FEATURE_STOCKS | FEATURE_HIGH);
        fixture_start(&fixture);
        struct front_point *points = NULL;
        int count = 0;
        if (isfinite(least_material(&fixture.problem, ANLCP_UNLIMITED))) {
            assert_int_equal(methods_front(&fixture.solver, &points, &count), ANLCP_OK);
        }
        for (int p = 0; p < count; p++) {
            double least = least_material(&fixture.problem, points[p].solution.size);
            assert_true(fabs(points[p].least_material - least) < 1e-9);
            above_the_orders_bound += p + 1 < count;
            solution_clear(&points[p].solution);
        }
        free(points);
        fixture_free(&fixture);
    }
    assert_true(above_the_orders_bound >= 3);
}

static void a_bound_on_the_cost_bounds_the_material_within_its_limit(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 10, "6x10 5x10 4x10");
    fixture.rules.c1 = 2;
    fixture.rules.c2 = 5;
    fixture.rules.max_setups = 3;
    fixture_start(&fixture);
    struct pareto pareto = {0};
    const struct problem *problem = &fixture.problem;
    solver_raise_bound(&fixture.solver, 49);
    assert_true(pareto_add(&pareto, &fixture.solver));
    assert_true(isinf(pareto_bound(&pareto, problem, 1)));
    assert_false(pareto_open(&pareto, problem, 1));
    assert_true(pareto_bound(&pareto, problem, 2) == 20);
    assert_true(pareto_bound(&pareto, problem, 3) == 17);
    assert_true(pareto_open(&pareto, problem, 3));
    assert_true(pareto_bound(&pareto, problem, 4) == 0);
    pareto_clear(&pareto);
    fixture_free(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_point_of_a_tiny_front_is_proved_by_a_bound_of_its_own),
        cmocka_unit_test(a_bound_on_the_cost_bounds_the_material_within_its_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
