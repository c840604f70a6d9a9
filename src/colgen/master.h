/* The Gilmore-Gomory LP of the whole model: least material, by column generation. */
#ifndef COLGEN_MASTER_H
#define COLGEN_MASTER_H

#include "engine/solver.h"

/* The stage: raises solver->least_material and solver->bound, fills solver->prices, adds the
 * patterns of the LP's solution to solver->columns, and sets solver->impossible if the LP is proved
 * infeasible. The bound holds even when the budget ends first. If the order is too large for the
 * budget, the LP is over groups of lengths: it adds no patterns then, and may leave the prices
 * NULL. */
anlcp_code master_bound(struct solver *solver, struct budget *budget);

/* For a stock that is too short: the same LP with the least objective_uncut() as its aim. Adds its
 * solution, rounded down, to the empty `plan`; if the budget ends first, the last solution found.
 * Adds nothing for an order too large for the LP. */
anlcp_code master_cut_most(struct solver *solver, struct solution *plan, struct budget *budget);

enum master_patterns {
    MASTER_PROPER, /* no more pieces than are wanted: the stronger bound */
    MASTER_FREE    /* as many pieces as fit: the LP of the literature */
};

/* The LP's value alone, as a proved bound; HUGE_VAL if it is proved infeasible. */
anlcp_code master_value(const struct problem *problem, enum master_patterns patterns,
                        struct budget *budget, double *value);

/* A frequency this close to a whole number counts as that number. */
#define MASTER_WHOLE 1e-6

/* Distinct allowed patterns with frequencies of at least 0. The patterns' counts mean nothing. */
struct fractional {
    const struct pattern *patterns;
    const double *runs;
    int size;
};

/* The LP of what is left of a problem after some runs were cut. */
struct master;

enum master_end {
    MASTER_SOLVED,
    MASTER_CUT_OFF,    /* no plan has less material than the ceiling */
    MASTER_UNMET,      /* no solution was found, and more work would not find one */
    MASTER_IMPOSSIBLE, /* it is proved that there is none */
    MASTER_STOPPED,    /* by the budget or the arithmetic; the point may leave pieces uncut */
    MASTER_NO_MEMORY
};

/* All three are amounts of material, with the runs that were cut counted in. */
struct master_goal {
    double known;   /* a bound that is proved already, or 0 */
    double gap;     /* a solution this close to the bound will do */
    double ceiling; /* or HUGE_VAL */
};

/* Whether the LP has few enough rows to be built. */
bool master_applies(const struct problem *problem);

/* Starts from the columns of the solver, whose problem master_applies to. NULL when memory runs
 * out.
 */
struct master *master_new(const struct solver *solver, enum master_patterns patterns);
void master_free(struct master *master);

enum master_end master_solve(struct master *master, struct master_goal goal, struct budget *budget);

/* What the last solve proved about the material, and the solution that it reached. The patterns
 * last until the next solve. */
double master_proved(const struct master *master);
struct fractional master_point(const struct master *master);

/* Solves the whole problem's LP, and records in the solver what master_bound does. */
enum master_end master_solve_for(struct master *master, struct solver *solver,
                                 struct budget *budget);

/* Takes a run off what is left, or with a negative count puts it back. */
void master_cut(struct master *master, const struct pattern *pattern, int64_t count);

/* What is left, and the material of the runs cut. An item's low is negative after a surplus. */
const struct problem *master_rest(const struct master *master);
double master_spent(const struct master *master);

#endif
