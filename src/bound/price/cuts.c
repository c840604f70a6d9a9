/* Write d for the item's low and x for a supply. Each cut is a function F with the sum of F(x) over
 * the item's runs at least F(d) in every plan. */
#include "bound/price/cuts.h"

#include "bound/price/tuning.h"

enum { MOST_STEPS = 8, BLOCK = 8 };

/* Mixed-integer rounding of the sum of `factor` x >= `factor` d, divided by `divisor`. With a
 * divisor of 0 it is Chvatal's rounding of the sum of x >= d, times a little more than `factor` /
 * d; with a factor of 1 that says that an item needs a run that completes it, or two runs. */
struct rounding {
    int factor, divisor;
};

static int rounded(struct rounding rounding, int low, int supply)
{
    int x = rounding.factor * (int)min64(supply, low);
    if (rounding.divisor == 0) {
        return x / low + 1;
    }
    int rest = (rounding.factor * low - 1) % rounding.divisor + 1;
    return x / rounding.divisor * rest + (int)min64(x % rounding.divisor, rest);
}

static double violation_of(struct rounding rounding, int low, const struct parts *parts)
{
    double sum = 0;
    for (int k = 0; k < parts->count; k++) {
        sum += parts->part[k].value * rounded(rounding, low, parts->part[k].size);
    }
    return 1 - sum / rounded(rounding, low, low);
}

/* About violation_of() for BLOCK divisors from the rounding's own on, in a form that the compiler
 * turns into vector instructions. */
static void screen(struct rounding first, int low, const struct parts *parts, float *violations)
{
    float whole = (float)(first.factor * low);
    float divisor[BLOCK];
    float inverse[BLOCK];
    float rest[BLOCK];
    float limit[BLOCK];
    float sum[BLOCK] = {0};
    for (int b = 0; b < BLOCK; b++) {
        divisor[b] = (float)(first.divisor + b);
        inverse[b] = 1 / divisor[b];
        float times = (float)(int)((whole - 0.5F) * inverse[b]);
        rest[b] = whole - times * divisor[b];
        limit[b] = (times + 1) * rest[b];
    }
    for (int k = 0; k < parts->count; k++) {
        float x = (float)(first.factor * min64(parts->part[k].size, low));
        float value = (float)parts->part[k].value;
        for (int b = 0; b < BLOCK; b++) {
            float times = (float)(int)((x + 0.5F) * inverse[b]);
            float left = x - times * divisor[b];
            sum[b] += value * (times * rest[b] + (left < rest[b] ? left : rest[b]));
        }
    }
    for (int b = 0; b < BLOCK; b++) {
        violations[b] = 1 - sum[b] / limit[b];
    }
}

/* Of equally violated ones, that with the least factor. */
static struct rounding best_rounding(int low, const struct parts *parts)
{
    struct rounding best = {1, 0};
    double most = 0;
    for (struct rounding trial = best; trial.factor < low && trial.factor <= MOST_STEPS;
         trial.factor++) {
        double violation = violation_of(trial, low, parts);
        if (violation > most + 1e-5) {
            most = violation;
            best = trial;
        }
    }
    for (int factor = 1; factor <= PRICE_TUNING.most_factor; factor++) {
        for (int first = 2; first < factor * low; first += BLOCK) {
            float violations[BLOCK];
            screen((struct rounding){factor, first}, low, parts, violations);
            for (int b = 0; b < BLOCK; b++) {
                if (violations[b] > most + 1e-5 && first + b < factor * low) {
                    most = violations[b];
                    best = (struct rounding){factor, first + b};
                }
            }
        }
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
    int64_t factors = PRICE_TUNING.most_factor * (PRICE_TUNING.most_factor + 1) / 2;
    budget_spend(budget, 200 + low * (5 + factors * (4 + parts->count) / 3));
    struct rounding best = best_rounding(low, parts);
    for (int x = 1; x <= top; x++) {
        cut->table[x] = (uint16_t)rounded(best, low, x);
    }
    cut->limit = cut->table[low];
    return violation_of(best, low, parts);
}

double cuts_separate_pattern(const struct problem *problem, const struct lp_support *support,
                             int index, struct row *cut)
{
    const struct pattern *run = support->runs[index];
    *cut = (struct row){.kind = ROW_PATTERN,
                        .sign = -1,
                        .limit = 1,
                        .item = run->cuts[0].item,
                        .run = *run,
                        .is_cut = true};
    int64_t room = problem->stocks[run->stock].capacity - pattern_width(problem, run);
    return room < problem->width[problem->m - 1]
               ? fmax(0, support_pattern_value(support, index) - 1)
               : 0;
}
