#include "compare/kombi.h"
#include "methods/classic.h"
#include "support/brute.h"
#include "support/stage.h"

enum { MOST_ITEMS = 4 };

/* Merges, and checks what every merge must keep. Returns the setups saved. */
static int merge(const struct problem *problem, struct solution *plan, int64_t work)
{
    struct budget budget = budget_make(NULL, work, HUGE_VAL);
    struct score before;
    struct score after;
    assert_true(score_solution(problem, plan, &before) && score_feasible(&before));
    assert_true(kombi_merge(problem, plan, &budget));
    assert_true(score_solution(problem, plan, &after) && score_feasible(&after));
    assert_int_equal(after.objects, before.objects);
    assert_true(after.setups <= before.setups);
    return (int)(before.setups - after.setups);
}

/* A run's length, and then its pieces of each item. */
typedef int64_t run_row[1 + MOST_ITEMS];

/* Under --exact. */
static int setups_after(int64_t stock, const char *rows, const run_row *runs, int count)
{
    struct fixture fixture;
    fixture_order(&fixture, stock, rows);
    fixture.rules.over = 0;
    fixture_start(&fixture);
    struct solution plan = {0};
    for (int r = 0; r < count; r++) {
        struct cut cuts[MOST_ITEMS];
        struct pattern pattern = {.cuts = cuts, .count = runs[r][0]};
        for (int i = 0; i < MOST_ITEMS; i++) {
            if (runs[r][1 + i] > 0) {
                cuts[pattern.size++] = (struct cut){i, runs[r][1 + i]};
            }
        }
        assert_true(solution_add(&plan, &pattern));
    }
    int setups = count - merge(&fixture.problem, &plan, ANLCP_UNLIMITED);
    solution_clear(&plan);
    fixture_free(&fixture);
    return setups;
}

static void merges_two_into_one(void **state)
{
    (void)state;
    const run_row runs[] = {{5, 2, 0}, {5, 0, 2}};
    assert_int_equal(setups_after(100, "50x10 49x10", runs, 2), 1);
}

/* No two of the runs merge, as their pieces do not share out evenly. */
static void merges_three_into_two(void **state)
{
    (void)state;
    const run_row runs[] = {{5, 2, 0, 0}, {2, 0, 2, 0}, {3, 0, 0, 2}};
    assert_int_equal(setups_after(100, "50x10 49x4 48x6", runs, 3), 2);
}

/* Three lengths fit two patterns of two pieces only if one demand is the sum of the other two. */
static void merges_four_into_three(void **state)
{
    (void)state;
    const run_row runs[] = {{10, 2, 0, 0, 0}, {1, 0, 2, 0, 0}, {3, 0, 0, 2, 0}, {6, 0, 0, 0, 2}};
    assert_int_equal(setups_after(100, "50x20 49x2 48x6 47x12", runs, 4), 3);
}

static void leaves_what_cannot_merge(void **state)
{
    (void)state;
    const run_row runs[] = {{5, 1, 0, 0}, {5, 0, 1, 0}, {5, 0, 0, 1}};
    assert_int_equal(setups_after(100, "70x5 60x5 51x5", runs, 3), 3);
}

static void merging_keeps_objects_and_rules(void **state)
{
    (void)state;
    static const int64_t DEMANDS[] = {5, 100, 50000000};
    struct random random = random_stream(61, 0);
    int saved = 0;
    for (int round = 0; round < 420; round++) {
        struct fixture fixture;
        int64_t stock = round % 7 ? 1000 : 1000000000;
        fixture_random(&fixture, &random, stock, 2 + round % 13, stock / (1 + round % 4),
                       DEMANDS[round % 3]);
        fixture.rules.over = round % 5 < 2 ? round % 5 * (10 * ANLCP_UNIT) : ANLCP_UNLIMITED;
        fixture.rules.max_pieces = round % 11 < 3 ? 4 : ANLCP_UNLIMITED;
        fixture.rules.max_distinct = round % 17 < 4 ? 2 : ANLCP_UNLIMITED;
        fixture_start(&fixture);
        stage_run(&fixture, method_rsuc, WORK_PER_SECOND / 100);
        struct solution plan = {0};
        assert_true(solution_copy(&plan, &fixture.solver.best));
        saved += merge(&fixture.problem, &plan, random_between(&random, 1, 3000000));
        solution_clear(&plan);
        fixture_free(&fixture);
    }
    assert_true(saved > 420);
}

static void method_has_the_least_objects_whatever_setups_cost(void **state)
{
    (void)state;
    struct random random = random_stream(62, 0);
    for (int round = 0; round < 500; round++) {
        struct fixture fixture;
        brute_order(&fixture, &random, CLASSIC_KOMBI_HONOURS);
        fixture_start(&fixture);
        struct problem material = fixture.problem;
        material.c2 = 0;
        struct score best = brute_best(&material, NULL);
        stage_run(&fixture, method_kombi, ANLCP_UNLIMITED);
        assert_true(solver_feasible(&fixture.solver));
        assert_int_equal(fixture.solver.score.objects, best.objects);
        assert_true(fixture.solver.score.setups >= best.setups);
        fixture_free(&fixture);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(merges_two_into_one),
        cmocka_unit_test(merges_three_into_two),
        cmocka_unit_test(merges_four_into_three),
        cmocka_unit_test(leaves_what_cannot_merge),
        cmocka_unit_test(merging_keeps_objects_and_rules),
        cmocka_unit_test(method_has_the_least_objects_whatever_setups_cost),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
