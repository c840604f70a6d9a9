/* Write d for the item's low and x for a supply. Each cut is a function F with the sum of F(x) over
 * the item's runs at least F(d) in every plan. */
#include "bound/price/cuts.h"

enum { MOST_STEPS = 8 };

/* Mixed-integer rounding of the sum of x >= d, divided by `divisor`. */
static int rounded(int divisor, int low, int supply)
{
    int rest = (low - 1) % divisor + 1;
    return supply / divisor * rest + (int)min64(supply % divisor, rest);
}

/* Chvatal's rounding of the same, times a little more than steps / d. With one step it says that an
 * item needs a run that completes it, or two runs. */
static int stepped(int steps, int low, int supply)
{
    return supply * steps / low + 1;
}

struct rounding {
    int (*function)(int parameter, int low, int supply);
    int parameter;
    double violation;
};

static void try_rounding(struct rounding *best, struct rounding trial, int low,
                         const struct parts *parts)
{
    double sum = 0;
    for (int k = 0; k < parts->count; k++) {
        sum += parts->part[k].value *
               trial.function(trial.parameter, low, (int)min64(low, parts->part[k].size));
    }
    trial.violation = 1 - sum / trial.function(trial.parameter, low, low);
    *best = trial.violation > best->violation + 1e-9 ? trial : *best;
}

static struct rounding best_rounding(int low, const struct parts *parts)
{
    struct rounding best = {stepped, 1, 0};
    for (int steps = 1; steps < low && steps <= MOST_STEPS; steps++) {
        try_rounding(&best, (struct rounding){stepped, steps, 0}, low, parts);
    }
    for (int divisor = 2; divisor < low; divisor++) {
        try_rounding(&best, (struct rounding){rounded, divisor, 0}, low, parts);
    }
    return best;
}

/* The sum of x <= high is left out of the model until it is broken. */
static bool passes_high(const struct problem *problem, int item, const struct parts *parts)
{
    double sum = 0;
    for (int k = 0; k < parts->count; k++) {
        sum += parts->part[k].value * parts->part[k].size;
    }
    return sum > (double)problem->high[item] * (1 + 1e-5);
}

double cuts_separate(const struct problem *problem, int item, const struct parts *parts,
                     struct row *cut, struct budget *budget)
{
    int low = (int)problem->low[item];
    int top = model_top(problem, item);
    *cut = (struct row){
        .kind = ROW_SUPPLY, .sign = 1, .item = item, .table = cut->table, .is_cut = true};
    cut->table[0] = 0;
    if (passes_high(problem, item, parts)) {
        for (int x = 1; x <= top; x++) {
            cut->table[x] = (uint16_t)x;
        }
        cut->sign = -1;
        cut->limit = (double)problem->high[item];
        return 1;
    }
    if (parts->count == 0 || parts->part[0].size >= low) {
        return 0;
    }
    budget_spend(budget, (int64_t)low * (6 + 3 * parts->count));
    struct rounding best = best_rounding(low, parts);
    for (int x = 1; x <= top; x++) {
        cut->table[x] = (uint16_t)best.function(best.parameter, low, (int)min64(x, low));
    }
    cut->limit = cut->table[low];
    return best.violation;
}
