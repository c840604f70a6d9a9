#include "bound/pricing.h"

#include <math.h>
#include <stdlib.h>

#include "base/integer.h"

enum { MOST_CORNERS = 1 << 15, MOST_RUNGS = 800, GRID_FINENESS = 32 };

/* Covers the rounding error in a sum of earnings, relative to its terms. */
static const double MARGIN = 1e-13;

static int by_run(const void *a, const void *b)
{
    int64_t x = ((const struct rung *)a)->run;
    int64_t y = ((const struct rung *)b)->run;
    return (x > y) - (x < y);
}

static void add_corner(struct pricer *pricer, int64_t run)
{
    if (run >= pricer->problem->min_run && run <= pricer->longest &&
        pricer->rung_count < MOST_CORNERS) {
        pricer->rungs[pricer->rung_count++] = (struct rung){run, run};
    }
}

/* A pattern's profit is linear in its run length between the points where an item is completed or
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
    int listed = pricer->rung_count;
    qsort(pricer->rungs, (size_t)listed, sizeof *pricer->rungs, by_run);
    pricer->rung_count = 0;
    for (int r = 0; r < listed; r++) {
        if (r == 0 || pricer->rungs[r].run > pricer->rungs[pricer->rung_count - 1].run) {
            pricer->rungs[pricer->rung_count++] = pricer->rungs[r];
        }
    }
    return listed < MOST_CORNERS && pricer->rung_count <= MOST_RUNGS;
}

static void list_rungs(struct pricer *pricer)
{
    const struct problem *problem = pricer->problem;
    if (problem->c2 == 0 && problem->max_setups == ANLCP_UNLIMITED) {
        pricer->rungs[0] = (struct rung){problem->min_run, pricer->longest};
        pricer->rung_count = 1;
        return;
    }
    pricer->complete = list_corners(pricer);
    if (!pricer->complete) {
        pricer->rung_count = 0;
        for (int64_t run = problem->min_run; run <= pricer->longest;) {
            int64_t last = min64(pricer->longest, run + run / GRID_FINENESS);
            pricer->rungs[pricer->rung_count++] = (struct rung){run, last};
            run = last + 1;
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
    pricer->rungs = ARENA_NEW(&pricer->memory, struct rung, min64(corners, MOST_CORNERS));
    pricer->offers = ARENA_NEW(&pricer->memory, struct offer, problem->m);
    pricer->cuts = ARENA_NEW(&pricer->memory, struct cut, problem->m);
    if (!pricer->knapsack || pricer->memory.failed) {
        return false;
    }
    list_rungs(pricer);
    return true;
}

void pricer_free(struct pricer *pricer)
{
    knapsack_free(pricer->knapsack);
    arena_free(&pricer->memory);
}

static int list_offers(struct pricer *pricer, const struct tariff *tariff, int64_t run)
{
    const struct problem *problem = pricer->problem;
    int count = 0;
    for (int i = 0; i < problem->m; i++) {
        int64_t low = problem->low[i];
        struct offer offer = {.item = i, .most = problem->high[i] / run};
        if (low > 0) {
            offer.full = (low - 1) / run;
            offer.first = tariff->per_item[i] / 2;
            offer.each = tariff->per_piece[i] * (double)run;
            offer.last = offer.first + tariff->per_piece[i] * (double)(low - offer.full * run);
        }
        if (offer.last > 0 || problem->min_used > 0) {
            pricer->offers[count++] = offer;
        }
    }
    return count;
}

/* `earned` limits the earnings at this run length. */
static void raise_overshoot(const struct problem *problem, const struct tariff *tariff, int stock,
                            int64_t run, double earned, struct overshoot *overshoot)
{
    double for_objects = tariff->per_object[stock] * (double)run;
    double cost = problem->c1 * problem->stocks[stock].weight * (double)run + problem->c2;
    double profit = earned - for_objects - tariff->per_setup +
                    MARGIN * (earned + fabs(for_objects) + fabs(tariff->per_setup) + cost);
    overshoot->absolute = fmax(overshoot->absolute, profit);
    if (cost > 0) {
        overshoot->relative = fmax(overshoot->relative, profit / cost);
    } else {
        overshoot->when_free = fmax(overshoot->when_free, profit);
    }
}

struct pattern pricer_search(struct pricer *pricer, const struct tariff *tariff, int stock,
                             struct rung rung, int64_t effort, struct overshoot *overshoot,
                             struct budget *budget)
{
    const struct problem *problem = pricer->problem;
    int64_t last = min64(rung.last, problem->stocks[stock].available);
    if (rung.run > last) {
        return (struct pattern){0};
    }
    double paid = tariff->per_object[stock] * (double)rung.run + tariff->per_setup;
    struct packing packing =
        knapsack_best(pricer->knapsack, stock, pricer->offers,
                      list_offers(pricer, tariff, rung.run), fmax(0, paid), effort, budget);
    /* Earnings grow at most in proportion to the run, so the ends of the rung limit all of it. */
    raise_overshoot(problem, tariff, stock, rung.run, packing.bound, overshoot);
    raise_overshoot(problem, tariff, stock, last, packing.bound * (double)last / (double)rung.run,
                    overshoot);
    packing.pattern.count = rung.run;
    return packing.pattern;
}

double tariff_profit(const struct tariff *tariff, const struct problem *problem,
                     const struct pattern *run)
{
    double profit = -tariff->per_object[run->stock] * (double)run->count - tariff->per_setup;
    for (int c = 0; c < run->size; c++) {
        int item = run->cuts[c].item;
        int64_t low = problem->low[item];
        int64_t made = capped_mul(run->count, run->cuts[c].pieces);
        profit += made >= low ? tariff->per_piece[item] * (double)low + tariff->per_item[item]
                              : tariff->per_piece[item] * (double)made + tariff->per_item[item] / 2;
    }
    return profit;
}

struct pattern pricer_best_run(struct pricer *pricer, const struct tariff *tariff,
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
    double most = tariff_profit(tariff, problem, &trial);
    for (int corner = 0; corner < 2 * pattern->size; corner++) {
        const struct cut *cut = &pattern->cuts[corner / 2];
        int64_t completing = ceil_div(problem->low[cut->item], cut->pieces);
        trial.count = max64(problem->min_run, min64(longest, completing - corner % 2));
        double profit = tariff_profit(tariff, problem, &trial);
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
