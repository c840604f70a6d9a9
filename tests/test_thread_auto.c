/* A fixed amount of work gives one plan, whatever the threads and the vector instructions. */
#include <math.h>

#include "methods/auto.h"
#include "support/fixture.h"

struct kind {
    int rows;
    int64_t longest;
};

static uint64_t plan_hash(struct kind kind, int threads, bool scalar, uint64_t seed)
{
    struct fixture fixture;
    struct random random = random_stream(41, 0);
    fixture_random(&fixture, &random, 1000, kind.rows, kind.longest, 150);
    fixture.rules.c2 = 5;
    fixture.settings.threads = threads;
    fixture.settings.scalar_kernel = scalar;
    fixture.settings.seed = seed;
    fixture_start(&fixture);
    struct budget budget = budget_make(NULL, 25000000, HUGE_VAL);
    struct effort effort = effort_start(&fixture.solver, &budget);
    assert_int_equal(auto_search(&effort), ANLCP_OK);
    assert_true(solver_feasible(&fixture.solver));
    uint64_t hash = 0;
    for (int p = 0; p < fixture.solver.best.size; p++) {
        const struct pattern *pattern = &fixture.solver.best.patterns[p];
        hash = random_mix(hash + pattern_hash(pattern)) + (uint64_t)pattern->count;
    }
    fixture_free(&fixture);
    return hash;
}

static void one_seed_gives_one_plan(void **state)
{
    (void)state;
    /* Long and short pieces, beside the exact search, whole and in parts. */
    const struct kind kinds[] = {{20, 200}, {30, 700}, {30, 200}, {150, 700}, {150, 200}};
    for (size_t k = 0; k < sizeof kinds / sizeof *kinds; k++) {
        uint64_t hash = plan_hash(kinds[k], 1, false, 1);
        assert_int_equal(plan_hash(kinds[k], 3, false, 1), hash);
        assert_int_equal(plan_hash(kinds[k], 2, true, 1), hash);
        assert_int_not_equal(plan_hash(kinds[k], 2, false, 2), hash);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(one_seed_gives_one_plan)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
