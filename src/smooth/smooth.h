/* The smoothed problem P2(k) of the ANLCP paper, divided by the cost of an object:
 *
 *     minimise  sum of x_j + penalty * k x_j^2 / (1 + k x_j^2)   subject to  A x >= low, x >= 0.
 */
#ifndef SMOOTH_SMOOTH_H
#define SMOOTH_SMOOTH_H

#include "model/solution.h"

/* It is solved for k = 10, 100, ... 10^5 in turn, each from the solution before. */
enum { SMOOTH_FIRST_K = 10, SMOOTH_K_FACTOR = 10, SMOOTH_LAST_K = 100000 };

struct smooth {
    const struct problem *problem;
    const struct pattern *columns; /* together they have every item that is wanted */
    int n;
    double penalty; /* for a setup, in objects */
};

/* The stand-in for "x is above 0". */
static inline double smooth_step(double k, double x)
{
    double square = x > 0 ? k * x * x : 0;
    return square / (1 + square);
}

double smooth_objective(const struct smooth *smooth, double k, const double *x);
void smooth_gradient(const struct smooth *smooth, double k, const double *x, double *gradient);

/* The diagonal; the rest of the Hessian is 0. */
void smooth_hessian(const struct smooth *smooth, double k, const double *x, double *diagonal);

/* Fills made[0..m-1] with A x. */
void smooth_production(const struct smooth *smooth, const double *x, double *made);

/* The entries of A that are not 0. */
int64_t smooth_entries(const struct smooth *smooth);

#endif
