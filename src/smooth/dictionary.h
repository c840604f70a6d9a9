/* A dense simplex dictionary of A x - s = low with x, s >= 0. Screening looks along every edge of
 * each vertex, so it needs all columns in terms of the basis; colgen/simplex.h keeps only the
 * inverse, and would work each of them out anew. */
#ifndef SMOOTH_DICTIONARY_H
#define SMOOTH_DICTIONARY_H

#include "engine/budget.h"
#include "smooth/smooth.h"

/* Variables 0..n-1 are the frequencies x, and n..n+m-1 the surpluses s. Row r < m says
 *     variable basic[r] = at(r, n) - sum over c of at(r, c) * variable nonbasic[c].
 * Two more rows give the objects and a linear cost in the same way. */
struct dictionary {
    int m, n, stride;
    double *cells;
    int *basic, *nonbasic;
};

/* Entries smaller than this are taken for 0. */
#define DICTIONARY_ZERO 1e-9

/* With room for `most_columns`. */
void dictionary_init(struct dictionary *dictionary, int m, int most_columns, struct arena *memory);

static inline double dictionary_at(const struct dictionary *dictionary, int row, int column)
{
    return dictionary->cells[row * dictionary->stride + column];
}

static inline double dictionary_value(const struct dictionary *dictionary, int row)
{
    return dictionary_at(dictionary, row, dictionary->n);
}

/* How the objects change as a nonbasic variable grows. */
static inline double dictionary_objects_rate(const struct dictionary *dictionary, int column)
{
    return -dictionary_at(dictionary, dictionary->m, column);
}

/* Moves to the vertex of least cost by the dual simplex method; the costs are positive. False if
 * the budget ends or the arithmetic breaks down. */
bool dictionary_minimise(struct dictionary *dictionary, const struct smooth *smooth,
                         const double *costs, struct budget *budget);

/* Swaps basic[row] and nonbasic[column]. Returns whether the budget allows more. */
bool dictionary_pivot(struct dictionary *dictionary, int row, int column, struct budget *budget);

/* Fills x[0..n-1] with the vertex. */
void dictionary_point(const struct dictionary *dictionary, double *x);

#endif
