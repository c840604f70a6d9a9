/* Linear and mixed-integer programs, minimised by GLPK.
 *
 * The program and its basis are kept here, and GLPK sees them only during a solve. So any number
 * of them may be alive in any threads, and a failure inside GLPK costs that one solve. */
#ifndef COLGEN_LP_H
#define COLGEN_LP_H

#include "engine/budget.h"
#include "model/solution.h"

enum lp_result {
    LP_OPTIMAL,
    LP_FEASIBLE, /* lp_solve_integer only: the budget ended, and the values are the best found */
    LP_INFEASIBLE,
    LP_STOPPED, /* the budget ended; there are no values */
    LP_NO_MEMORY,
    LP_FAILED /* unbounded, numerical trouble, or an error in GLPK */
};

struct lp;

/* At least one row. Rows start free. NULL when memory runs out. */
struct lp *lp_new(int rows);
void lp_free(struct lp *lp);

/* Here and in lp_set_bounds, a missing limit is -HUGE_VAL or HUGE_VAL. */
void lp_set_row(struct lp *lp, int row, double low, double high);

/* Both add a column with bounds 0..HUGE_VAL and return its index, or -1 when memory runs out. A
 * row stands at most once in a column. A pattern puts its pieces in the rows of its items. */
int lp_add_column(struct lp *lp, double cost, int size, const int *rows, const double *values);
int lp_add_pattern(struct lp *lp, double cost, const struct pattern *pattern);

void lp_set_bounds(struct lp *lp, int column, double low, double high);
void lp_set_integer(struct lp *lp, int column); /* its bounds must be whole numbers */

/* Ignores integrality, and starts from the last basis. */
enum lp_result lp_solve(struct lp *lp, struct budget *budget);

/* Branch and bound. `start` is NULL or a feasible value for each column. */
enum lp_result lp_solve_integer(struct lp *lp, const double *start, struct budget *budget);

/* After LP_OPTIMAL or LP_FEASIBLE. Duals come from lp_solve only. */
double lp_objective(const struct lp *lp);
double lp_value(const struct lp *lp, int column);
double lp_dual(const struct lp *lp, int row);

#endif
