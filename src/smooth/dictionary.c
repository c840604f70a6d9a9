#include "smooth/dictionary.h"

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

static double *row_of(const struct dictionary *dictionary, int row)
{
    return dictionary->cells + (ptrdiff_t)row * dictionary->stride;
}

void dictionary_init(struct dictionary *dictionary, int m, int most_columns, struct arena *memory)
{
    *dictionary =
        (struct dictionary){.m = m,
                            .cells = ARENA_NEW(memory, double, (m + 2) * stride_for(most_columns)),
                            .basic = ARENA_NEW(memory, int, m),
                            .nonbasic = ARENA_NEW(memory, int, most_columns)};
}

/* At x = 0, where every surplus is basic and negative. */
static void load(struct dictionary *dictionary, const struct smooth *smooth, const double *costs)
{
    int m = dictionary->m;
    int n = smooth->n;
    dictionary->n = n;
    dictionary->stride = stride_for(n);
    memset(dictionary->cells, 0, sizeof(double) * (size_t)(m + 2) * (size_t)dictionary->stride);
    for (int j = 0; j < n; j++) {
        const struct pattern *column = &smooth->columns[j];
        for (int c = 0; c < column->size; c++) {
            row_of(dictionary, column->cuts[c].item)[j] = -(double)column->cuts[c].pieces;
        }
        row_of(dictionary, m)[j] = -1;
        row_of(dictionary, m + 1)[j] = -costs[j];
        dictionary->nonbasic[j] = j;
    }
    for (int i = 0; i < m; i++) {
        row_of(dictionary, i)[n] = -(double)smooth->problem->low[i];
        dictionary->basic[i] = n + i;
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

bool dictionary_pivot(struct dictionary *dictionary, int row, int column, struct budget *budget)
{
    double *pivot_row = row_of(dictionary, row);
    double inverse = 1 / pivot_row[column];
    pivot_row[column] = 1;
    for (int c = 0; c <= dictionary->n; c++) {
        pivot_row[c] *= inverse;
    }
    int64_t changed = 0;
    for (int r = 0; r < dictionary->m + 2; r++) {
        double *other = row_of(dictionary, r);
        double factor = other[column];
        if (r != row && fabs(factor) > DICTIONARY_ZERO * DICTIONARY_ZERO) {
            other[column] = 0;
            subtract(other, pivot_row, factor, dictionary->stride);
            changed++;
        }
    }
    int entering = dictionary->nonbasic[column];
    dictionary->nonbasic[column] = dictionary->basic[row];
    dictionary->basic[row] = entering;
    return budget_spend(budget,
                        (changed + 8) * dictionary->stride / 4 + 4 * (int64_t)dictionary->m);
}

/* The row that is furthest below 0, or -1. */
static int leaving_row(const struct dictionary *dictionary)
{
    int row = -1;
    double lowest = -SHORTFALL;
    for (int r = 0; r < dictionary->m; r++) {
        if (dictionary_value(dictionary, r) < lowest) {
            lowest = dictionary_value(dictionary, r);
            row = r;
        }
    }
    return row;
}

/* The column that raises the row most cheaply, or -1. */
static int entering_column(const struct dictionary *dictionary, int row)
{
    const double *entries = row_of(dictionary, row);
    const double *costs = row_of(dictionary, dictionary->m + 1);
    int column = -1;
    double least = HUGE_VAL;
    for (int c = 0; c < dictionary->n; c++) {
        if (entries[c] < -DICTIONARY_ZERO && costs[c] > least * entries[c]) {
            least = costs[c] / entries[c];
            column = c;
        }
    }
    return column;
}

bool dictionary_minimise(struct dictionary *dictionary, const struct smooth *smooth,
                         const double *costs, struct budget *budget)
{
    load(dictionary, smooth, costs);
    budget_spend(budget, (int64_t)(dictionary->m + 40) * dictionary->stride / 4);
    for (int pivots = 0; pivots < PIVOTS_PER_ROW * dictionary->m; pivots++) {
        int row = leaving_row(dictionary);
        if (row < 0) {
            return true;
        }
        int column = entering_column(dictionary, row);
        if (column < 0 || !dictionary_pivot(dictionary, row, column, budget)) {
            break;
        }
    }
    return false;
}

void dictionary_point(const struct dictionary *dictionary, double *x)
{
    memset(x, 0, sizeof *x * (size_t)dictionary->n);
    for (int r = 0; r < dictionary->m; r++) {
        if (dictionary->basic[r] < dictionary->n) {
            x[dictionary->basic[r]] = fmax(0, dictionary_value(dictionary, r));
        }
    }
}
