#include "smooth/tableau.h"

#include <math.h>
#include <string.h>

/* Rows are padded to a multiple of this, which lets the compiler use vectors. */
enum { BLOCK = 4 };

enum { PIVOTS_PER_ROW = 20 };
static const double SHORTFALL = 1e-7;

static int stride_for(int columns)
{
    return (columns + BLOCK) / BLOCK * BLOCK;
}

static double *row_of(const struct tableau *tableau, int row)
{
    return tableau->cells + (ptrdiff_t)row * tableau->stride;
}

void tableau_init(struct tableau *tableau, int m, int most_columns, struct arena *memory)
{
    *tableau =
        (struct tableau){.m = m,
                         .cells = ARENA_NEW(memory, double, (m + 2) * stride_for(most_columns)),
                         .basic = ARENA_NEW(memory, int, m),
                         .nonbasic = ARENA_NEW(memory, int, most_columns)};
}

/* At x = 0, where every surplus is basic and negative. */
static void load(struct tableau *tableau, const struct smooth *smooth, const double *costs)
{
    int m = tableau->m;
    int n = smooth->n;
    tableau->n = n;
    tableau->stride = stride_for(n);
    memset(tableau->cells, 0, sizeof(double) * (size_t)(m + 2) * (size_t)tableau->stride);
    for (int j = 0; j < n; j++) {
        const struct pattern *column = &smooth->columns[j];
        for (int c = 0; c < column->size; c++) {
            row_of(tableau, column->cuts[c].item)[j] = -(double)column->cuts[c].pieces;
        }
        row_of(tableau, m)[j] = -1;
        row_of(tableau, m + 1)[j] = -costs[j];
        tableau->nonbasic[j] = j;
    }
    for (int i = 0; i < m; i++) {
        row_of(tableau, i)[n] = -(double)smooth->problem->low[i];
        tableau->basic[i] = n + i;
    }
}

static void subtract(double *restrict row, const double *restrict pivot_row, double factor,
                     int stride)
{
    for (int c = 0; c < stride; c += BLOCK) {
        row[c] -= factor * pivot_row[c];
        row[c + 1] -= factor * pivot_row[c + 1];
        row[c + 2] -= factor * pivot_row[c + 2];
        row[c + 3] -= factor * pivot_row[c + 3];
    }
}

bool tableau_pivot(struct tableau *tableau, int row, int column, struct budget *budget)
{
    double *pivot_row = row_of(tableau, row);
    double inverse = 1 / pivot_row[column];
    pivot_row[column] = 1;
    for (int c = 0; c <= tableau->n; c++) {
        pivot_row[c] *= inverse;
    }
    int64_t changed = 0;
    for (int r = 0; r < tableau->m + 2; r++) {
        double *other = row_of(tableau, r);
        double factor = other[column];
        if (r != row && fabs(factor) > TABLEAU_ZERO * TABLEAU_ZERO) {
            other[column] = 0;
            subtract(other, pivot_row, factor, tableau->stride);
            changed++;
        }
    }
    int entering = tableau->nonbasic[column];
    tableau->nonbasic[column] = tableau->basic[row];
    tableau->basic[row] = entering;
    return budget_spend(budget, (changed + 8) * tableau->stride / 4 + 4 * (int64_t)tableau->m);
}

/* The row that is furthest below 0, or -1. */
static int leaving_row(const struct tableau *tableau)
{
    int row = -1;
    double lowest = -SHORTFALL;
    for (int r = 0; r < tableau->m; r++) {
        if (tableau_value(tableau, r) < lowest) {
            lowest = tableau_value(tableau, r);
            row = r;
        }
    }
    return row;
}

/* The column that raises the row most cheaply, or -1. */
static int entering_column(const struct tableau *tableau, int row)
{
    const double *entries = row_of(tableau, row);
    const double *costs = row_of(tableau, tableau->m + 1);
    int column = -1;
    double least = HUGE_VAL;
    for (int c = 0; c < tableau->n; c++) {
        if (entries[c] < -TABLEAU_ZERO && costs[c] > least * entries[c]) {
            least = costs[c] / entries[c];
            column = c;
        }
    }
    return column;
}

bool tableau_minimise(struct tableau *tableau, const struct smooth *smooth, const double *costs,
                      struct budget *budget)
{
    load(tableau, smooth, costs);
    budget_spend(budget, (int64_t)(tableau->m + 40) * tableau->stride / 4);
    for (int pivots = 0; pivots < PIVOTS_PER_ROW * tableau->m; pivots++) {
        int row = leaving_row(tableau);
        if (row < 0) {
            return true;
        }
        int column = entering_column(tableau, row);
        if (column < 0 || !tableau_pivot(tableau, row, column, budget)) {
            break;
        }
    }
    return false;
}

void tableau_point(const struct tableau *tableau, double *x)
{
    memset(x, 0, sizeof *x * (size_t)tableau->n);
    for (int r = 0; r < tableau->m; r++) {
        if (tableau->basic[r] < tableau->n) {
            x[tableau->basic[r]] = fmax(0, tableau_value(tableau, r));
        }
    }
}
