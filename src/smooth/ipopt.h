/* The smoothed problem solved by IPOPT, with exact first and second derivatives. */
#ifndef SMOOTH_IPOPT_H
#define SMOOTH_IPOPT_H

#include "engine/solver.h"
#include "smooth/smooth.h"

enum ipopt_start {
    IPOPT_COLD, /* anywhere */
    IPOPT_WARM  /* near a local minimum */
};

enum ipopt_result {
    IPOPT_SOLVED,  /* x is where the last k ended; it may fall a little short of A x >= low */
    IPOPT_STOPPED, /* the budget ended, or is too small */
    IPOPT_NO_MEMORY,
    IPOPT_FAILED
};

/* Solves for each k in turn from x, which means nothing afterwards unless it is solved. Solves
 * on several threads take turns at each iteration; waiting takes time, but no counted work. */
enum ipopt_result ipopt_solve(const struct smooth *smooth, enum ipopt_start start, double *x,
                              struct budget *budget);

/* Says so in the log if the result is a failure. */
void ipopt_log_failure(const struct solver *solver, enum ipopt_result result);

/* About what a warm solve takes. */
int64_t ipopt_warm_work(const struct smooth *smooth);

#endif
