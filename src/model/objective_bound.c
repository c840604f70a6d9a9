/* What a lower bound proves, given that costs come in steps. */
#include "model/objective.h"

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

double objective_cost_step(const struct problem *problem)
{
    double step = problem->c2;
    for (int s = 0; s < problem->stock_count; s++) {
        double price = objective_object_cost(problem, s);
        if (price > 0 && problem->stocks[s].available > 0) {
            step = step > 0 ? common_amount(step, price) : price;
            if (step == 0) {
                break;
            }
        }
    }
    return step;
}

static double round_up(double bound, double step)
{
    if (!(bound > 0)) {
        return 0;
    }
    if (step == 0 || isinf(bound)) {
        return bound;
    }
    double steps = bound / step;
    return ceil(steps - 1e-6 - 1e-12 * steps) * step;
}

double objective_round_bound(const struct problem *problem, double bound)
{
    return round_up(bound, objective_cost_step(problem));
}

struct problem objective_at_rates(const struct problem *problem, struct rates rates)
{
    struct problem copy = *problem;
    copy.c1 = rates.material;
    copy.c2 = rates.setup;
    return copy;
}

double objective_round_material(const struct problem *problem, double material)
{
    struct problem weights = objective_at_rates(problem, (struct rates){1, 0});
    return objective_round_bound(&weights, material);
}

bool objective_can_beat(const struct problem *problem, double bound, double cost)
{
    return cost_below(objective_round_bound(problem, bound), cost);
}

double objective_cutoff(const struct problem *problem, double cost)
{
    if (isinf(cost)) {
        return cost;
    }
    double step = objective_cost_step(problem);
    double low = 0;
    double high = cost;
    for (int halving = 0; halving < 50; halving++) {
        double middle = (low + high) / 2;
        *(cost_below(round_up(middle, step), cost) ? &low : &high) = middle;
    }
    return cost > 0 ? high : -1;
}
