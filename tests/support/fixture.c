#include "support/fixture.h"

#include <math.h>
#include <stdlib.h>

void fixture_init(struct fixture *fixture)
{
    *fixture = (struct fixture){.rules = rules_default(),
                                .settings = settings_default(),
                                .budget = budget_make(NULL, ANLCP_UNLIMITED, HUGE_VAL)};
}

void fixture_stock(struct fixture *fixture, int64_t length, int64_t available, double cost)
{
    struct order_stock stock = {
        .length = length * ANLCP_UNIT, .available = available, .cost = cost};
    assert_int_equal(order_add_stock(&fixture->order, stock, NULL), ANLCP_OK);
}

void fixture_row(struct fixture *fixture, int64_t length, int64_t demand)
{
    assert_int_equal(order_add_row(&fixture->order, length * ANLCP_UNIT, demand, "", 0, NULL),
                     ANLCP_OK);
}

void fixture_order(struct fixture *fixture, int64_t stock, const char *rows)
{
    fixture_init(fixture);
    fixture_stock(fixture, stock, ANLCP_UNLIMITED, COST_BY_LENGTH);
    while (*rows) {
        char *end = NULL;
        int64_t length = strtoll(rows, &end, 10);
        assert_int_equal(*end, 'x');
        fixture_row(fixture, length, strtoll(end + 1, &end, 10));
        rows = end;
    }
}

void fixture_random(struct fixture *fixture, struct random *random, int64_t stock, int rows,
                    int64_t longest, int64_t most)
{
    fixture_order(fixture, stock, "");
    for (int row = 0; row < rows; row++) {
        int64_t length = random_between(random, 1, longest);
        fixture_row(fixture, length, random_between(random, 1, most));
    }
}

void fixture_start(struct fixture *fixture)
{
    anlcp_error error = {{0}};
    if (problem_build(&fixture->problem, &fixture->order, &fixture->rules, &error) != ANLCP_OK) {
        fail_msg("%s", error.message);
    }
    solver_start(&fixture->solver, &fixture->problem, &fixture->settings, NULL);
}

void fixture_free(struct fixture *fixture)
{
    solver_free(&fixture->solver);
    problem_free(&fixture->problem);
    order_clear(&fixture->order);
}
