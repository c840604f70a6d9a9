/* Out of memory, the library returns an error or a right result, and leaks and prints nothing. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "methods/methods.h"
#include "support/calls.h"
#include "support/famine.h"
#include "support/fixture.h"

static const char TABLE[] = "Cut list\nName;Length (mm);Qty\nDoor;470,5;3\n\"Sill; oak\";38 cm;4\n"
                            "Bead;120;5\nTotal;;12\n";

/* A plan for CALLS_ORDER with a setup for each length, and one object too many. */
static const char PLAIN_PLAN[] =
    "{\"format\": \"anlcp-plan\", \"version\": 1, \"stocks\": [{\"length\": 100}], \"patterns\": ["
    "{\"stock\": 0, \"count\": 8, \"cuts\": [{\"length\": 47, \"pieces\": 2}]},"
    "{\"stock\": 0, \"count\": 11, \"cuts\": [{\"length\": 38, \"pieces\": 2}]},"
    "{\"stock\": 0, \"count\": 3, \"cuts\": [{\"length\": 31, \"pieces\": 3}]},"
    "{\"stock\": 0, \"count\": 6, \"cuts\": [{\"length\": 26, \"pieces\": 3}]},"
    "{\"stock\": 0, \"count\": 3, \"cuts\": [{\"length\": 19, \"pieces\": 5}]},"
    "{\"stock\": 0, \"count\": 4, \"cuts\": [{\"length\": 12, \"pieces\": 8}]}]}";

static const char PROFILES[] =
    "Profile,Length,Qty,Max,Customer,Shade\nA,47,3,4,Lee,x\nB,38,4,,Kay,x\n"
    "A,12,5,,Lee,x\nC,999,1,,Kay,x\n";
static const char TYPED_PLAN[] = "count,material,widths\n3,A,47 + 2x12\n2,B,2x38\n1,C,999\n";

static const char *const FORMATS[] = {"text", "json", "csv", "html", "xlsx"};

/* What a job makes, and so has to free. */
struct handles {
    anlcp_options *options;
    anlcp_order *order;
    anlcp_plan *given, *plan;
    anlcp_front *front;
    anlcp_findings *findings;
    char *bytes;
};

/* A job: the options are set, the order and the plan are read if there are any, and the step is
 * taken. */
struct job {
    const char *settings;
    const char *order, *plan;
    size_t order_size; /* 0 for a string */
    anlcp_code (*step)(const struct job *, struct handles *, anlcp_error *);
    anlcp_code verdict; /* what the step returns when memory suffices */
    const struct handles *ready;
    const char *format, *path;
};

static void release(struct handles *made)
{
    anlcp_free(made->bytes);
    anlcp_findings_free(made->findings);
    anlcp_front_free(made->front);
    anlcp_plan_free(made->plan);
    anlcp_plan_free(made->given);
    anlcp_order_free(made->order);
    anlcp_options_free(made->options);
}

static anlcp_code perform(const struct job *job, struct handles *made, anlcp_error *error)
{
    anlcp_code code =
        job->settings ? calls_options(job->settings, &made->options, error) : ANLCP_OK;
    if (code == ANLCP_OK && job->order) {
        anlcp_options_on_stop(made->options, famine_stop, NULL);
        size_t size = job->order_size ? job->order_size : strlen(job->order);
        code = anlcp_order_read_memory(job->order, size, NULL, made->options, &made->order, error);
    }
    if (code == ANLCP_OK && job->plan) {
        code = anlcp_plan_read_memory(job->plan, strlen(job->plan), NULL, made->order,
                                      made->options, &made->given, error);
    }
    return code == ANLCP_OK && job->step ? job->step(job, made, error) : code;
}

static anlcp_code attempt(const void *context, anlcp_error *error)
{
    const struct job *job = context;
    struct handles made = {0};
    anlcp_code code = perform(job, &made, error);
    release(&made);
    if (code == ANLCP_OK && job->verdict != ANLCP_OK) {
        return ANLCP_SYSTEM;
    }
    return code == job->verdict ? ANLCP_OK : code;
}

/* Returns the number of trials. */
static int survive(struct famine_tally (*starve)(famine_job *, const void *), struct job job)
{
    struct famine_tally tally = starve(attempt, &job);
    print_message("%5d trials: %s\n", tally.trials, job.settings ? job.settings : job.format);
    assert_int_equal(tally.faults, 0);
    assert_true(tally.trials > 0 || starve == famine_sites);
    return tally.trials;
}

