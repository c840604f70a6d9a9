/* Writing leaves the host program as it was, and does not depend on it. */
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>

#include "io/write/write.h"
#include "support/calls.h"
#include "support/fixture.h"
#include "support/german.h"

struct results {
    anlcp_order *order;
    anlcp_plan *plan;
    anlcp_front *front;
};

static int solve(void **state)
{
    static struct results results;
    anlcp_options *options = NULL;
    assert_int_equal(calls_options("stock=100.5::1.25 c2=0.75 remnant=0.5", &options, NULL),
                     ANLCP_OK);
    assert_int_equal(calls_read("length,qty\n50.25,12\n24.5,1\n", options, &results.order, NULL),
                     ANLCP_OK);
    assert_int_equal(anlcp_solve(results.order, options, &results.plan, NULL), ANLCP_OK);
    assert_int_equal(anlcp_solve_front(results.order, options, &results.front, NULL), ANLCP_OK);
    anlcp_options_free(options);
    *state = &results;
    return 0;
}

static int release(void **state)
{
    struct results *results = *state;
    anlcp_order_free(results->order);
    anlcp_plan_free(results->plan);
    anlcp_front_free(results->front);
    return 0;
}

static void keep(struct document *all, struct document *one, anlcp_code code,
                 const anlcp_error *error)
{
    if (code == ANLCP_OK) {
        document_add(all, one->bytes, one->size);
    } else {
        document_puts(all, error->message);
    }
    document_clear(one);
}

/* Every result in every format, and the message of every refusal. */
static struct document everything(const struct results *results)
{
    struct document all = {0};
    struct document one = {0};
    anlcp_error error;
    for (int i = 0; write_format_at(i) != NULL; i++) {
        const struct format *format = write_format_at(i);
        keep(&all, &one, write_plan(&one, results->plan, format, &error), &error);
        keep(&all, &one, write_front(&one, results->front, format, &error), &error);
        keep(&all, &one, write_order(&one, &results->plan->order, format, &error), &error);
    }
    keep(&all, &one, write_stock(&one, results->plan, &error), &error);
    keep(&all, &one, write_file("/dev/null/plan.txt", "", 0, &error), &error);
    return all;
}

/* Frees both. */
static void assert_same(struct document usual, struct document now)
{
    assert_non_null(memmem(usual.bytes, usual.size, "xl/charts/chart1.xml", 20));
    assert_int_equal(now.size, usual.size);
    assert_true(memcmp(now.bytes, usual.bytes, usual.size) == 0);
    document_clear(&usual);
    document_clear(&now);
}

static void no_descriptor_is_needed(void **state)
{
    struct rlimit limit;
    assert_int_equal(getrlimit(RLIMIT_NOFILE, &limit), 0);
    assert_int_equal(setrlimit(RLIMIT_NOFILE, &(struct rlimit){0, limit.rlim_max}), 0);
    struct document starved = everything(*state);
    assert_int_equal(setrlimit(RLIMIT_NOFILE, &limit), 0);
    assert_same(everything(*state), starved);
}

/* NOLINTBEGIN(cert-msc*,concurrency-mt-unsafe): these calls are what is tested */
static void rand_and_gmtime_are_left_alone(void **state)
{
    srand(7);
    int first = rand();
    srand(7);
    const struct tm *buffer = gmtime(&(time_t){86400 + 3600});
    struct document all = everything(*state);
    document_clear(&all);
    assert_int_equal(rand(), first);
    assert_int_equal(buffer->tm_year, 70);
    assert_int_equal(buffer->tm_mday, 2);
    assert_int_equal(buffer->tm_hour, 1);
}
/* NOLINTEND(cert-msc*,concurrency-mt-unsafe) */

static void a_german_locale_changes_nothing(void **state)
{
    struct document usual = everything(*state);
    german_enter(NULL);
    struct document german = everything(*state);
    german_leave(NULL);
    assert_same(usual, german);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_descriptor_is_needed),
        cmocka_unit_test(rand_and_gmtime_are_left_alone),
        cmocka_unit_test(a_german_locale_changes_nothing),
    };
    return cmocka_run_group_tests(tests, solve, release);
}
