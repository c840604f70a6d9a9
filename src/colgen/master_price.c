/* Pricing, and the Lagrangian bound, which holds at any prices and so does not rest on the simplex.
 *
 * The duals of a restricted LP swing widely, so patterns are sought at a point between them and the
 * prices of the best bound so far. A pattern that is too good at that point is so at the duals too,
 * and if there is none, the point gives a better bound. */
#include <float.h>
#include <math.h>

#include "base/integer.h"
#include "colgen/master_state.h"

/* Above the rounding error of a sum of MOST_ROWS products in long double, and of a scaled price. */
static const long double RELATIVE_ERROR = 1e-15L + 2000 * LDBL_EPSILON;

/* The most objects that a least plan can have: each holds a piece that is wanted. */
static int64_t most_objects(const struct problem *rest)
{
    int64_t pieces = 0;
    for (int i = 0; i < rest->m; i++) {
        pieces = capped_add(pieces, max64(rest->low[i], 0));
    }
    return min64(pieces, rest->max_objects);
}

/* The bound at `factor` times the items' prices. */
static double bound_at(const struct master *master, const struct prices *prices, double factor)
{
    const struct problem *rest = &master->rest;
    int64_t objects = most_objects(rest);
    long double gain = 0;
    long double loss = (long double)prices->object * objects;
    for (int i = 0; i < rest->m; i++) {
        long double price = (long double)factor * prices->item[i];
        if (price > 0) {
            gain += price * max64(rest->low[i], 0);
        } else {
            loss -= price * rest->high[i];
        }
    }
    for (int s = 0; s < rest->stock_count; s++) {
        long double profit = (long double)factor * prices->stock[s] * (1 + RELATIVE_ERROR) -
                             master_cost(master, s) - prices->object;
        if (profit > 0 && master_usable(master, s)) {
            loss += profit * min64(objects, rest->stocks[s].available);
        }
    }
    return (double)(gain - loss - RELATIVE_ERROR * (gain + loss));
}

/* Farley's factor: at it, no pattern of a stock that cannot run out is worth more than it costs. */
static double farley_factor(const struct master *master, const struct prices *prices)
{
    int64_t objects = most_objects(&master->rest);
    double factor = HUGE_VAL;
    for (int s = 0; s < master->rest.stock_count; s++) {
        if (master->stocks[s].available >= objects && prices->stock[s] > 0) {
            factor = fmin(factor, (master_cost(master, s) + prices->object) / prices->stock[s]);
        }
    }
    return factor < 1e3 ? factor * (1 - 2 * (double)RELATIVE_ERROR) : 1;
}

/* Returns the bound of the trial prices, and makes them the centre if that is the best. */
static double judge_trial(struct master *master)
{
    const struct prices *trial = &master->trial;
    double factor = farley_factor(master, trial);
    double bound = bound_at(master, trial, factor);
    double unscaled = bound_at(master, trial, 1);
    if (unscaled > bound) {
        bound = unscaled;
        factor = 1;
    }
    if (bound > master->centre_bound) {
        master->centre_bound = bound;
        master->centre.object = trial->object;
        for (int i = 0; i < master->rest.m; i++) {
            master->centre.item[i] = factor * trial->item[i];
        }
        for (int s = 0; s < master->rest.stock_count; s++) {
            master->centre.stock[s] = factor * trial->stock[s];
        }
    }
    return bound;
}

double master_centre_on_widths(struct master *master)
{
    const struct problem *rest = &master->rest;
    double rate = HUGE_VAL;
    for (int s = 0; s < rest->stock_count; s++) {
        if (master_usable(master, s) && rest->stocks[s].capacity > 0) {
            rate = fmin(rate, master_cost(master, s) / (double)rest->stocks[s].capacity);
        }
    }
    rate = isfinite(rate) ? rate : 0;
    for (int i = 0; i < rest->m; i++) {
        master->trial.item[i] = rest->low[i] > 0 ? rate * (double)rest->width[i] : 0;
    }
    for (int s = 0; s < rest->stock_count; s++) {
        master->trial.stock[s] = rate * (double)rest->stocks[s].capacity;
    }
    master->trial.object = 0;
    master->centre_bound = -HUGE_VAL;
    return judge_trial(master);
}

static void read_duals(struct master *master)
{
    const struct problem *rest = &master->rest;
    const double *duals = simplex_duals(master->simplex);
    for (int i = 0; i < rest->m; i++) {
        master->duals.item[i] =
            duals[i] > 0 || master_caps(master, i) ? duals[i] * master->scale[i] : 0;
    }
    master->duals.object = master->object_row == NO_ROW ? 0 : fmax(0, -duals[master->object_row]);
    for (int s = 0; s < rest->stock_count; s++) {
        int row = master->stock_row[s];
        master->duals.stock[s] =
            master_cost(master, s) + master->duals.object - (row == NO_ROW ? 0 : duals[row]);
    }
}

static double between(double dual, double centre, double smoothing)
{
    return dual + smoothing * (centre - dual);
}

/* Sets the items' trial prices, and returns the number of offers. */
static int make_offers(struct master *master, double smoothing)
{
    int count = 0;
    for (int i = 0; i < master->rest.m; i++) {
        double price = between(master->duals.item[i], master->centre.item[i], smoothing);
        master->trial.item[i] = price;
        if (master->most[i] > 0) {
            master->offers[count++] = offer_linear(i, master->most[i], price);
        }
    }
    master->trial.object = between(master->duals.object, master->centre.object, smoothing);
    return count;
}

static bool improves(const struct master *master, const struct pattern *pattern)
{
    const double *duals = simplex_duals(master->simplex);
    double value = 0;
    for (int c = 0; c < pattern->size; c++) {
        int item = pattern->cuts[c].item;
        value += duals[item] * master->scale[item] * (double)pattern->cuts[c].pieces;
    }
    return pattern->size > 0 && value > master->duals.stock[pattern->stock] + 2 * SIMPLEX_TOLERANCE;
}

struct pricing master_price(struct master *master, double smoothing, int64_t effort,
                            struct budget *budget)
{
    struct pricing result = {0};
    read_duals(master);
    int count = make_offers(master, smoothing);
    /* A longer stock's bound holds for a shorter one, and so does its pattern while that fits. */
    struct packing best = {.bound = HUGE_VAL};
    int64_t width = 0;
    for (int k = 0; k < master->rest.stock_count && !result.no_memory; k++) {
        int s = master->longest_first[k];
        double floor = between(master->duals.stock[s], master->centre.stock[s], smoothing) + 1e-13;
        bool fits = best.pattern.size > 0 && width <= master->stocks[s].capacity;
        if (master_usable(master, s) && best.bound > floor && !budget->over) {
            if (!fits) {
                best = knapsack_best(master->knapsack, s, master->offers, count, floor, effort,
                                     budget);
                width = pattern_width(master->problem, &best.pattern);
                result.cut_short |= best.bound > fmax(best.value, floor) * (1 + 1e-9) + 1e-9;
            }
            best.pattern.stock = s;
            if (improves(master, &best.pattern)) {
                result.no_memory = !master_add(master, &best.pattern);
                result.added++;
            }
        }
        master->trial.stock[s] = master_usable(master, s) ? best.bound : 0;
    }
    budget_spend(budget, 30 * (int64_t)master->rows + 30 * (int64_t)master->rest.stock_count);
    result.bound = budget->over && isinf(best.bound) ? 0 : judge_trial(master);
    return result;
}
