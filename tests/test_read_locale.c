/* A program that has set a locale with a decimal comma reads the same numbers. */
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "io/read/read.h"
#include "support/fixture.h"
#include "support/german.h"

static const struct read_options by_content = {0};

static void spawn(char *const words[])
{
    pid_t child = 0;
    int status = 0;
    assert_int_equal(posix_spawnp(&child, words[0], NULL, NULL, words, environ), 0);
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
}

static struct read_source source_of(const char *text)
{
    return (struct read_source){"test", text, strlen(text)};
}

static void order_and_stock(void **state)
{
    (void)state;
    anlcp_order order = {0};
    struct read_source rows = source_of("length,qty\n72.25,3\n");
    struct read_source store = source_of("length,qty,cost\n600.5,2,1.75\n");
    assert_int_equal(read_order(&order, &rows, &by_content, NULL), ANLCP_OK);
    assert_int_equal(read_stock(&order, &store, &by_content, NULL), ANLCP_OK);
    assert_int_equal(order.rows[0].length, 7225 * ANLCP_UNIT / 100);
    assert_int_equal(order.stocks[0].length, 6005 * ANLCP_UNIT / 10);
    assert_true(order.stocks[0].cost == 1.75);
    order_clear(&order);
}

static void json_plan(void **state)
{
    (void)state;
    anlcp_plan plan = {0};
    struct read_source text = source_of("{\"format\": \"anlcp-plan\", \"version\": 1, "
                                        "\"stocks\": [{\"length\": 600.5}], \"patterns\": []}");
    assert_int_equal(read_plan(&plan, &text, UNIT_NONE, &by_content, NULL), ANLCP_OK);
    assert_int_equal(plan.order.stocks[0].length, 6005 * ANLCP_UNIT / 10);
    plan_clear(&plan);
}

/* A number of 17 digits is the one kind that passes through a double. */
static void workbook_number(void **state)
{
    (void)state;
    char path[] = "/tmp/anlcp-order-XXXXXX";
    assert_int_equal(close(mkstemp(path)), 0);
    char script[] = "import sys; sys.path.insert(0, 'tests'); from support.xlsx import *; "
                    "rows = [[Raw('<v>72.159999999999997</v>'), 2]]; "
                    "open(sys.argv[1], 'wb').write(workbook(Order=rows))";
    spawn((char *[]){"python3", "-B", "-c", script, path, NULL});
    struct read_source source;
    anlcp_order order = {0};
    assert_int_equal(read_load(&source, path, NULL), ANLCP_OK);
    assert_int_equal(read_order(&order, &source, &by_content, NULL), ANLCP_OK);
    assert_int_equal(order.rows[0].length, 7216 * ANLCP_UNIT / 100);
    order_clear(&order);
    read_unload(&source);
    unlink(path);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(order_and_stock),
                                       cmocka_unit_test(json_plan),
                                       cmocka_unit_test(workbook_number)};
    return cmocka_run_group_tests(tests, german_enter, german_leave);
}
