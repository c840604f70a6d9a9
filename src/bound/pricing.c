#include "bound/pricing.h"

#include <math.h>
#include <stdlib.h>

#include "base/integer.h"

enum { MOST_CORNERS = 1 << 15, MOST_SPANS = 800, GRID_FINENESS = 32 };

/* Covers the rounding error in a sum of earnings, relative to its terms. */
static const double MARGIN = 1e-13;

static int by_first(const void *a, const void *b)
{
    int64_t x = ((const struct frequency_span *)a)->first;
    int64_t y = ((const struct frequency_span *)b)->first;
    return (x > y) - (x < y);
}

static void add_corner(struct pricer *pricer, int64_t frequency)
{
    if (frequency >= pricer->problem->min_run && frequency <= pricer->longest &&
        pricer->span_count < MOST_CORNERS) {
        pricer->spans[pricer->span_count++] = (struct frequency_span){frequency, frequency};
    }
}

/* A pattern's profit is linear in its frequency between the points where an item is completed or
 * a limit is met, so only these corners need pricing. False if they are too many. */
static bool list_corners(struct pricer *pricer)
{
    const struct problem *problem = pricer->problem;
    int64_t capacity = problem_capacity(problem);
    int64_t steps = 0;
    add_corner(pricer, problem->min_run);
    add_corner(pricer, pricer->longest);
    for (int s = 0; s < problem->stock_count; s++) {
        add_corner(pricer, problem->stocks[s].available);
    }
    for (int i = 0; i < problem->m; i++) {
        int64_t most = min64(problem->max_pieces, capacity / problem->width[i]);
        int64_t high = problem->high[i] == ANLCP_UNLIMITED ? 0 : problem->high[i];
        for (int64_t k = 1; k <= min64(most, max64(problem->low[i], high)); k++) {
            if (++steps > MOST_CORNERS) {
                return false;
            }
            add_corner(pricer, problem->low[i] / k);
            add_corner(pricer, ceil_div(problem->low[i], k));
            add_corner(pricer, high / k);
        }
    }
    int listed = pricer->span_count;
    qsort(pricer->spans, (size_t)listed, sizeof *pricer->spans, by_first);
    pricer->span_count = 0;
    for (int r = 0; r < listed; r++) {
        if (r == 0 || pricer->spans[r].first > pricer->spans[pricer->span_count - 1].first) {
            pricer->spans[pricer->span_count++] = pricer->spans[r];
        }
    }
    return listed < MOST_CORNERS && pricer->span_count <= MOST_SPANS;
}

static void list_spans(struct pricer *pricer)
{
    const struct problem *problem = pricer->problem;
    if (problem->c2 == 0 && problem->max_setups == ANLCP_UNLIMITED) {
        pricer->spans[0] = (struct frequency_span){problem->min_run, pricer->longest};
        pricer->span_count = 1;
        return;
    }
    pricer->complete = list_corners(pricer);
    if (!pricer->complete) {
        pricer->span_count = 0;
        for (int64_t frequency = problem->min_run; frequency <= pricer->longest;) {
            int64_t last = min64(pricer->longest, frequency + frequency / GRID_FINENESS);
            pricer->spans[pricer->span_count++] = (struct frequency_span){frequency, last};
            frequency = last + 1;
        }
    }
}

bool pricer_init(struct pricer *pricer, const struct problem *problem, bool scalar)
{
    *pricer = (struct pricer){.problem = problem, .longest = problem->min_run};
    for (int i = 0; i < problem->m; i++) {
        pricer->longest = max64(pricer->longest, problem->low[i]);
    }
    pricer->longest = min64(pricer->longest, problem->max_objects);
    int64_t corners = problem->stock_count + 2;
    for (int i = 0; i < problem->m; i++) {
        int64_t most = problem->high[i] == ANLCP_UNLIMITED ? problem->low[i] : problem->high[i];
        corners += 3 * min64(MOST_CORNERS, most + 1);
    }
    pricer->knapsack = knapsack_new(problem, scalar);
    pricer->spans = ARENA_NEW(&pricer->memory, struct frequency_span, min64(corners, MOST_CORNERS));
    pricer->offers = ARENA_NEW(&pricer->memory, struct offer, problem->m);
    pricer->cuts = ARENA_NEW(&pricer->memory, struct cut, problem->m);
    if (!pricer->knapsack || pricer->memory.failed) {
        return false;
    }
    list_spans(pricer);
    return true;
}

void pricer_free(struct pricer *pricer)
{
    knapsack_free(pricer->knapsack);
    arena_free(&pricer->memory);
}

