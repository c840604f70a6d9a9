/* The state of the simplex, shared by its model (simplex.c) and its pivoting (pivot.c).
 *
 * Row r reads: sum of the columns - variable r = 0. So variable r < rows is that row's sum, bounded
 * by its range, and column j is variable rows + j. */
#ifndef COLGEN_TABLEAU_H
#define COLGEN_TABLEAU_H

#include "colgen/simplex.h"

enum { NOT_BASIC = -1 };
/* A column's entries are padded with zeros to a multiple of this. */
enum { ENTRY_BLOCK = 4 };

struct variable {
    double value, low, high, cost;
    int first, count; /* among the entries */
    int position;     /* in the basis, or NOT_BASIC */
};

/* A variable outside the basis whose bounds differ. */
struct movable {
    double sign;   /* of the way in which it can leave its bound */
    double slope;  /* its reduced cost, times the sign */
    double rate;   /* its entry in the pivot row, times the sign */
    double weight; /* Devex's estimate of its squared length in the tableau */
    int variable;
    int first, count; /* as the variable's */
};

struct simplex {
    int rows;
    struct variable *variables;
    int count, room;
    struct entry *entries;
    int entry_count, entry_room;
    struct movable *movable; /* kept up only until the program is `changed` */
    int movable_count, movable_room;
    int64_t movable_entries;

    struct inverse inverse;
    int *basis; /* the variable at each position */
    double *duals;
    double *applied; /* the entering column in terms of the basis */
    double *row;     /* of the inverse, at the position that it takes */
    double *scratch;
    double slack; /* by how much a value may pass its bound */
    bool changed; /* bounds or costs have, since the last solve */
    int since_refresh, since_inversion;
    struct arena memory;
};

static inline double entries_dot(const struct entry *entries, int count, const double *vector)
{
    double even = 0;
    double odd = 0;
    for (const struct entry *e = entries; e < entries + count; e += ENTRY_BLOCK) {
        even += e[0].value * vector[e[0].row] + e[2].value * vector[e[2].row];
        odd += e[1].value * vector[e[1].row] + e[3].value * vector[e[3].row];
    }
    return even + odd;
}

static inline double tableau_reduced_cost(const struct simplex *simplex,
                                          const struct variable *variable)
{
    return variable->cost -
           entries_dot(simplex->entries + variable->first, variable->count, simplex->duals);
}

/* Lists the variable as movable, unless its bounds are equal. */
void tableau_list(struct simplex *simplex, int index, double reduced, double weight);

/* Makes the rows' own variables the basis. */
void tableau_reset(struct simplex *simplex);

/* Inverts the basis afresh, dropping any column that makes it singular. */
void tableau_invert(struct simplex *simplex, struct budget *budget);

/* Each works out the values, or the duals and reduced costs, again from the program. */
void tableau_refresh_values(struct simplex *simplex, struct budget *budget);
void tableau_refresh_duals(struct simplex *simplex, struct budget *budget);

#endif
