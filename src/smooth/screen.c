#include "smooth/screen.h"

#include <math.h>

enum { MOST_SWEEPS = 50 };

/* The least fall of the objective, in objects, that is worth a pivot. */
static const double LEAST_GAIN = 1e-6;

/* Turns each frequency into the slope of the chord from 0 to it. A low one gets the steepest chord,
 * as that is the climb that a local solver would face. */
static void linearise(const struct smooth *smooth, double *x)
{
    double k = smooth_k(SMOOTH_PAPER, 0);
    double steepest_at = 1 / sqrt(k);
    for (int j = 0; j < smooth->n; j++) {
        double frequency = x[j] > steepest_at ? x[j] : steepest_at;
        x[j] = 1 + smooth->penalty * smooth_step(k, frequency) / frequency;
    }
}

/* The row that first falls to 0 as the column's variable grows, and how far that is; or -1. */
static int edge_end(const struct dictionary *dictionary, int column, double *length)
{
    int row = -1;
    double shortest = HUGE_VAL;
    for (int r = 0; r < dictionary->m; r++) {
        double rate = dictionary_at(dictionary, r, column);
        if (rate > DICTIONARY_ZERO && dictionary_value(dictionary, r) < shortest * rate) {
            shortest = dictionary_value(dictionary, r) / rate;
            row = r;
        }
    }
    *length = shortest;
    return row;
}

/* How the objective differs at the other end of the edge. */
static double edge_change(const struct dictionary *dictionary, double penalty, double k, int column,
                          double length)
{
    double setups = dictionary->nonbasic[column] < dictionary->n ? smooth_step(k, length) : 0;
    for (int r = 0; r < dictionary->m; r++) {
        double rate = dictionary_at(dictionary, r, column);
        if (dictionary->basic[r] < dictionary->n && fabs(rate) > DICTIONARY_ZERO) {
            double frequency = dictionary_value(dictionary, r);
            setups += smooth_step(k, frequency - rate * length) - smooth_step(k, frequency);
        }
    }
    return dictionary_objects_rate(dictionary, column) * length + penalty * setups;
}

/* Tries each edge once. Returns whether to try them again. */
static bool sweep(struct dictionary *dictionary, double penalty, double k, struct budget *budget)
{
    bool moved = false;
    for (int c = 0; c < dictionary->n; c++) {
        /* A new pattern adds a setup of its own, so it seldom pays unless it saves objects. */
        if (dictionary->nonbasic[c] < dictionary->n &&
            dictionary_objects_rate(dictionary, c) > DICTIONARY_ZERO) {
            continue;
        }
        double length = 0;
        int row = edge_end(dictionary, c, &length);
        if (row >= 0 && length > DICTIONARY_ZERO &&
            edge_change(dictionary, penalty, k, c, length) < -LEAST_GAIN) {
            dictionary_pivot(dictionary, row, c, budget);
            moved = true;
        }
        if (!budget_spend(budget, 3 * (int64_t)dictionary->m)) {
            return false;
        }
    }
    return moved;
}

bool screen_solve(struct dictionary *dictionary, const struct smooth *smooth, double *x,
                  struct budget *budget)
{
    linearise(smooth, x);
    if (!dictionary_minimise(dictionary, smooth, x, budget)) {
        return false;
    }
    for (int step = 0; smooth_k(SMOOTH_PAPER, step) > 0; step++) {
        double k = smooth_k(SMOOTH_PAPER, step);
        int sweeps = 0;
        while (sweeps < MOST_SWEEPS && sweep(dictionary, smooth->penalty, k, budget)) {
            sweeps++;
        }
    }
    dictionary_point(dictionary, x);
    return true;
}
