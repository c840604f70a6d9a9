#include "model/problem.h"

#include <math.h>

#include "base/integer.h"

void problem_free(struct problem *problem)
{
    arena_free(&problem->memory);
}

int problem_find(const struct problem *problem, anlcp_length length)
{
    int first = 0;
    int end = problem->m;
    while (first < end) {
        int middle = first + (end - first) / 2;
        if (problem->length[middle] > length) {
            first = middle + 1;
        } else {
            end = middle;
        }
    }
    return first < problem->m && problem->length[first] == length ? first : -1;
}

int64_t problem_capacity(const struct problem *problem)
{
    int64_t capacity = 0;
    for (int s = 0; s < problem->stock_count; s++) {
        if (problem->stocks[s].available > 0) {
            capacity = max64(capacity, problem->stocks[s].capacity);
        }
    }
    return capacity;
}

static unsigned when(bool holds, enum feature feature)
{
    return holds ? (unsigned)feature : 0;
}

unsigned problem_features(const struct problem *problem)
{
    unsigned features = when(problem->stock_count > 1, FEATURE_STOCKS) |
                        when(problem->max_pieces != ANLCP_UNLIMITED, FEATURE_MAX_PIECES) |
                        when(problem->max_distinct != ANLCP_UNLIMITED, FEATURE_MAX_DISTINCT) |
                        when(problem->min_used > 0, FEATURE_MIN_USED) |
                        when(problem->min_run > 1, FEATURE_MIN_RUN) |
                        when(problem->max_objects != ANLCP_UNLIMITED, FEATURE_MAX_OBJECTS) |
                        when(problem->max_setups != ANLCP_UNLIMITED, FEATURE_MAX_SETUPS) |
                        when(problem->max_open != ANLCP_UNLIMITED, FEATURE_MAX_OPEN) |
                        when(problem->remnant > 0, FEATURE_REMNANT);
    for (int s = 0; s < problem->stock_count; s++) {
        features |= when(problem->stocks[s].available != ANLCP_UNLIMITED, FEATURE_LIMITED_STOCK);
    }
    for (int i = 0; i < problem->m; i++) {
        features |= when(problem->high[i] != ANLCP_UNLIMITED, FEATURE_HIGH);
    }
    return features;
}

const char *feature_name(unsigned features)
{
    static const char *const names[] = {"more than one --stock",
                                        "a --stock with a count",
                                        "--max-pieces",
                                        "--max-distinct",
                                        "--min-used",
                                        "--min-run",
                                        "--exact or --over",
                                        "--max-objects",
                                        "--max-setups",
                                        "--max-open",
                                        "--remnant"};
    return features & FEATURE_ALL ? names[__builtin_ctz(features)] : "";
}

/* The denominator of the fraction that equals x to the precision of a double, found by continued
 * fractions; 0 if it is above `most`. */
static int64_t denominator_of(double x, int64_t most)
{
    double rest = x;
    double before = 0;
    double denominator = 1;
    while (denominator <= (double)most) {
        double scaled = x * denominator;
        if (fabs(scaled - round(scaled)) <= 1e-15 * scaled) {
            return (int64_t)denominator;
        }
        rest = 1 / (rest - floor(rest));
        double next = floor(rest) * denominator + before;
        before = denominator;
        denominator = next;
    }
    return 0;
}

/* The largest amount that divides both, or 0 if there is none of any use. */
static double common_amount(double a, double b)
{
    const int64_t finest = 1000000;
    int64_t parts = denominator_of(fmax(a, b) / fmin(a, b), finest);
    return parts > 0 ? fmin(a, b) / (double)parts : 0;
}

/* An amount that divides every plan's cost, or 0. */
static double cost_grain(const struct problem *problem)
{
    double grain = problem->c2;
    for (int s = 0; s < problem->stock_count; s++) {
        double price = problem->c1 * problem->stocks[s].weight;
        if (price > 0 && problem->stocks[s].available > 0) {
            grain = grain > 0 ? common_amount(grain, price) : price;
            if (grain == 0) {
                break;
            }
        }
    }
    return grain;
}

double problem_round_bound(const struct problem *problem, double bound)
{
    if (!(bound > 0)) {
        return 0;
    }
    double grain = cost_grain(problem);
    if (grain == 0 || isinf(bound)) {
        return bound;
    }
    double grains = bound / grain;
    return ceil(grains - 1e-6 - 1e-12 * grains) * grain;
}
