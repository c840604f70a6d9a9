/* A primal simplex with a dense inverse, for column generation on few rows:
 *     minimise c x  subject to  A x >= b, x >= 0,  where each b is 1 or -1.
 * Its answers are approximate, so a bound must be proved from its duals by other means. */
#ifndef BOUND_SIMPLEX_H
#define BOUND_SIMPLEX_H

#include "base/memory.h"
#include "run/budget.h"

struct simplex_entry {
    int row;
    double value;
};

struct simplex_column {
    double cost;
    int pattern; /* the caller's two labels; a column of the simplex's own has pattern -1 */
    int64_t run;
    int first, size; /* its entries */
    bool basic;
    double scale; /* of its reduced cost, when columns are compared */
};

struct simplex {
    int rows, stride;
    struct simplex_column *columns;
    int column_count, column_room;
    struct simplex_entry *entries;
    int entry_count, entry_room;

    int *basis;    /* the column at each position */
    double *value; /* of the column at each position */
    double *dual;  /* of each row; may be slightly negative */
    double *rhs, *inverse, *direction;
    int cursor, age;
    struct arena memory;
};

/* Each row starts with a column of its own that meets it at the cost `penalty`, so there is always
 * a solution. False when memory runs out; the simplex is to be freed even then. */
bool dense_init(struct simplex *simplex, int rows, const double *rhs, double penalty);
void dense_free(struct simplex *simplex);

/* Takes cost, pattern, run and size from `column`. Fails only for memory. */
bool dense_add(struct simplex *simplex, struct simplex_column column,
               const struct simplex_entry *entries);

/* Goes on from the last basis. Returns the number of pivots. */
int dense_solve(struct simplex *simplex, struct budget *budget);

double dense_objective(const struct simplex *simplex);

/* Forgets the least promising columns once there are many. Column numbers change. */
void dense_prune(struct simplex *simplex);

#endif
