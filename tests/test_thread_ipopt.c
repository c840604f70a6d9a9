/* What a host's callbacks may do during a solve by IPOPT, which a process enters one thread at a
 * time. A fault here is a deadlock, so an alarm ends the test. Also run under ThreadSanitizer. */
#include <IpStdCInterface.h>
#include <dlfcn.h>
#include <langinfo.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "support/calls.h"
#include "support/fixture.h"
#include "support/german.h"

enum { DEADLOCK_SECONDS = 300 };

static const char BY_IPOPT[] = "method=anlcp nlp=ipopt starts=1 c2=5";

/* Of this thread: the calls of IpoptSolve, and how many of them have not returned. */
static _Thread_local int ipopt_calls, ipopt_depth;

enum ApplicationReturnStatus IpoptSolve(IpoptProblem nlp, double *x, double *g, double *value,
                                        double *rows, double *low, double *high, void *user)
{
    __typeof__(IpoptSolve) *real = NULL;
    *(void **)&real = dlsym(RTLD_NEXT, "IpoptSolve");
    ipopt_calls++;
    ipopt_depth++;
    enum ApplicationReturnStatus status = real(nlp, x, g, value, rows, low, high, user);
    ipopt_depth--;
    return status;
}

struct host {
    const anlcp_order *order;
    pthread_mutex_t mutex;
    sem_t in_callback;
    int visits; /* of the stop callback in the middle of IpoptSolve */
    double cost;
};

/* The plan's cost, or -1. */
static double solve(const anlcp_order *order, anlcp_stop_callback *stop, struct host *host)
{
    anlcp_options *options = NULL;
    anlcp_plan *plan = NULL;
    double cost = -1;
    if (calls_options(BY_IPOPT, &options, NULL) == ANLCP_OK) {
        anlcp_options_on_stop(options, stop, host);
        cost = anlcp_solve(order, options, &plan, NULL) == ANLCP_OK ? anlcp_plan_cost(plan) : -1;
    }
    anlcp_plan_free(plan);
    anlcp_options_free(options);
    return cost;
}

static int take_mutex(void *user)
{
    struct host *host = user;
    if (ipopt_depth > 0 && host->visits++ == 1) {
        sem_post(&host->in_callback);
        pthread_mutex_lock(&host->mutex);
        pthread_mutex_unlock(&host->mutex);
    }
    return 0;
}

static void *solve_and_take_mutex(void *user)
{
    struct host *host = user;
    host->cost = solve(host->order, take_mutex, host);
    return NULL;
}

/* The other thread's callback is also as slow as can be: it outlasts this thread's whole solve. */
static void a_callback_may_wait_for_a_mutex_that_is_held_over_a_solve(void **state)
{
    struct host host = {.order = *state, .mutex = PTHREAD_MUTEX_INITIALIZER};
    double alone = solve(host.order, NULL, NULL);
    pthread_t other;
    assert_int_equal(sem_init(&host.in_callback, 0, 0), 0);
    pthread_mutex_lock(&host.mutex);
    assert_int_equal(pthread_create(&other, NULL, solve_and_take_mutex, &host), 0);
    assert_int_equal(sem_wait(&host.in_callback), 0);
    ipopt_calls = 0;
    double meanwhile = solve(host.order, NULL, NULL);
    pthread_mutex_unlock(&host.mutex);
    assert_int_equal(pthread_join(other, NULL), 0);
    assert_true(ipopt_calls > 0 && alone > 0 && meanwhile == alone && host.cost == alone);
    sem_destroy(&host.in_callback);
}

static int solve_again(void *user)
{
    struct host *host = user;
    if (ipopt_depth > 0 && host->visits++ == 1) {
        host->cost = solve(host->order, NULL, NULL);
    }
    return 0;
}

static void a_callback_may_solve(void **state)
{
    struct host host = {.order = *state};
    ipopt_calls = 0;
    double alone = solve(host.order, NULL, NULL);
    int calls = ipopt_calls;
    assert_true(solve(host.order, solve_again, &host) == alone && host.cost == alone);
    assert_int_equal(ipopt_calls, 3 * calls);
}

static int stop_in_ipopt(void *user)
{
    struct host *host = user;
    host->visits += ipopt_depth > 0;
    return host->visits > 0;
}

static void a_stop_request_ends_ipopt_and_keeps_a_plan(void **state)
{
    struct host host = {.order = *state};
    ipopt_calls = 0;
    assert_true(solve(host.order, stop_in_ipopt, &host) > 0);
    assert_int_equal(host.visits, 1);
    assert_int_equal(ipopt_calls, 1);
}

enum { LOG_SIZE = 8192 };

static void add_line(void *user, const char *line)
{
    char *log = user;
    size_t used = strlen(log);
    (void)snprintf(log + used, LOG_SIZE - used, "%s\n", line);
}

static int note_decimal_point(void *user)
{
    char *point = user;
    if (ipopt_depth > 0) {
        *point = *nl_langinfo(RADIXCHAR);
    }
    return 0;
}

/* Returns the decimal point that a callback saw in the middle of IpoptSolve. */
static char solve_with_log(const anlcp_order *order, char log[LOG_SIZE])
{
    anlcp_options *options = NULL;
    anlcp_plan *plan = NULL;
    char point = 0;
    assert_int_equal(calls_options(BY_IPOPT, &options, NULL), ANLCP_OK);
    anlcp_options_on_log(options, add_line, log);
    anlcp_options_on_stop(options, note_decimal_point, &point);
    assert_int_equal(anlcp_solve(order, options, &plan, NULL), ANLCP_OK);
    anlcp_plan_free(plan);
    anlcp_options_free(options);
    return point;
}

static void a_german_locale_reaches_the_callbacks_and_not_ipopt(void **state)
{
    char plain[LOG_SIZE] = "";
    char german[LOG_SIZE] = "";
    assert_int_equal(solve_with_log(*state, plain), '.');
    german_enter(NULL);
    char point = solve_with_log(*state, german);
    german_leave(NULL);
    assert_int_equal(point, ',');
    assert_string_equal(german, plain);
    assert_null(strstr(german, "IPOPT failed"));
}

static int read_order(void **state)
{
    anlcp_order *order = NULL;
    anlcp_code code = calls_read("3\n100\n45 7\n36 9\n14 11\n", NULL, &order, NULL);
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
        cmocka_unit_test(a_callback_may_wait_for_a_mutex_that_is_held_over_a_solve),
        cmocka_unit_test(a_callback_may_solve),
        cmocka_unit_test(a_stop_request_ends_ipopt_and_keeps_a_plan),
        cmocka_unit_test(a_german_locale_reaches_the_callbacks_and_not_ipopt)};
    alarm(DEADLOCK_SECONDS);
    return cmocka_run_group_tests(tests, read_order, free_order);
}
