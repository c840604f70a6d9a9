/* A model in the simplex. Each row is scaled to a limit of about 1, and costs to about 1 for a
 * whole plan. Column r < rows meets row r at a penalty, so there is always a solution. */
#ifndef BOUND_PRICE_RELAXATION_H
#define BOUND_PRICE_RELAXATION_H

#include "bound/price/model.h"
#include "colgen/simplex.h"

enum { MOST_MODEL_ROWS = 700 };

/* Functions that return bool fail only for memory. */
struct relaxation {
    struct model model;
    double unit; /* the cost that is 1 in the simplex */
    struct simplex *simplex;
    int rows;                      /* those of the model that are in the simplex */
    double scale[MOST_MODEL_ROWS]; /* with the row's sign */
    /* The rows of each item, and at index m the others, as lists that end with -1. */
    int *first;
    int next[MOST_MODEL_ROWS];
};

/* Builds the simplex anew from the model and its basis. */
bool relaxation_load(struct relaxation *lp, struct budget *budget);

/* Writes the simplex's basis back to the model. */
void relaxation_save(struct relaxation *lp);

/* After relaxation_save(): drops the cuts that stay slack, and all but `kept` of the columns
 * outside the basis, the dearest first. The model must be loaded again. */
bool relaxation_purge(struct relaxation *lp, int kept);

bool relaxation_add(struct relaxation *lp, const struct pattern *run, struct budget *budget);

/* The run's cost less what it earns at a dual for each row, which is per unit of its coefficients.
 */
double relaxation_reduced_cost(const struct relaxation *lp, const double *duals,
                               const struct pattern *run);

/* The simplex's duals in that form, each with the sign of its row. */
void relaxation_duals(const struct relaxation *lp, double *duals);

static inline double relaxation_objective(const struct relaxation *lp)
{
    return simplex_objective(lp->simplex) * lp->unit;
}

static inline double relaxation_value(const struct relaxation *lp, int column)
{
    return simplex_value(lp->simplex, lp->rows + column);
}

#endif