/* Whatever failed on the way, a plan that comes back must pass the check. */
static anlcp_code recheck(anlcp_code code, const struct handles *made, anlcp_error *error)
{
    if (code != ANLCP_OK || anlcp_plan_status(made->plan) == ANLCP_SHORT) {
        return code;
    }
    return anlcp_check(made->order, made->plan, made->options, NULL, NULL, error);
}

static anlcp_code solve(const struct job *job, struct handles *made, anlcp_error *error)
{
    (void)job;
    return recheck(anlcp_solve(made->order, made->options, &made->plan, error), made, error);
}

static anlcp_code front(const struct job *job, struct handles *made, anlcp_error *error)
{
    (void)job;
    return anlcp_solve_front(made->order, made->options, &made->front, error);
}

static anlcp_code reduce(const struct job *job, struct handles *made, anlcp_error *error)
{
    (void)job;
    return recheck(anlcp_reduce(made->order, made->given, made->options, &made->plan, error), made,
                   error);
}

static anlcp_code check(const struct job *job, struct handles *made, anlcp_error *error)
{
    (void)job;
    return anlcp_check(made->order, made->given, made->options, &made->plan, &made->findings,
                       error);
}

static void solving(void **state)
{
    (void)state;
    static const char *const settings[] = {
        "c2=2", "c2=0 exact kerf=1 max-distinct=3", "max-open=2 max-setups=5",
        "stock=100:12 stock=90:10 stock=130::1.5 remnant=20", "stock=100:7 stock=83:2"};
    int trials = 0;
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++) {
        trials +=
            survive(famine_sites,
                    (struct job){.settings = settings[i], .order = CALLS_ORDER, .step = solve});
    }
    assert_true(trials > 0);
}

static void solving_by_each_method(void **state)
{
    (void)state;
    int trials = 0;
    for (int i = 1; method_at(i); i++) {
        char settings[64];
        snprintf(settings, sizeof settings, "method=%s", method_at(i)->name);
        trials += survive(famine_sites,
                          (struct job){.settings = settings, .order = CALLS_ORDER, .step = solve});
    }
    assert_true(trials > 0);
}

static void finding_the_front(void **state)
{
    (void)state;
    struct job job = {.settings = "", .order = "3\n100\n47 13\n26 17\n12 25\n", .step = front};
    assert_true(survive(famine_sites, job) > 0);
}

static void reducing(void **state)
{
    (void)state;
    struct job job = {.settings = "", .order = CALLS_ORDER, .plan = PLAIN_PLAN, .step = reduce};
    assert_true(survive(famine_sites, job) > 0);
}

static void checking(void **state)
{
    (void)state;
    struct job job = {.settings = "", .order = CALLS_ORDER, .plan = PLAIN_PLAN, .step = check};
    survive(famine_each, job);
    job.settings = "exact max-pieces=4";
    job.verdict = ANLCP_REJECTED;
    survive(famine_each, job);
}

static void keep_nothing(void *user, const anlcp_plan *plan)
{
    (void)user;
    (void)plan;
}

static anlcp_code solve_watched(const struct job *job, struct handles *made, anlcp_error *error)
{
    anlcp_options_on_plan(made->options, keep_nothing, NULL);
    return solve(job, made, error);
}

static void planning_several_materials(void **state)
{
    (void)state;
    struct job job = {.settings = "stock=100 stock-weight=1t title=T", .order = PROFILES};
    job.step = front;
    assert_true(survive(famine_sites, job) > 0);
    job.settings = "stock=1000 max-pieces=4";
    job.step = solve_watched;
    survive(famine_sites, job);
    job.plan = TYPED_PLAN;
    job.step = check;
    survive(famine_sites, job);
}

static anlcp_code read_files(const struct job *job, struct handles *made, anlcp_error *error)
{
    anlcp_code code = anlcp_order_read_file(job->path, made->options, &made->order, error);
    return code == ANLCP_OK ? anlcp_solve(made->order, made->options, &made->plan, error) : code;
}

static void reading_text(void **state)
{
    (void)state;
    static const char *const orders[] = {CALLS_ORDER,
                                         TABLE,
                                         "L= 100\nm= 2\n47.00 13\n38.00 22\n",
                                         "1\n100\n2\n47 13\n38 22\n",
                                         "470\t3\tT\xFCr\n380\t4\tBank\n",
                                         PROFILES};
    for (size_t i = 0; i < sizeof orders / sizeof *orders; i++) {
        survive(famine_each, (struct job){.settings = "stock=1000:5:2", .order = orders[i]});
    }
    /* The trim ends the call once the stock file is read. */
    survive(famine_each, (struct job){.settings = "stock-file=examples/store.csv trim=3000",
                                      .path = "examples/windows.csv",
                                      .step = read_files,
                                      .verdict = ANLCP_BAD_INPUT});
}

