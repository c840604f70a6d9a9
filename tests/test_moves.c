/* The large neighbourhood search's move by lengths, and its nudge. */
#include "knapsack/first_fit.h"
#include "search/lns/lns.h"
#include "support/fixture.h"

static void start_mixed_order(struct fixture *fixture, struct random *random)
{
    int64_t most = random_index(random, 4) == 0 ? 6000 : 40;
    fixture_random(fixture, random, 1000, 4 + random_index(random, 30), 700, most);
    for (int others = random_index(random, 3); others > 0; others--) {
        int64_t available =
            random_index(random, 2) ? random_between(random, 1, 30) : ANLCP_UNLIMITED;
        fixture_stock(fixture, random_between(random, 600, 1200), available, COST_BY_LENGTH);
    }
    struct rules *rules = &fixture->rules;
    rules->c2 = 5;
    rules->over = random_index(random, 2) * (20 * ANLCP_UNIT);
    rules->under = random_index(random, 4) == 0 ? 10 * ANLCP_UNIT : 0;
    rules->kerf = random_index(random, 3) * ANLCP_UNIT;
    rules->max_pieces = random_index(random, 3) == 0 ? 4 : ANLCP_UNLIMITED;
    rules->max_distinct = random_index(random, 3) == 0 ? 2 : ANLCP_UNLIMITED;
    rules->min_run = most > 40 && random_index(random, 2) ? 3 : 1;
    fixture_start(fixture);
    assert_int_equal(first_fit_start(&fixture->solver, &fixture->budget), ANLCP_OK);
}

static struct lns *start_search(struct fixture *fixture, enum lns_aim aim)
{
    struct lns *lns = lns_new(&fixture->solver, &fixture->budget, "anneal");
    assert_true(lns && lns_load(lns, &fixture->solver.best, aim));
    return lns;
}

/* Asserts that the draft keeps the rules, and that its totals are right. */
static struct score checked_score(const struct draft *draft)
{
    struct score score;
    assert_true(score_solution(draft->problem, &draft->plan, &score));
    assert_false(score.broken);
    assert_true(draft_is_consistent(draft));
    return score;
}

static void moves_by_lengths_keep_every_rule(void **state)
{
    (void)state;
    struct random random = random_stream(73, 0);
    int changes = 0;
    for (int round = 0; round < 150; round++) {
        struct fixture fixture;
        start_mixed_order(&fixture, &random);
        struct lns *lns = start_search(&fixture, AIM_COST);
        assert_true(lns_survey(lns));
        double cost = fixture.solver.score.cost;
        for (int move = 0; move < 100 && reinsert_suits(&lns->draft); move++) {
            bool hot = move % 4 == 0;
            assert_true(lns_move_lengths(lns, hot ? 20 : 0));
            struct score score = checked_score(&lns->draft);
            assert_true(score.uncut == 0);
            assert_true(hot || !cost_below(cost, score.cost));
            changes += score.cost != cost;
            cost = score.cost;
        }
        lns_free(lns);
        fixture_free(&fixture);
    }
    assert_true(changes > 2000);
}

/* The 12 short pieces fit beside the runs of 3 and 9, and in no other way without a setup. */
static void a_length_moves_into_runs_that_add_up_to_its_demand(void **state)
{
    (void)state;
    struct fixture fixture;
    fixture_order(&fixture, 100, "80x3 79x5 78x9 77x11 19x12");
    fixture.rules.over = 0;
    fixture.rules.c2 = 5;
    fixture_start(&fixture);
    struct cut cuts[] = {{0, 1}, {1, 1}, {2, 1}, {3, 1}, {4, 4}};
    struct pattern runs[] = {{0, 1, cuts, 3},
                             {0, 1, cuts + 1, 5},
                             {0, 1, cuts + 2, 9},
                             {0, 1, cuts + 3, 11},
                             {0, 1, cuts + 4, 3}};
    assert_int_equal(solver_offer(&fixture.solver, &(struct solution){runs, 5, 5}, "given"),
                     ANLCP_OK);
    struct lns *lns = start_search(&fixture, AIM_COST);
    assert_true(lns_survey(lns));
    for (int move = 0; move < 50; move++) {
        assert_true(lns_move_lengths(lns, 0));
    }
    assert_int_equal(fixture.solver.score.objects, 28);
    assert_int_equal(fixture.solver.score.setups, 4);
    lns_free(lns);
    fixture_free(&fixture);
}

static void nudges_keep_every_rule(void **state)
{
    (void)state;
    struct random random = random_stream(74, 0);
    int changes = 0;
    for (int round = 0; round < 100; round++) {
        struct fixture fixture;
        start_mixed_order(&fixture, &random);
        struct lns *lns = start_search(&fixture, AIM_SETUPS);
        for (int move = 0; move < 100; move++) {
            int64_t objects = lns->draft.totals.objects;
            assert_true(lns_nudge(lns, 1e9));
            changes += checked_score(&lns->draft).objects != objects;
        }
        lns_free(lns);
        fixture_free(&fixture);
    }
    assert_true(changes > 2000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(moves_by_lengths_keep_every_rule),
        cmocka_unit_test(a_length_moves_into_runs_that_add_up_to_its_demand),
        cmocka_unit_test(nudges_keep_every_rule),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
