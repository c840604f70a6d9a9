/* The smoothed problem, in which h(k, x) stands in for "x is above 0":
 *
 *     minimise  sum of cost_j x_j + penalty h(k, x_j)   subject to  A x >= low, x >= 0.
 *
 * It is solved for a rising k, each time from the solution before. With SMOOTH_PAPER and costs of 1
 * it is P2(k) of the ANLCP paper, divided by the cost of an object. */
#ifndef SMOOTH_SMOOTH_H
#define SMOOTH_SMOOTH_H

#include "model/solution.h"

enum smoothing {
    /* k x^2 / (1 + k x^2), for k = 10, 100, ... 10^5. It is flat at 0, so the gradient shows a
     * new column no setup. */
    SMOOTH_PAPER,
    /* (1 + k) x / (1 + k x), for k = 1 and 4, where x is the share of a whole run. It is 1 at 1,
     * and at k = 0 it is the step's convex envelope. */
    SMOOTH_CONCAVE
};

struct smooth {
    const struct problem *problem; /* only m and low are read */
    const struct pattern *columns; /* together they have every item that is wanted */
    int n;
    double penalty;
    const double *costs; /* NULL if all are 1 */
    enum smoothing smoothing;
};

/* The k of that step, counted from 0; or 0 after the last. */
double smooth_k(enum smoothing smoothing, int step);

/* h for SMOOTH_PAPER. */
static inline double smooth_step(double k, double x)
{
    double square = x > 0 ? k * x * x : 0;
    return square / (1 + square);
}

/* The derivative of h. */
double smooth_slope(enum smoothing smoothing, double k, double x);

double smooth_objective(const struct smooth *smooth, double k, const double *x);
void smooth_gradient(const struct smooth *smooth, double k, const double *x, double *gradient);

/* The diagonal; the rest of the Hessian is 0. For SMOOTH_CONCAVE it is given as 0 too: IPOPT would
 * shift it to positive definite, and then creep in short steps. */
void smooth_hessian(const struct smooth *smooth, double k, const double *x, double *diagonal);

/* Fills made[0..m-1] with A x. */
void smooth_production(const struct smooth *smooth, const double *x, double *made);

/* The entries of A that are not 0. */
int64_t smooth_entries(const struct smooth *smooth);

#endif