static int plan_the_table(void **state)
{
    static struct handles ready;
    struct job job = {.settings = "stock=100 keep-offcuts=5", .order = PROFILES, .step = solve};
    *state = &ready;
    return perform(&job, &ready, NULL) != ANLCP_OK || front(&job, &ready, NULL) != ANLCP_OK;
}

static int drop_the_table(void **state)
{
    release(*state);
    return 0;
}

static void reading_what_was_written(void **state)
{
    const struct handles *ready = *state;
    char *bytes = NULL;
    size_t size = 0;
    assert_int_equal(anlcp_plan_write_memory(ready->plan, "xlsx", &bytes, &size, NULL), ANLCP_OK);
    survive(famine_each,
            (struct job){.settings = "sheet=Order", .order = bytes, .order_size = size});
    anlcp_free(bytes);
    assert_int_equal(anlcp_plan_write_memory(ready->plan, "csv", &bytes, NULL, NULL), ANLCP_OK);
    survive(famine_each, (struct job){.settings = "", .order = PROFILES, .plan = bytes});
    anlcp_free(bytes);
}

static anlcp_code write_plan(const struct job *job, struct handles *made, anlcp_error *error)
{
    return anlcp_plan_write_memory(job->ready->plan, job->format, &made->bytes, NULL, error);
}

static anlcp_code write_front(const struct job *job, struct handles *made, anlcp_error *error)
{
    return anlcp_front_write_memory(job->ready->front, job->format, &made->bytes, NULL, error);
}

static anlcp_code write_stock(const struct job *job, struct handles *made, anlcp_error *error)
{
    (void)made;
    return anlcp_plan_write_stock_file(job->ready->plan, "/dev/null", error);
}

static anlcp_code write_order(const struct job *job, struct handles *made, anlcp_error *error)
{
    return anlcp_order_write_memory(anlcp_plan_order(job->ready->plan), job->format, &made->bytes,
                                    NULL, error);
}

static void writing(void **state)
{
    for (size_t i = 0; i < sizeof FORMATS / sizeof *FORMATS; i++) {
        survive(famine_each,
                (struct job){.step = write_plan, .ready = *state, .format = FORMATS[i]});
        survive(famine_sites,
                (struct job){.step = write_front, .ready = *state, .format = FORMATS[i]});
    }
    for (int i = 0; i < 2; i++) {
        const char *format = i == 0 ? "labels" : "pieces";
        survive(famine_each, (struct job){.step = write_plan, .ready = *state, .format = format});
    }
    for (int i = 0; i < 3; i++) {
        survive(famine_each,
                (struct job){.step = write_order, .ready = *state, .format = FORMATS[i]});
    }
    survive(famine_each, (struct job){.step = write_stock, .ready = *state, .format = "stock"});
}

static anlcp_code leak_on_failure(const void *context, anlcp_error *error)
{
    (void)context;
    snprintf(error->message, sizeof error->message, "out of memory");
    anlcp_order *first = anlcp_order_new();
    anlcp_order *second = first ? anlcp_order_new() : NULL;
    if (!second) {
        return ANLCP_NO_MEMORY;
    }
    anlcp_order_free(second);
    anlcp_order_free(first);
    return ANLCP_OK;
}

static void a_leak_is_noticed(void **state)
{
    (void)state;
    print_message("The faults that follow are meant.\n");
    assert_int_equal(famine_each(leak_on_failure, NULL).faults, 2);
    assert_int_equal(famine_sites(leak_on_failure, NULL).faults, 2);
}

int main(int count, char **words)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_leak_is_noticed),
                                       cmocka_unit_test(reading_text),
                                       cmocka_unit_test(reading_what_was_written),
                                       cmocka_unit_test(writing),
                                       cmocka_unit_test(checking),
                                       cmocka_unit_test(solving),
                                       cmocka_unit_test(solving_by_each_method),
                                       cmocka_unit_test(finding_the_front),
                                       cmocka_unit_test(reducing),
                                       cmocka_unit_test(planning_several_materials)};
    if (count > 1) {
        cmocka_set_test_filter(words[1]);
    }
    return cmocka_run_group_tests(tests, plan_the_table, drop_the_table);
}
