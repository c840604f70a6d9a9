/* Tasks side by side: what a proof in one of them does to the others. */
#include <math.h>

#include "engine/team.h"
#include "support/fixture.h"

/* So much that only a task that nothing ends spends it all. */
static const int64_t LONG_WORK = 20 * WORK_PER_SECOND;

static anlcp_code prove(struct solver *solver, struct budget *budget, void *context)
{
    (void)context;
    budget_spend(budget, 7);
    solver_raise_bound(solver, solver->score.cost);
    return ANLCP_OK;
}

static anlcp_code spin(struct solver *solver, struct budget *budget, void *spent)
{
    (void)solver;
    while (budget_spend(budget, 1)) {
    }
    *(int64_t *)spent = budget->spent;
    return ANLCP_OK;
}

static anlcp_code spin_in_a_team(struct solver *solver, struct budget *budget, void *spent)
{
    struct task task = {spin, spent, LONG_WORK, HUGE_VAL};
    return team_run(solver, budget, &task, 1);
}

/* With a plan that is not proved. */
static void start(struct fixture *fixture, int threads)
{
    fixture_order(fixture, 100, "10x4");
    fixture->settings.threads = threads;
    fixture_start(fixture);
    struct pattern run = {0, 1, &(struct cut){0, 1}, 4};
    assert_int_equal(solver_offer(&fixture->solver, &(struct solution){&run, 1, 1}, "given"),
                     ANLCP_OK);
    assert_false(solver_proved(&fixture->solver));
}

static void a_proof_ends_later_tasks_and_only_earlier_ones_count(void **state)
{
    (void)state;
    for (int threads = 1; threads <= 4; threads++) {
        struct fixture fixture;
        start(&fixture, threads);
        int64_t spent[3] = {0};
        const struct task tasks[] = {{spin, &spent[0], 3000000, HUGE_VAL},
                                     {prove, NULL, LONG_WORK, HUGE_VAL},
                                     {spin, &spent[1], LONG_WORK, HUGE_VAL},
                                     {spin_in_a_team, &spent[2], LONG_WORK, HUGE_VAL}};
        assert_int_equal(team_run(&fixture.solver, &fixture.budget, tasks, 4), ANLCP_OK);
        assert_true(solver_proved(&fixture.solver));
        assert_true(spent[0] >= 3000000);
        assert_true(spent[1] < LONG_WORK && spent[2] < LONG_WORK);
        assert_int_equal(fixture.budget.spent, spent[0] + 7);
        fixture_free(&fixture);
    }
}

static void under_a_deadline_it_ends_earlier_tasks_too(void **state)
{
    (void)state;
    struct fixture fixture;
    start(&fixture, 2);
    int64_t spent = 0;
    const struct task tasks[] = {{spin, &spent, LONG_WORK, HUGE_VAL},
                                 {prove, NULL, LONG_WORK, HUGE_VAL}};
    struct budget budget = budget_make(NULL, ANLCP_UNLIMITED, 3600);
    assert_int_equal(team_run(&fixture.solver, &budget, tasks, 2), ANLCP_OK);
    assert_true(solver_proved(&fixture.solver));
    assert_true(spent < LONG_WORK);
    fixture_free(&fixture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_proof_ends_later_tasks_and_only_earlier_ones_count),
        cmocka_unit_test(under_a_deadline_it_ends_earlier_tasks_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
