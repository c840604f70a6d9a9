#include "smooth/setups/smoothed.h"

#include <string.h>

#include "smooth/smooth.h"

enum { MOST_CUTS = 32 * MOST_COLUMNS, MOST_ROWS = MOST_ITEM_ROWS + MOST_STOCK_ROWS };

bool smoothed_init(struct smoothed *smoothed, const struct remainder *remainder, struct rates rates,
                   bool scalar, struct random *random, struct arena *memory)
{
    smoothed->remainder = remainder;
    smoothed->rates = rates;
    smoothed->random = random;
    smoothed->cuts = arena_take_unset(memory, MOST_CUTS, sizeof *smoothed->cuts);
    smoothed->quick = quick_new(remainder->problem, scalar);
    return smoothed->cuts && smoothed->quick;
}

void smoothed_free(struct smoothed *smoothed)
{
    simplex_free(smoothed->lp);
    quick_free(smoothed->quick);
}

void smoothed_clear(struct smoothed *smoothed)
{
    smoothed->size = smoothed->cut_count = 0;
}

/* The pattern may be one of the runs, at or after the place that it gets. */
static bool keep(struct smoothed *smoothed, struct pattern pattern)
{
    if (smoothed->size == MOST_COLUMNS || smoothed->cut_count + pattern.size > MOST_CUTS) {
        return false;
    }
    struct cut *cuts = smoothed->cuts + smoothed->cut_count;
    pattern.cuts = memmove(cuts, pattern.cuts, (size_t)pattern.size * sizeof *cuts);
    smoothed->cut_count += pattern.size;
    smoothed->shares[smoothed->size] = 0;
    smoothed->runs[smoothed->size++] = pattern;
    return true;
}

void smoothed_suggest(struct smoothed *smoothed, const struct pattern *pattern)
{
    if (smoothed->size < MOST_COLUMNS / 2 && smoothed->cut_count < MOST_CUTS / 2) {
        keep(smoothed, *pattern);
    }
}

double smoothed_gradient(const struct smoothed *smoothed, const struct pattern *run, double slope)
{
    double weight = smoothed->remainder->problem->stocks[run->stock].weight;
    return rates_cost(smoothed->rates, weight * (double)run->count, slope);
}

/* The run's column, with each row divided by its right-hand side. Returns its size. */
static int list_entries(const struct smoothed *smoothed, const struct pattern *run,
                        struct entry entries[MOST_ROWS])
{
    const struct remainder *remainder = smoothed->remainder;
    int size = 0;
    for (int c = 0; c < run->size; c++) {
        int item = run->cuts[c].item;
        if (remainder->item_row[item] >= 0) {
            double made = (double)run->count * (double)run->cuts[c].pieces;
            double covered = run_covers(remainder, &smoothed->steady, item, made);
            entries[size++] = (struct entry){remainder->item_row[item],
                                             covered / (double)remainder->wanted[item]};
        }
    }
    if (remainder->available[run->stock] != ANLCP_UNLIMITED) {
        entries[size++] =
            (struct entry){remainder->item_count + remainder->stock_row[run->stock],
                           -(double)run->count / (double)remainder->available[run->stock]};
    }
    return size;
}

static int row_count(const struct remainder *remainder)
{
    for (int r = 0; r < remainder->stock_count; r++) {
        if (remainder->available[remainder->stocks[r]] != ANLCP_UNLIMITED) {
            return remainder->item_count + remainder->stock_count;
        }
    }
    return remainder->item_count;
}

static void add_column(struct smoothed *smoothed, double cost, const struct entry *entries,
                       int size)
{
    smoothed->no_memory =
        smoothed->no_memory || !simplex_add(smoothed->lp, cost / smoothed->unit, entries, size);
}

static void add_run(struct smoothed *smoothed, const struct pattern *run, double slope)
{
    struct entry entries[MOST_ROWS];
    if (keep(smoothed, *run)) {
        run = &smoothed->runs[smoothed->size - 1];
        add_column(smoothed, smoothed_gradient(smoothed, run, slope), entries,
                   list_entries(smoothed, run, entries));
    }
}

/* The duals of an order that packs with no waste: each piece pays for its width, and each item for
 * the share of a setup that one piece fills. They start the moving average, and set the LP's unit.
 * Returns the most that a run of one object costs. */
