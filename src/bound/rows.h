/* The rows of the run-length LP, and the way from their duals to those of pieces and runs. */
#ifndef BOUND_ROWS_H
#define BOUND_ROWS_H

#include "bound/runlength.h"
#include "colgen/simplex.h"

enum { MOST_ROWS = 2048 }; /* the inverse then takes 34 MB */

/* Every row is scaled to a right-hand side of 1 or -1. A row that is left out has the number -1. */
struct rows {
    const struct problem *problem;
    double least_material, least_setups;
    int count;
    double rhs[MOST_ROWS];
    int material, setups, max_setups, max_objects;
    int *cover, *split; /* for each item */
    int *stock;         /* for each stock */
};

/* All but the split rows. False if the items are none or too many, or the arena has failed. */
bool rows_init(struct rows *rows, const struct problem *problem,
               const struct runlength_request *request, struct arena *arena);

/* Returns whether any was added. */
bool rows_add_splits(struct rows *rows);

/* Fills in the entries of a run, at most MOST_ROWS, and returns their number. */
int rows_column(const struct rows *rows, const struct pattern *run, struct entry *entries);

double rows_objective(const struct rows *rows, const double *duals);

/* `duals` are at least 0 and in units of cost. The result is feasible only if they are. */
void rows_convert(const struct rows *rows, const double *duals, struct run_duals *converted);

/* Takes the arrays from the arena, and starts from row duals of 0. */
void run_duals_init(struct run_duals *duals, const struct problem *problem, struct arena *arena);

#endif
