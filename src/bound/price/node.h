/* Solves one node of branch and price: column generation, cuts, and the choice of a branch. */
#ifndef BOUND_PRICE_NODE_H
#define BOUND_PRICE_NODE_H

#include "bound/price/columns.h"
#include "bound/price/support.h"
#include "engine/solver.h"

/* The work space of one thread. */
struct worker {
    const struct problem *problem;
    struct relaxation lp;
    struct columns columns;
    struct lp_support support;
    struct parts parts;
    uint16_t *table; /* room for any item's */
    double *history; /* of branching: three entries for each item, and for ALL */
    struct arena memory;

    double cutoff;    /* a bound above this closes the node */
    double most_runs; /* in a plan that costs no more */
    double bound;     /* proved for such plans at the node */
    struct budget *budget;
};

/* NULL when memory runs out. */
struct worker *worker_new(const struct solver *solver);
void worker_free(struct worker *worker);

enum node_end {
    NODE_CLOSED,  /* its bound passed the cutoff */
    NODE_SOLVED,  /* worker->support is the solution of its LP */
    NODE_STOPPED, /* by the budget or the arithmetic */
    NODE_NO_MEMORY
};

/* Raises worker->bound for worker->lp.model, which gains columns and cuts. */
enum node_end node_solve(struct worker *worker, bool root);

#endif