static double guess_duals(struct smoothed *smoothed, int64_t *capacity)
{
    const struct remainder *remainder = smoothed->remainder;
    const struct problem *problem = remainder->problem;
    struct smoothed_duals *duals = &smoothed->steady;
    double cheapest = HUGE_VAL; /* for a unit of width */
    double dearest = 0;
    *capacity = 0;
    for (int r = 0; r < remainder->stock_count; r++) {
        const struct stock *stock = &problem->stocks[remainder->stocks[r]];
        duals->object[r] = rates_cost(smoothed->rates, stock->weight, 0);
        cheapest = fmin(cheapest, duals->object[r] / (double)stock->capacity);
        dearest = fmax(dearest, rates_cost(smoothed->rates, stock->weight, 1));
        *capacity = max64(*capacity, stock->capacity);
    }
    duals->setup = smoothed->rates.setup;
    smoothed->unit = dearest;
    for (int r = 0; r < remainder->item_count; r++) {
        double width = (double)problem->width[remainder->items[r]];
        double wanted = (double)remainder->wanted[remainder->items[r]];
        duals->piece[r] = width * (cheapest + duals->setup / (double)*capacity / wanted);
        double part = smoothed->forfeit * duals->setup *
                      (SETUPS_TUNING.unfinished_by_width * width / (double)*capacity +
                       SETUPS_TUNING.unfinished);
        smoothed->duals.forfeit[r] = duals->forfeit[r] =
            fmin(0.5, part / (part + duals->piece[r] * wanted));
        smoothed->unit = fmax(smoothed->unit, duals->piece[r] * wanted);
    }
    return dearest;
}

/* To leave a piece uncut costs more than an object and a setup of its own, and more the longer it
 * is. */
static void build_lp(struct smoothed *smoothed)
{
    const struct remainder *remainder = smoothed->remainder;
    int64_t capacity = 0;
    double dearest = guess_duals(smoothed, &capacity) * (double)remainder->problem->min_run;
    int rows = row_count(remainder);
    simplex_free(smoothed->lp);
    smoothed->lp = simplex_new(rows);
    smoothed->no_memory |= !smoothed->lp;
    for (int r = 0; r < rows && smoothed->lp; r++) {
        simplex_set_row(smoothed->lp, r, r < remainder->item_count ? 1 : -1, HUGE_VAL);
    }
    for (int r = 0; r < remainder->item_count; r++) {
        int item = remainder->items[r];
        double share = (double)remainder->problem->width[item] / (double)capacity;
        smoothed->uncut[r] = dearest * (2 + 20 * share) * (double)remainder->wanted[item];
        add_column(smoothed, smoothed->uncut[r], &(struct entry){r, 1}, 1);
    }
}

/* Fits the patterns at hand to the new rows, and gives each item a pattern of its own. */
static void add_first_columns(struct smoothed *smoothed, struct budget *budget)
{
    const struct remainder *remainder = smoothed->remainder;
    const struct problem *problem = remainder->problem;
    int size = smoothed->size;
    smoothed_clear(smoothed);
    for (int j = 0; j < size; j++) {
        struct pattern run = smoothed->runs[j];
        if (run_fit(remainder, &smoothed->steady, &run, budget)) {
            add_run(smoothed, &run, 1);
        }
    }
    for (int r = 0; r < remainder->item_count; r++) {
        int stock = remainder->stocks[r % remainder->stock_count];
        int item = remainder->items[r];
        int64_t pieces = problem->stocks[stock].capacity / problem->width[item];
        struct cut cut = {item, min64(pieces, problem->max_pieces)};
        struct pattern run = {stock, 1, &cut, 0};
        if (pieces > 0 && pattern_allowed(problem, &run) &&
            run_fit(remainder, &smoothed->steady, &run, budget)) {
            add_run(smoothed, &run, 1);
        }
    }
}

/* Reads the LP's duals, and moves the average towards them by `pull`. */
static void read_duals(struct smoothed *smoothed, double slope, double pull)
{
    const struct remainder *remainder = smoothed->remainder;
    const double *duals = simplex_duals(smoothed->lp);
    struct smoothed_duals *exact = &smoothed->duals;
    struct smoothed_duals *steady = &smoothed->steady;
    for (int r = 0; r < remainder->item_count; r++) {
        double wanted = (double)remainder->wanted[remainder->items[r]];
        exact->piece[r] = fmax(0, duals[r]) * smoothed->unit / wanted;
        steady->piece[r] += pull * (exact->piece[r] - steady->piece[r]);
    }
    for (int r = 0; r < remainder->stock_count; r++) {
        int stock = remainder->stocks[r];
        int64_t available = remainder->available[stock];
        exact->object[r] = rates_cost(smoothed->rates, remainder->problem->stocks[stock].weight, 0);
        if (available != ANLCP_UNLIMITED) {
            exact->object[r] +=
                duals[remainder->item_count + r] * smoothed->unit / (double)available;
        }
        steady->object[r] += pull * (exact->object[r] - steady->object[r]);
    }
    exact->setup = steady->setup = smoothed->rates.setup * slope;
}

