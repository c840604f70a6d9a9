#include "smooth/smooth.h"

double smooth_objective(const struct smooth *smooth, double k, const double *x)
{
    double sum = 0;
    for (int j = 0; j < smooth->n; j++) {
        sum += x[j] + smooth->penalty * smooth_step(k, x[j]);
    }
    return sum;
}

void smooth_gradient(const struct smooth *smooth, double k, const double *x, double *gradient)
{
    for (int j = 0; j < smooth->n; j++) {
        double below = 1 + k * x[j] * x[j];
        double slope = x[j] > 0 ? 2 * k * x[j] / (below * below) : 0;
        gradient[j] = 1 + smooth->penalty * slope;
    }
}

void smooth_hessian(const struct smooth *smooth, double k, const double *x, double *diagonal)
{
    for (int j = 0; j < smooth->n; j++) {
        double square = k * x[j] * x[j];
        double below = 1 + square;
        double bend = x[j] >= 0 ? 2 * k * (1 - 3 * square) / (below * below * below) : 0;
        diagonal[j] = smooth->penalty * bend;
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
