#include "smooth/smooth.h"

double smooth_k(enum smoothing smoothing, int step)
{
    static const double schedules[][6] = {
        [SMOOTH_PAPER] = {1e1, 1e2, 1e3, 1e4, 1e5}, [SMOOTH_CONCAVE] = {1, 4}};
    return schedules[smoothing][step];
}

static double height(enum smoothing smoothing, double k, double x)
{
    return smoothing == SMOOTH_PAPER ? smooth_step(k, x) : (1 + k) * x / (1 + k * x);
}

double smooth_slope(enum smoothing smoothing, double k, double x)
{
    if (smoothing == SMOOTH_CONCAVE) {
        return (1 + k) / ((1 + k * x) * (1 + k * x));
    }
    double below = 1 + k * x * x;
    return x > 0 ? 2 * k * x / (below * below) : 0;
}

static double bend(double k, double x)
{
    double square = k * x * x;
    double below = 1 + square;
    return x >= 0 ? 2 * k * (1 - 3 * square) / (below * below * below) : 0;
}

static double cost_of(const struct smooth *smooth, int column)
{
    return smooth->costs ? smooth->costs[column] : 1;
}

double smooth_objective(const struct smooth *smooth, double k, const double *x)
{
    double sum = 0;
    for (int j = 0; j < smooth->n; j++) {
        sum += cost_of(smooth, j) * x[j] + smooth->penalty * height(smooth->smoothing, k, x[j]);
    }
    return sum;
}

void smooth_gradient(const struct smooth *smooth, double k, const double *x, double *gradient)
{
    for (int j = 0; j < smooth->n; j++) {
        gradient[j] =
            cost_of(smooth, j) + smooth->penalty * smooth_slope(smooth->smoothing, k, x[j]);
    }
}

void smooth_hessian(const struct smooth *smooth, double k, const double *x, double *diagonal)
{
    for (int j = 0; j < smooth->n; j++) {
        diagonal[j] = smooth->smoothing == SMOOTH_PAPER ? smooth->penalty * bend(k, x[j]) : 0;
    }
}

void smooth_production(const struct smooth *smooth, const double *x, double *made)
{
    for (int i = 0; i < smooth->problem->m; i++) {
        made[i] = 0;
    }
    for (int j = 0; j < smooth->n; j++) {
        const struct pattern *column = &smooth->columns[j];
        for (int c = 0; c < column->size; c++) {
            made[column->cuts[c].item] += (double)column->cuts[c].pieces * x[j];
        }
    }
}

int64_t smooth_entries(const struct smooth *smooth)
{
    int64_t entries = 0;
    for (int j = 0; j < smooth->n; j++) {
        entries += smooth->columns[j].size;
    }
    return entries;
}
