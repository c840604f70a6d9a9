/* The state of the simplex, shared by its model (simplex.c) and its pivoting (pivot.c).
 *
 * Row r reads: sum of the columns - variable r = 0. So variable r < rows is that row's sum, bounded
 * by its range, and column j is variable rows + j. */
#ifndef COLGEN_TABLEAU_H
#define COLGEN_TABLEAU_H

#include "colgen/simplex.h"

enum { NOT_BASIC = -1 };

struct variable {
    double reduced; /* kept up only while the variable can move */
    double in_row;  /* its entry in the pivot row */
    double weight;  /* Devex's estimate of its squared length in the tableau */
    double value, low, high, cost;
    int first, count; /* among the entries */
    int position;     /* in the basis, or NOT_BASIC */
};

struct simplex {
    int rows;
    struct variable *variables;
    int count, room;
    struct entry *entries;
    int entry_count, entry_room;
    int *movable; /* the variables whose bounds differ */
    int movable_count, movable_room;
    int64_t movable_entries;

    struct inverse inverse;
    int *basis; /* the variable at each position */
    double *duals;
    double *applied; /* the entering column in terms of the basis */
    double *scratch;
    double slack; /* by how much a value may pass its bound */
    bool changed; /* bounds or costs have, since the last solve */
    int since_refresh, since_inversion;
    struct arena memory;
};

static inline double tableau_dot(const struct simplex *simplex, const struct variable *variable,
                                 const double *vector)
{
    const struct entry *entries = simplex->entries + variable->first;
    double sum = 0;
    for (int k = 0; k < variable->count; k++) {
        sum += entries[k].value * vector[entries[k].row];
    }
    return sum;
}

/* Makes the rows' own variables the basis. */
void tableau_reset(struct simplex *simplex);

/* Inverts the basis afresh, dropping any column that makes it singular. */
void tableau_invert(struct simplex *simplex, struct budget *budget);

/* Each works out the values, or the duals and reduced costs, again from the program. */
void tableau_refresh_values(struct simplex *simplex, struct budget *budget);
void tableau_refresh_duals(struct simplex *simplex, struct budget *budget);

#endif