static bool among(const struct smoothed *smoothed, int first, const struct pattern *run)
{
    for (int j = first; j < smoothed->size; j++) {
        if (smoothed->runs[j].count == run->count && pattern_same(&smoothed->runs[j], run)) {
            return true;
        }
    }
    return false;
}

/* One round of pricing, where the smoothed step has that slope at 0. The knapsacks see the average
 * of the duals, which swings less and so gives columns that last. Returns whether any entered. */
static bool add_columns(struct smoothed *smoothed, double slope, double pull, struct budget *budget)
{
    const struct remainder *remainder = smoothed->remainder;
    int first = smoothed->size;
    int knapsacks =
        (int)(SETUPS_TUNING.knapsacks + SETUPS_TUNING.knapsacks_per_row * remainder->item_count) +
        remainder->stock_count / 2;
    read_duals(smoothed, slope, pull);
    for (int k = 0; k < knapsacks && !budget->over; k++) {
        struct pattern run =
            run_price(remainder, &smoothed->steady, smoothed->quick, smoothed->random, budget);
        if (run.size > 0 && !among(smoothed, first, &run) &&
            run_profit(remainder, &smoothed->duals, &run) >
                SETUPS_TUNING.least_profit * smoothed_gradient(smoothed, &run, slope)) {
            add_run(smoothed, &run, slope);
        }
    }
    return smoothed->size > first;
}

static bool solve_lp(struct smoothed *smoothed, struct budget *budget)
{
    if (smoothed->no_memory || !simplex_solve(smoothed->lp, budget)) {
        return false;
    }
    for (int j = 0; j < smoothed->size; j++) {
        smoothed->shares[j] = simplex_value(smoothed->lp, smoothed->remainder->item_count + j);
    }
    return true;
}

void smoothed_drop_columns(struct smoothed *smoothed, double most_loss)
{
    bool marked[MOST_ITEM_ROWS + MOST_COLUMNS] = {false};
    int first = smoothed->remainder->item_count;
    int size = smoothed->size;
    smoothed_clear(smoothed);
    for (int j = 0; j < size; j++) {
        double reduced = simplex_reduced_cost(smoothed->lp, first + j) * smoothed->unit;
        marked[first + j] =
            !simplex_basic(smoothed->lp, first + j) &&
            reduced > most_loss * smoothed_gradient(smoothed, &smoothed->runs[j], 1);
        if (!marked[first + j]) {
            keep(smoothed, smoothed->runs[j]);
        }
    }
    simplex_remove(smoothed->lp, marked);
}

double smoothed_relax(struct smoothed *smoothed, struct budget *budget)
{
    build_lp(smoothed);
    add_first_columns(smoothed, budget);
    budget_spend(budget, 2000 + 150 * (int64_t)smoothed->size);
    bool solved = solve_lp(smoothed, budget);
    for (int round = 0, idle = 0;
         solved && round < SETUPS_TUNING.rounds && idle < SETUPS_TUNING.idle_rounds; round++) {
        bool added = add_columns(smoothed, 1,
                                 idle > 0 ? SETUPS_TUNING.strong_pull : SETUPS_TUNING.pull, budget);
        idle = added ? 0 : idle + 1;
        solved = !added || solve_lp(smoothed, budget);
    }
    if (solved) {
        smoothed_drop_columns(smoothed, SETUPS_TUNING.most_loss);
    }
    return solved && solve_lp(smoothed, budget) ? simplex_objective(smoothed->lp) * smoothed->unit
                                                : HUGE_VAL;
}

bool smoothed_descend(struct smoothed *smoothed, struct budget *budget)
{
    int first = smoothed->remainder->item_count;
    bool solved = true;
    for (int j = 0; j < smoothed->size; j++) {
        smoothed->shares[j] += SETUPS_TUNING.jitter * random_unit(smoothed->random);
    }
    for (int step = 0; solved && smooth_k(SMOOTH_CONCAVE, step) > 0; step++) {
        double k = smooth_k(SMOOTH_CONCAVE, step);
        for (int j = 0; j < smoothed->size; j++) {
            double slope = smooth_slope(SMOOTH_CONCAVE, k, smoothed->shares[j]);
            simplex_set_cost(smoothed->lp, first + j,
                             smoothed_gradient(smoothed, &smoothed->runs[j], slope) /
                                 smoothed->unit);
        }
        solved = solve_lp(smoothed, budget);
        if (solved && add_columns(smoothed, smooth_slope(SMOOTH_CONCAVE, k, 0),
                                  SETUPS_TUNING.strong_pull, budget)) {
            solved = solve_lp(smoothed, budget);
        }
    }
    return solved;
}
