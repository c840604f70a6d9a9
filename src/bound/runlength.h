/* The run-length LP, a lower bound on material and setups together. A column is a pattern with a
 * frequency f. It costs c1 x weight x f + c2, and covers min(f x pieces, low) of each item. */
#ifndef BOUND_RUNLENGTH_H
#define BOUND_RUNLENGTH_H

#include "engine/solver.h"

/* A feasible dual solution. A run of f objects of stock s pays per_object[s] x f + per_setup. For
 * each item in it, it earns per_piece x min(pieces cut, low), and per_item if it cuts all of low or
 * half of that if not. No allowed run earns more than it pays, and every plan costs at least
 * `base` plus what its runs pay. */
struct run_duals {
    double base, per_setup;
    double *per_object;
    double *per_piece, *per_item;
};

struct runlength_column {
    struct pattern pattern; /* count is the frequency */
    double value;           /* how many times the LP takes it */
};

struct runlength {
    double bound; /* on the cost of any feasible plan, not rounded; HUGE_VAL if there is none */
    bool converged;
    struct run_duals duals;           /* proves the bound; its arrays are never NULL */
    struct runlength_column *columns; /* the last solution of the LP */
    int column_count;
    struct arena memory;
};

/* All of it is optional. */
struct runlength_request {
    double least_material; /* proved for this problem, as in struct solver */
    int64_t least_setups;
    const struct pool *patterns; /* to start from; they need not suit this problem */
    const double *prices;        /* to start from, as in struct solver */
    double enough;               /* above 0: stop when the rounded bound reaches this */
    bool split_rows; /* an item needs one run that completes it, or two runs: stronger, slower */
    bool scalar;     /* no vector instructions */
};

/* Works on any problem, residual ones too, and gives a bound of 0 at once if it is too large for
 * the budget. Fails only for memory. The result is to be freed either way. */
bool runlength_solve(struct runlength *result, const struct problem *problem,
                     const struct runlength_request *request, struct budget *budget);
void runlength_free(struct runlength *result);

/* A stage that raises solver->least_setups: the patterns needed for one piece of each length. */
anlcp_code setups_bound(struct solver *solver, struct budget *budget);

/* A stage that runs setups_bound, raises solver->bound or sets solver->impossible, and adds its
 * patterns to solver->columns. It is strongest after the material bound. */
anlcp_code runlength_bound(struct solver *solver, struct budget *budget);

#endif
