#include "smooth/screen.h"

#include <math.h>

enum { MOST_SWEEPS = 50 };

/* The least fall of the objective, in objects, that is worth a pivot. */
static const double LEAST_GAIN = 1e-6;

/* Turns each run into the slope of the chord from 0 to it. A short run gets the steepest chord, as
 * that is the climb that a local solver would face. */
static void linearise(const struct smooth *smooth, double *x)
{
    double steepest_at = 1 / sqrt(SMOOTH_FIRST_K);
    for (int j = 0; j < smooth->n; j++) {
        double run = x[j] > steepest_at ? x[j] : steepest_at;
        x[j] = 1 + smooth->penalty * smooth_step(SMOOTH_FIRST_K, run) / run;
    }
}

/* The row that first falls to 0 as the column's variable grows, and how far that is; or -1. */
static int edge_end(const struct tableau *tableau, int column, double *length)
{
    int row = -1;
    double shortest = HUGE_VAL;
    for (int r = 0; r < tableau->m; r++) {
        double rate = tableau_at(tableau, r, column);
        if (rate > TABLEAU_ZERO && tableau_value(tableau, r) < shortest * rate) {
            shortest = tableau_value(tableau, r) / rate;
            row = r;
        }
    }
    *length = shortest;
    return row;
}

/* How the objective differs at the other end of the edge. */
static double edge_change(const struct tableau *tableau, double penalty, double k, int column,
                          double length)
{
    double setups = tableau->nonbasic[column] < tableau->n ? smooth_step(k, length) : 0;
    for (int r = 0; r < tableau->m; r++) {
        double rate = tableau_at(tableau, r, column);
        if (tableau->basic[r] < tableau->n && fabs(rate) > TABLEAU_ZERO) {
            double run = tableau_value(tableau, r);
            setups += smooth_step(k, run - rate * length) - smooth_step(k, run);
        }
    }
    return tableau_objects_rate(tableau, column) * length + penalty * setups;
}

/* Tries each edge once. Returns whether to try them again. */
static bool sweep(struct tableau *tableau, double penalty, double k, struct budget *budget)
{
    bool moved = false;
    for (int c = 0; c < tableau->n; c++) {
        /* A new pattern adds a setup of its own, so it seldom pays unless it saves objects. */
        if (tableau->nonbasic[c] < tableau->n && tableau_objects_rate(tableau, c) > TABLEAU_ZERO) {
            continue;
        }
        double length = 0;
        int row = edge_end(tableau, c, &length);
        if (row >= 0 && length > TABLEAU_ZERO &&
            edge_change(tableau, penalty, k, c, length) < -LEAST_GAIN) {
            tableau_pivot(tableau, row, c, budget);
            moved = true;
        }
        if (!budget_spend(budget, 3 * (int64_t)tableau->m)) {
            return false;
        }
    }
    return moved;
}

bool screen_solve(struct tableau *tableau, const struct smooth *smooth, double *x,
                  struct budget *budget)
{
    linearise(smooth, x);
    if (!tableau_minimise(tableau, smooth, x, budget)) {
        return false;
    }
    for (int k = SMOOTH_FIRST_K; k <= SMOOTH_LAST_K; k *= SMOOTH_K_FACTOR) {
        int sweeps = 0;
        while (sweeps < MOST_SWEEPS && sweep(tableau, smooth->penalty, k, budget)) {
            sweeps++;
        }
    }
    tableau_point(tableau, x);
    return true;
}
