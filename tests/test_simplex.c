/* Our simplex against GLPK, and the wrapper of GLPK against enumeration. */
#include <glpk.h>
#include <math.h>

#include "colgen/lp.h"
#include "colgen/simplex.h"
#include "support/fixture.h"

enum { MOST_ROWS = 30, MOST_COLUMNS = 200, PENALTY = 10 };

struct column {
    double cost, cells[MOST_ROWS];
    bool banned;
};

/* A program as the simplex was told it. Column r < rows supplies row r, which keeps it feasible. */
struct twin {
    struct simplex *simplex;
    struct random random;
    int rows, count;
    double low[MOST_ROWS], high[MOST_ROWS];
    struct column columns[MOST_COLUMNS];
};

static void add(struct twin *twin, const struct column *column)
{
    struct entry entries[MOST_ROWS];
    int size = 0;
    for (int row = 0; row < twin->rows; row++) {
        if (column->cells[row] != 0) {
            entries[size++] = (struct entry){row, column->cells[row]};
        }
    }
    assert_true(simplex_add(twin->simplex, column->cost, entries, size));
    twin->columns[twin->count++] = *column;
}

/* Small whole numbers make ties and degenerate bases common. */
static void add_random(struct twin *twin, int count)
{
    for (; count > 0 && twin->count < MOST_COLUMNS; count--) {
        struct column column = {.cost = 0.5 * random_index(&twin->random, 5)};
        for (int k = random_index(&twin->random, 5); k >= 0; k--) {
            column.cells[random_index(&twin->random, twin->rows)] += 1;
        }
        add(twin, &column);
    }
}

static void draw_row(struct twin *twin, int row)
{
    int kind = random_index(&twin->random, 6);
    double level = random_index(&twin->random, 12);
    twin->low[row] = kind == 0 ? -HUGE_VAL : level;
    twin->high[row] = kind < 3 ? level + (kind == 2 ? 3 : 0) : HUGE_VAL;
    simplex_set_row(twin->simplex, row, twin->low[row], twin->high[row]);
}

static void remove_some(struct twin *twin)
{
    bool marked[MOST_COLUMNS] = {0};
    int kept = twin->rows;
    for (int c = twin->rows; c < twin->count; c++) {
        marked[c] = !simplex_basic(twin->simplex, c) && random_index(&twin->random, 2) == 0;
        if (!marked[c]) {
            twin->columns[kept++] = twin->columns[c];
        }
    }
    simplex_remove(twin->simplex, marked);
    twin->count = kept;
}

static void change(struct twin *twin)
{
    int kind = random_index(&twin->random, 9);
    if (kind == 0) {
        remove_some(twin);
    }
    add_random(twin, kind < 3 ? 6 : 0);
    for (int c = twin->rows; kind >= 3 && c < twin->count; c++) {
        struct column *column = &twin->columns[c];
        if (kind < 5 && random_index(&twin->random, 4) == 0) {
            column->banned = !column->banned;
            simplex_ban(twin->simplex, c, column->banned);
        } else if (kind == 5) {
            column->cost = 2 * random_unit(&twin->random);
            simplex_set_cost(twin->simplex, c, column->cost);
        }
    }
    for (int k = 0; kind > 5 && k < 3; k++) {
        draw_row(twin, random_index(&twin->random, twin->rows));
    }
}

static double solve_by_glpk(const struct twin *twin)
{
    struct lp *lp = lp_new(twin->rows);
    int rows[MOST_ROWS];
    for (int row = 0; row < twin->rows; row++) {
        lp_set_row(lp, row, twin->low[row], twin->high[row]);
        rows[row] = row;
    }
    for (int c = 0; c < twin->count; c++) {
        const struct column *column = &twin->columns[c];
        assert_int_equal(lp_add_column(lp, column->cost, twin->rows, rows, column->cells), c);
        lp_set_bounds(lp, c, 0, column->banned ? 0 : HUGE_VAL);
    }
    struct budget budget = budget_make(NULL, ANLCP_UNLIMITED, HUGE_VAL);
    assert_int_equal(lp_solve(lp, &budget), LP_OPTIMAL);
    double objective = lp_objective(lp);
    lp_free(lp);
    return objective;
}

/* The values are feasible, the duals are feasible, and both give GLPK's objective. */
static void check_optimum(const struct twin *twin)
{
    double expected = solve_by_glpk(twin);
    double sums[MOST_ROWS] = {0};
    double primal = 0;
    double dual = 0;
    for (int c = 0; c < twin->count; c++) {
        const struct column *column = &twin->columns[c];
        double value = simplex_value(twin->simplex, c);
        assert_true(column->banned ? value == 0 : simplex_reduced_cost(twin->simplex, c) > -1e-8);
        primal += value * column->cost;
        for (int row = 0; row < twin->rows; row++) {
            sums[row] += value * column->cells[row];
        }
    }
    for (int row = 0; row < twin->rows; row++) {
        double price = simplex_duals(twin->simplex)[row];
        assert_true(sums[row] > twin->low[row] - 1e-7 && sums[row] < twin->high[row] + 1e-7);
        dual += fabs(price) < 1e-9 ? 0 : price * (price > 0 ? twin->low[row] : twin->high[row]);
    }
    assert_true(fabs(simplex_objective(twin->simplex) - expected) < 1e-6);
    assert_true(fabs(primal - expected) < 1e-6);
    assert_true(fabs(dual - expected) < 1e-6);
}