static int list_offers(struct pricer *pricer, const struct run_duals *duals, int64_t frequency)
{
    const struct problem *problem = pricer->problem;
    int count = 0;
    for (int i = 0; i < problem->m; i++) {
        int64_t low = problem->low[i];
        struct offer offer = {.item = i, .most = problem->high[i] / frequency};
        if (low > 0) {
            offer.full = (low - 1) / frequency;
            offer.first = duals->per_item[i] / 2;
            offer.each = duals->per_piece[i] * (double)frequency;
            offer.last = offer.first + duals->per_piece[i] * (double)(low - offer.full * frequency);
        }
        if (offer.last > 0 || problem->min_used > 0) {
            pricer->offers[count++] = offer;
        }
    }
    return count;
}

/* `earned` limits the earnings at this frequency. */
static void raise_overshoot(const struct problem *problem, const struct run_duals *duals, int stock,
                            int64_t frequency, double earned, struct overshoot *overshoot)
{
    double for_objects = duals->per_object[stock] * (double)frequency;
    double cost = objective_run_cost(problem, stock, (double)frequency);
    double profit = earned - for_objects - duals->per_setup +
                    MARGIN * (earned + fabs(for_objects) + fabs(duals->per_setup) + cost);
    overshoot->absolute = fmax(overshoot->absolute, profit);
    if (cost > 0) {
        overshoot->relative = fmax(overshoot->relative, profit / cost);
    } else {
        overshoot->when_free = fmax(overshoot->when_free, profit);
    }
}

struct pattern pricer_search(struct pricer *pricer, const struct run_duals *duals, int stock,
                             struct frequency_span span, int64_t effort,
                             struct overshoot *overshoot, struct budget *budget)
{
    const struct problem *problem = pricer->problem;
    int64_t last = min64(span.last, problem->stocks[stock].available);
    if (span.first > last) {
        return (struct pattern){0};
    }
    double paid = duals->per_object[stock] * (double)span.first + duals->per_setup;
    struct packing packing =
        knapsack_best(pricer->knapsack, stock, pricer->offers,
                      list_offers(pricer, duals, span.first), fmax(0, paid), effort, budget);
    /* Earnings grow at most in proportion to the frequency, so the ends of the span limit all of
     * it. */
    raise_overshoot(problem, duals, stock, span.first, packing.bound, overshoot);
    raise_overshoot(problem, duals, stock, last, packing.bound * (double)last / (double)span.first,
                    overshoot);
    packing.pattern.count = span.first;
    return packing.pattern;
}

double run_duals_profit(const struct run_duals *duals, const struct problem *problem,
                        const struct pattern *run)
{
    double profit = -duals->per_object[run->stock] * (double)run->count - duals->per_setup;
    for (int c = 0; c < run->size; c++) {
        int item = run->cuts[c].item;
        int64_t low = problem->low[item];
        int64_t made = capped_mul(run->count, run->cuts[c].pieces);
        profit += made >= low ? duals->per_piece[item] * (double)low + duals->per_item[item]
                              : duals->per_piece[item] * (double)made + duals->per_item[item] / 2;
    }
    return profit;
}

struct pattern pricer_best_run(struct pricer *pricer, const struct run_duals *duals,
                               const struct pattern *pattern, struct budget *budget)
{
    const struct problem *problem = pricer->problem;
    int64_t longest = min64(pricer->longest, problem->stocks[pattern->stock].available);
    for (int c = 0; c < pattern->size; c++) {
        longest = min64(longest, problem->high[pattern->cuts[c].item] / pattern->cuts[c].pieces);
    }
    struct pattern best = {.stock = pattern->stock, .cuts = pricer->cuts};
    if (longest < problem->min_run) {
        return best;
    }
    struct pattern trial = *pattern;
    trial.count = best.count = problem->min_run;
    double most = run_duals_profit(duals, problem, &trial);
    for (int corner = 0; corner < 2 * pattern->size; corner++) {
        const struct cut *cut = &pattern->cuts[corner / 2];
        int64_t completing = ceil_div(problem->low[cut->item], cut->pieces);
        trial.count = max64(problem->min_run, min64(longest, completing - corner % 2));
        double profit = run_duals_profit(duals, problem, &trial);
        if (profit > most) {
            most = profit;
            best.count = trial.count;
        }
    }
    for (int c = 0; c < pattern->size; c++) {
        struct cut cut = pattern->cuts[c];
        if (problem->min_used == 0) {
            cut.pieces = min64(cut.pieces, ceil_div(problem->low[cut.item], best.count));
        }
        best.cuts[best.size] = cut;
        best.size += cut.pieces > 0;
    }
    budget_spend(budget, 30 + (int64_t)pattern->size * (20 + 3 * pattern->size));
    return best;
}
