/* A revised simplex for small programs that are changed and solved again thousands of times, where
 * GLPK would spend its time copying and factorising.
 *
 * It minimises costs of at least 0, of order 1, over columns of at least 0, with each row's sum in
 * a range. The caller's columns must keep the program feasible. Every change keeps the basis. */
#ifndef COLGEN_SIMPLEX_H
#define COLGEN_SIMPLEX_H

#include "colgen/inverse.h"
#include "engine/budget.h"

/* A column whose reduced cost is not below minus this does not enter. */
#define SIMPLEX_TOLERANCE 1e-11

struct simplex;

/* Rows start free. Takes 8 x rows x rows bytes; NULL when memory runs out. */
struct simplex *simplex_new(int rows);
void simplex_free(struct simplex *simplex);

/* A missing limit is -HUGE_VAL or HUGE_VAL. */
void simplex_set_row(struct simplex *simplex, int row, double low, double high);

/* Columns are numbered from 0 as they are added. False when memory runs out. */
bool simplex_add(struct simplex *simplex, double cost, const struct entry *entries, int count);
void simplex_set_cost(struct simplex *simplex, int column, double cost);

/* A banned column is held at 0. */
void simplex_ban(struct simplex *simplex, int column, bool banned);

/* Removes the columns marked, none of them basic. The others move up, in order. */
void simplex_remove(struct simplex *simplex, const bool *marked);

/* Starts a new program from a known basis: the rows that are `tight` leave it, at their lower
 * limit, and the columns that are `basic` enter. A choice that is no basis is mended. */
void simplex_start_from(struct simplex *simplex, const bool *tight, const bool *basic,
                        struct budget *budget);

/* Makes `copy`, which has as many rows, the same in every way. False when memory runs out. */
bool simplex_copy(struct simplex *copy, const struct simplex *simplex);

/* Whether the optimum was reached. If not, the budget has ended or the arithmetic has failed. */
bool simplex_solve(struct simplex *simplex, struct budget *budget);

double simplex_objective(const struct simplex *simplex);
double simplex_value(const struct simplex *simplex, int column);
bool simplex_basic(const struct simplex *simplex, int column);
bool simplex_tight(const struct simplex *simplex, int row); /* its own variable is not basic */
const double *simplex_duals(const struct simplex *simplex);

/* At the present duals, also for a banned column. */
double simplex_reduced_cost(const struct simplex *simplex, int column);

#endif
