/* Several threads in the library at once, and its own workers. Also run under ThreadSanitizer. */
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "support/calls.h"
#include "support/fixture.h"

enum { CALLERS = 4 };

/* One thread's calls. It shares the order, and perhaps the options, with the others. */
struct caller {
    const anlcp_order *order;
    const anlcp_options *options;
    const char *format;
    pthread_t thread;
    bool front;
    anlcp_code code;
    char *bytes;
    size_t size;
};

static void *call(void *argument)
{
    struct caller *caller = argument;
    anlcp_plan *plan = NULL;
    anlcp_front *front = NULL;
    caller->code = caller->front ? anlcp_solve_front(caller->order, caller->options, &front, NULL)
                                 : anlcp_solve(caller->order, caller->options, &plan, NULL);
    if (caller->code == ANLCP_OK) {
        const anlcp_plan *found = front ? anlcp_front_plan(front, 0) : plan;
        caller->code =
            anlcp_plan_write_memory(found, caller->format, &caller->bytes, &caller->size, NULL);
    }
    anlcp_plan_free(plan);
    anlcp_front_free(front);
    return NULL;
}

/* Each caller gets, among the others, the bytes that it gets alone. */
static void compare_with_alone(struct caller *callers)
{
    struct caller alone[CALLERS];
    memcpy(alone, callers, sizeof alone);
    for (int i = 0; i < CALLERS; i++) {
        assert_int_equal(pthread_create(&callers[i].thread, NULL, call, &callers[i]), 0);
    }
    for (int i = 0; i < CALLERS; i++) {
        assert_int_equal(pthread_join(callers[i].thread, NULL), 0);
    }
    for (int i = 0; i < CALLERS; i++) {
        call(&alone[i]);
        assert_int_equal(callers[i].code, ANLCP_OK);
        assert_int_equal(callers[i].size, alone[i].size);
        assert_memory_equal(callers[i].bytes, alone[i].bytes, alone[i].size);
        anlcp_free(callers[i].bytes);
        anlcp_free(alone[i].bytes);
    }
}

static void callers_share_an_order_and_options(void **state)
{
    static const char *const formats[CALLERS] = {"json", "xlsx", "xlsx", "html"};
    anlcp_options *options = NULL;
    assert_int_equal(calls_options("c2=2 threads=2", &options, NULL), ANLCP_OK);
    struct caller callers[CALLERS];
    for (int i = 0; i < CALLERS; i++) {
        callers[i] = (struct caller){
            .order = *state, .options = options, .format = formats[i], .front = i == 0};
    }
    compare_with_alone(callers);
    anlcp_options_free(options);
}

static void callers_take_turns_at_ipopt_and_not_at_glpk(void **state)
{
    static const char *const settings[CALLERS] = {"method=anlcp", "method=anlcp seed=2 c2=5",
                                                  "method=bopt", "method=kombi"};
    anlcp_options *options[CALLERS];
    struct caller callers[CALLERS];
    for (int i = 0; i < CALLERS; i++) {
        assert_int_equal(calls_options(settings[i], &options[i], NULL), ANLCP_OK);
        callers[i] = (struct caller){.order = *state, .options = options[i], .format = "json"};
    }
    compare_with_alone(callers);
    for (int i = 0; i < CALLERS; i++) {
        anlcp_options_free(options[i]);
    }
}

struct visits {
    pthread_t caller;
    _Atomic int all, strange;
};

static int visit(void *user)
{
    struct visits *visits = user;
    visits->all++;
    visits->strange += !pthread_equal(visits->caller, pthread_self());
    return 0;
}

static void visit_with_progress(void *user, double cost, double bound, double seconds)
{
    (void)cost, (void)bound, (void)seconds;
    visit(user);
}

static void visit_with_line(void *user, const char *line)
{
    (void)line;
    visit(user);
}

static void workers_change_no_plan_and_run_no_callback(void **state)
{
    (void)state;
    anlcp_order *order = NULL;
    assert_int_equal(anlcp_order_read_file("examples/inst.txt", NULL, &order, NULL), ANLCP_OK);
    struct visits visits = {.caller = pthread_self()};
    struct caller callers[2];
    for (int i = 0; i < 2; i++) {
        anlcp_options *options = NULL;
        assert_int_equal(calls_options(i == 0 ? "" : "threads=3", &options, NULL), ANLCP_OK);
        anlcp_options_on_stop(options, visit, &visits);
        anlcp_options_on_progress(options, visit_with_progress, &visits);
        anlcp_options_on_log(options, visit_with_line, &visits);
        callers[i] = (struct caller){.order = order, .options = options, .format = "json"};
        call(&callers[i]);
        assert_int_equal(callers[i].code, ANLCP_OK);
        anlcp_options_free(options);
    }
    assert_string_equal(callers[0].bytes, callers[1].bytes);
    assert_true(visits.all > 0);
    assert_int_equal(visits.strange, 0);
    anlcp_free(callers[0].bytes);
    anlcp_free(callers[1].bytes);
    anlcp_order_free(order);
}

static int read_order(void **state)
{
    anlcp_order *order = NULL;
    anlcp_code code = calls_read(CALLS_ORDER, NULL, &order, NULL);
    *state = order;
    return code != ANLCP_OK;
}

static int free_order(void **state)
{
    anlcp_order_free(*state);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(callers_share_an_order_and_options),
        cmocka_unit_test(callers_take_turns_at_ipopt_and_not_at_glpk),
        cmocka_unit_test(workers_change_no_plan_and_run_no_callback)};
    return cmocka_run_group_tests(tests, read_order, free_order);
}
