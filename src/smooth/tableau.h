/* A dense simplex tableau of A x - s = low with x, s >= 0. The screening solver pivots on it some
 * thousand times for each column, where one call of GLPK costs as much as a hundred pivots. */
#ifndef SMOOTH_TABLEAU_H
#define SMOOTH_TABLEAU_H

#include "engine/budget.h"
#include "smooth/smooth.h"

/* Variables 0..n-1 are the runs x, and n..n+m-1 the surpluses s. Row r < m says
 *     variable basic[r] = at(r, n) - sum over c of at(r, c) * variable nonbasic[c].
 * Two more rows give the objects and a linear cost in the same way. */
struct tableau {
    int m, n, stride;
    double *cells;
    int *basic, *nonbasic;
};

/* Entries smaller than this are taken for 0. */
#define TABLEAU_ZERO 1e-9

/* With room for `most_columns`. */
void tableau_init(struct tableau *tableau, int m, int most_columns, struct arena *memory);

static inline double tableau_at(const struct tableau *tableau, int row, int column)
{
    return tableau->cells[row * tableau->stride + column];
}

static inline double tableau_value(const struct tableau *tableau, int row)
{
    return tableau_at(tableau, row, tableau->n);
}

/* How the objects change as a nonbasic variable grows. */
static inline double tableau_objects_rate(const struct tableau *tableau, int column)
{
    return -tableau_at(tableau, tableau->m, column);
}

/* Moves to the vertex of least cost by the dual simplex method; the costs are positive. False if
 * the budget ends or the arithmetic breaks down. */
bool tableau_minimise(struct tableau *tableau, const struct smooth *smooth, const double *costs,
                      struct budget *budget);

/* Swaps basic[row] and nonbasic[column]. Returns whether the budget allows more. */
bool tableau_pivot(struct tableau *tableau, int row, int column, struct budget *budget);

/* Fills x[0..n-1] with the vertex. */
void tableau_point(const struct tableau *tableau, double *x);

#endif
