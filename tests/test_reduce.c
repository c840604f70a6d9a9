/* Removing setups from a given plan. */
#include "knapsack/first_fit.h"
#include "search/lns/anneal.h"
#include "search/reduce/queue.h"
#include "search/reduce/reduce.h"
#include "support/brute.h"
#include "support/stage.h"

enum { TINY_WORK = 2000000, SMALL_WORK = 100000000 };

static anlcp_code with_no_more_material(struct solver *solver, struct budget *budget)
{
    return reduce_search(solver, solver->score.material, budget);
}

/* Runs the search, and checks what it promises on a score that is worked out afresh. */
static void reduce(struct fixture *fixture, int64_t work)
{
    struct score before = fixture->solver.score;
    assert_true(stage_run(fixture, with_no_more_material, work) < work + 1000000);
    struct score after;
    assert_true(score_solution(&fixture->problem, &fixture->solver.best, &after));
    assert_false(after.broken);
    assert_false(score_better(&before, &after));
    assert_false(cost_below(before.material, after.material));
    assert_true(after.setups <= before.setups);
}

/* The start is a greedy plan; it may be short or over the limits. */
static void tiny_plans_keep_every_rule_and_never_get_worse(void **state)
{
    (void)state;
    int improved = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        struct fixture fixture;
        struct random random = random_stream(seed, 1);
        brute_order(&fixture, &random, FEATURE_ALL);
        fixture_start(&fixture);
        stage_run(&fixture, first_fit_start, 20000);
        struct score start = fixture.solver.score;
        reduce(&fixture, TINY_WORK);
        struct score best = brute_best(&fixture.problem, NULL);
        assert_false(score_better(&fixture.solver.score, &best));
        improved += fixture.solver.score.setups < start.setups;
        fixture_free(&fixture);
    }
    assert_true(improved >= 20);
}

static void start_from_first_fit(struct fixture *fixture)
{
    struct solution plan = {0};
    fixture_start(fixture);
    assert_true(first_fit(&fixture->problem, 0, fixture->problem.low, &plan));
    assert_int_equal(solver_offer(&fixture->solver, &plan, "given"), ANLCP_OK);
    solution_clear(&plan);
}

static void exact_tiny_plans_reach_the_fewest_setups(void **state)
{
    (void)state;
    int improved = 0;
    for (uint64_t seed = 0; seed < 150; seed++) {
        struct fixture fixture;
        struct random random = random_stream(seed, 2);
        fixture_random(&fixture, &random, 30, 3, 17, 4);
        fixture.rules.over = 0;
        fixture.rules.c2 = 100;
        start_from_first_fit(&fixture);
        struct score start = fixture.solver.score;
        reduce(&fixture, TINY_WORK);
        struct problem limited = fixture.problem;
        limited.max_objects = start.objects;
        assert_int_equal(fixture.solver.score.setups, brute_best(&limited, NULL).setups);
        improved += fixture.solver.score.setups < start.setups;
        fixture_free(&fixture);
    }
    assert_true(improved >= 20);
}

/* Like a paper mill's plan: exact quantities, a knife limit, and next to no waste. So short a
 * search leaves many setups, but does not always find a plan. */
static bool start_mill(struct fixture *fixture, int64_t max_open, uint64_t seed)
{
    struct random random = random_stream(3, 0);
    fixture_init(fixture);
    fixture_stock(fixture, 8500, ANLCP_UNLIMITED, 1);
    for (int i = 0; i < 25; i++) {
        fixture_row(fixture, 5 * random_between(&random, 180, 560), random_between(&random, 3, 40));
    }
    fixture->rules.over = 0;
    fixture->rules.max_pieces = 6;
    fixture->rules.min_used = 4000 * ANLCP_UNIT;
    fixture->rules.max_open = max_open;
    fixture->rules.c2 = 0;
    fixture_start(fixture);
    fixture->solver.seed = seed;
    stage_run(fixture, store_search, SMALL_WORK / 100);
    return solver_feasible(&fixture->solver);
}

static void mill_plans_lose_a_third_of_their_setups(void **state)
{
    (void)state;
    const int64_t most_open[] = {ANLCP_UNLIMITED, 4};
    for (int k = 0; k < 2; k++) {
        int plans = 0;
        int64_t before = 0;
        int64_t after = 0;
        for (uint64_t seed = 0; seed < 60 && plans < 5; seed++) {
            struct fixture fixture;
            if (start_mill(&fixture, most_open[k], seed)) {
                plans++;
                before += fixture.solver.score.setups;
                reduce(&fixture, SMALL_WORK);
                assert_true(solver_feasible(&fixture.solver));
                after += fixture.solver.score.setups;
            }
            fixture_free(&fixture);
        }
        assert_int_equal(plans, 5);
        assert_true(3 * after <= 2 * before);
    }
}

static void one_seed_gives_one_plan(void **state)
{
    (void)state;
    struct fixture fixtures[2];
    for (int k = 0; k < 2; k++) {
        assert_true(start_mill(&fixtures[k], ANLCP_UNLIMITED, 0));
        reduce(&fixtures[k], SMALL_WORK / 10);
    }
    const struct solution *a = &fixtures[0].solver.best;
    const struct solution *b = &fixtures[1].solver.best;
    assert_int_equal(a->size, b->size);
    for (int p = 0; p < a->size; p++) {
        assert_true(pattern_same(&a->patterns[p], &b->patterns[p]));
        assert_int_equal(a->patterns[p].count, b->patterns[p].count);
    }
    fixture_free(&fixtures[0]);
    fixture_free(&fixtures[1]);
}

/* The least overflow that any place gives to the queue's pattern at `place`. */
static int64_t least_overflow(struct queue *queue, int place)
{
    struct pattern *patterns = queue->patterns;
    struct pattern kept[16];
    for (int p = 0; p < queue->size; p++) {
        kept[p] = patterns[p];
    }
    int64_t least = INT64_MAX;
    for (int other = 0; other < queue->size; other++) {
        for (int p = 0; p < queue->size; p++) {
            patterns[p] = kept[p + 1 == queue->size ? place : p + (p >= place)];
        }
        queue_move_last(patterns, queue->size, other);
        least = min64(least, queue_overflow(queue));
    }
    return least;
}

static void a_pattern_is_queued_where_the_fewest_lengths_are_open(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 100; seed++) {
        struct random random = random_stream(seed, 4);
        struct problem problem = {.m = 9, .max_open = random_between(&random, 1, 3)};
        struct queue queue = {.problem = &problem};
        struct cut cuts[10][3];
        assert_true(queue_reset(&queue, 10));
        for (int p = 0; p < 10; p++) {
            for (int c = 0; c < 3; c++) {
                cuts[p][c] = (struct cut){3 * c + random_index(&random, 3), p + 1};
            }
            struct pattern pattern = {0, 1 + random_index(&random, 3), cuts[p], 1};
            int place = queue_insert(&queue, &pattern);
            assert_int_equal(queue_insert(&queue, &pattern), -1);
            int64_t overflow = queue_overflow(&queue);
            assert_int_equal(overflow, least_overflow(&queue, place));
        }
        queue_free(&queue);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tiny_plans_keep_every_rule_and_never_get_worse),
        cmocka_unit_test(exact_tiny_plans_reach_the_fewest_setups),
        cmocka_unit_test(mill_plans_lose_a_third_of_their_setups),
        cmocka_unit_test(one_seed_gives_one_plan),
        cmocka_unit_test(a_pattern_is_queued_where_the_fewest_lengths_are_open),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
