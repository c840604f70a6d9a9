/* Materials on several threads report to the caller's thread alone. */
#include <pthread.h>
#include <stdio.h>

#include "support/public.h"

struct seen {
    pthread_t caller;
    int strangers, lines, plans;
    anlcp_plan *latest;
    bool cost_rose;
};

static void note_thread(struct seen *seen)
{
    seen->strangers += !pthread_equal(seen->caller, pthread_self());
}

static int stop_after_a_plan(void *user)
{
    struct seen *seen = user;
    note_thread(seen);
    return seen->plans > 0 && seen->lines > 0;
}

static void on_log(void *user, const char *line)
{
    struct seen *seen = user;
    note_thread(seen);
    seen->lines += strncmp(line, "grade ", 6) == 0;
}

static void on_plan(void *user, const anlcp_plan *plan)
{
    struct seen *seen = user;
    note_thread(seen);
    seen->plans++;
    seen->cost_rose |= seen->latest && anlcp_plan_cost(plan) > anlcp_plan_cost(seen->latest);
    anlcp_plan_free(seen->latest);
    anlcp_plan_copy(plan, &seen->latest, NULL);
}

static anlcp_order *job_of(int materials, int class_number)
{
    anlcp_order *job = anlcp_order_new();
    assert_ok(anlcp_order_add_stock(job, 1000 * ANLCP_UNIT, ANLCP_UNLIMITED, 1, NULL));
    for (int k = 0; k < materials; k++) {
        anlcp_order *drawn = NULL;
        char name[32];
        snprintf(name, sizeof name, "grade %d", k);
        assert_ok(anlcp_order_generate_class(class_number, 5, k, &drawn, NULL));
        for (int r = 0; r < anlcp_order_rows(drawn); r++) {
            assert_ok(anlcp_order_add_row(job, anlcp_order_row_length(drawn, r),
                                          anlcp_order_row_quantity(drawn, r), NULL, NULL));
            assert_ok(anlcp_order_set_row_material(job, anlcp_order_rows(job) - 1, name, NULL));
        }
        anlcp_order_free(drawn);
    }
    return job;
}

static void a_stopped_job_has_a_plan_for_every_material(void **state)
{
    (void)state;
    for (int materials = 2; materials <= 5; materials += 3) {
        anlcp_order *job = job_of(materials, 6);
        anlcp_options *options = options_of("threads=3 c2=5");
        struct seen seen = {.caller = pthread_self()};
        anlcp_options_on_stop(options, stop_after_a_plan, &seen);
        anlcp_options_on_log(options, on_log, &seen);
        anlcp_options_on_plan(options, on_plan, &seen);
        anlcp_plan *plan = NULL;
        assert_ok(anlcp_solve(job, options, &plan, NULL));
        assert_int_equal(seen.strangers, 0);
        assert_false(seen.cost_rose);
        assert_int_equal(anlcp_plan_materials(seen.latest), materials);
        assert_true(anlcp_plan_cost(plan) <= anlcp_plan_cost(seen.latest));
        assert_ok(anlcp_check(job, seen.latest, options, NULL, NULL, NULL));
        assert_ok(anlcp_check(job, plan, options, NULL, NULL, NULL));
        anlcp_plan_free(seen.latest);
        anlcp_plan_free(plan);
        anlcp_options_free(options);
        anlcp_order_free(job);
    }
}

static void the_threads_do_not_change_a_jobs_plan(void **state)
{
    (void)state;
    anlcp_order *job = job_of(4, 13);
    static const char *const settings[] = {"threads=1", "threads=3", "threads=9"};
    char *texts[3];
    for (int t = 0; t < 3; t++) {
        anlcp_plan *plan = solved(job, settings[t]);
        assert_ok(anlcp_plan_write_memory(plan, "json", &texts[t], NULL, NULL));
        assert_string_equal(texts[t], texts[0]);
        anlcp_plan_free(plan);
    }
    for (int t = 0; t < 3; t++) {
        anlcp_free(texts[t]);
    }
    anlcp_order_free(job);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stopped_job_has_a_plan_for_every_material),
        cmocka_unit_test(the_threads_do_not_change_a_jobs_plan)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