static void simplex_agrees_with_glpk_through_changes(void **state)
{
    (void)state;
    static struct twin twin;
    int interrupted = 0;
    for (int round = 0; round < 60; round++) {
        twin.random = random_stream(41, (uint64_t)round);
        twin.rows = 1 + round % MOST_ROWS;
        twin.count = 0;
        twin.simplex = simplex_new(twin.rows);
        for (int row = 0; row < twin.rows; row++) {
            struct column supply = {.cost = PENALTY};
            supply.cells[row] = 1;
            add(&twin, &supply);
            draw_row(&twin, row);
        }
        add_random(&twin, 2 * twin.rows);
        for (int step = 0; step < (round % 10 == 9 ? 200 : 20); step++) {
            struct budget brief = budget_make(NULL, 1500, HUGE_VAL);
            interrupted += step % 4 == 0 && !simplex_solve(twin.simplex, &brief);
            struct budget budget = budget_make(NULL, ANLCP_UNLIMITED, HUGE_VAL);
            assert_true(simplex_solve(twin.simplex, &budget));
            check_optimum(&twin);
            change(&twin);
        }
        simplex_free(twin.simplex);
    }
    assert_true(interrupted > 50);
}

/* Whole x, y, z of least cost with low <= 3x + 5y + 7z <= high. */
static struct lp *coin_program(const double *costs, double low, double high)
{
    struct lp *lp = lp_new(1);
    lp_set_row(lp, 0, low, high);
    for (int c = 0; c < 3; c++) {
        lp_set_integer(lp, lp_add_column(lp, costs[c], 1, (int[]){0}, (double[]){3 + 2 * c}));
    }
    return lp;
}

static void branching_agrees_with_enumeration(void **state)
{
    (void)state;
    const double costs[] = {4, 6, 8.5};
    for (int sum = 1; sum <= 24; sum++) {
        double best = HUGE_VAL;
        for (int z = 0; 7 * z <= sum; z++) {
            for (int y = 0; 5 * y + 7 * z <= sum; y++) {
                int rest = sum - 5 * y - 7 * z;
                double cost = costs[0] * rest / 3 + costs[1] * y + costs[2] * z;
                best = rest % 3 == 0 ? fmin(best, cost) : best;
            }
        }
        struct lp *lp = coin_program(costs, sum, sum);
        struct budget budget = budget_make(NULL, ANLCP_UNLIMITED, HUGE_VAL);
        assert_int_equal(lp_solve_integer(lp, NULL, &budget),
                         isinf(best) ? LP_INFEASIBLE : LP_OPTIMAL);
        assert_true(isinf(best) || fabs(lp_objective(lp) - best) < 1e-9);
        lp_free(lp);
    }
}

static void an_error_in_glpk_spares_the_program_and_the_host(void **state)
{
    (void)state;
    glp_prob *hosts = glp_create_prob();
    glp_add_rows(hosts, 7);
    struct budget budget = budget_make(NULL, ANLCP_UNLIMITED, HUGE_VAL);
    struct lp *lp = coin_program((double[]){4, 6, 7}, 14, HUGE_VAL);
    assert_int_equal(lp_solve(lp, &budget), LP_OPTIMAL);
    assert_true(fabs(lp_dual(lp, 0) - 1) < 1e-9 && fabs(lp_value(lp, 2) - 2) < 1e-9);

    /* GLPK takes a row that stands twice in a column for a fatal error. */
    lp_add_column(lp, 1, 2, (int[]){0, 0}, (double[]){1, 1});
    assert_int_equal(lp_solve(lp, &budget), LP_FAILED);
    lp_free(lp);
    assert_int_equal(glp_get_num_rows(hosts), 7);
    glp_free_env();
}

static bool thread_local_storage = true;

/* Takes the place of GLPK's own, to pretend that it was built without thread-local storage. */
const char *glp_config(const char *option)
{
    return thread_local_storage ? option : NULL;
}

/* A thread of our own would share the host's environment then, so the solve must decline. */
static void without_thread_local_storage_the_host_keeps_glpk(void **state)
{
    (void)state;
    thread_local_storage = false;
    struct budget budget = budget_make(NULL, ANLCP_UNLIMITED, HUGE_VAL);
    struct lp *lp = coin_program((double[]){4, 6, 7}, 14, HUGE_VAL);
    assert_int_equal(lp_solve(lp, &budget), LP_OPTIMAL);
    glp_prob *hosts = glp_create_prob();
    glp_add_rows(hosts, 7);
    assert_int_equal(lp_solve(lp, &budget), LP_FAILED);
    assert_int_equal(glp_get_num_rows(hosts), 7);
    glp_free_env();
    lp_free(lp);
    thread_local_storage = true;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(simplex_agrees_with_glpk_through_changes),
        cmocka_unit_test(branching_agrees_with_enumeration),
        cmocka_unit_test(an_error_in_glpk_spares_the_program_and_the_host),
        cmocka_unit_test(without_thread_local_storage_the_host_keeps_glpk),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
