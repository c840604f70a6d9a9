#include "search/lns/supply.h"

enum { STOCK_WORK = 2, CUT_WORK = 5 };

int supply_draw(const struct draft *draft, int item, struct random *random)
{
    const struct problem *problem = draft->problem;
    int first = random_index(random, problem->stock_count);
    for (int k = 0; k < problem->stock_count; k++) {
        int stock = (first + k) % problem->stock_count;
        if (problem->stocks[stock].capacity >= problem->width[item] &&
            supply_left(draft, stock) >= problem->min_run) {
            return stock;
        }
    }
    return -1;
}

static bool is_cheaper(const struct stock *a, const struct stock *b, bool roomy)
{
    return a->weight != b->weight ? a->weight < b->weight
           : roomy                ? a->capacity > b->capacity
                                  : a->capacity < b->capacity;
}

/* `worths` may be NULL. */
static bool move_to_cheapest(const struct draft *draft, const double *worths, bool roomy,
                             struct pattern *run, struct budget *budget)
{
    const struct problem *problem = draft->problem;
    const struct stock *stocks = problem->stocks;
    int64_t width = pattern_width(problem, run);
    int best = -1;
    for (int s = 0; s < problem->stock_count; s++) {
        if (stocks[s].capacity >= width && supply_left(draft, s) >= run->count &&
            (best < 0 || (worths && worths[s] != worths[best]
                              ? worths[s] < worths[best]
                              : is_cheaper(&stocks[s], &stocks[best], roomy)))) {
            best = s;
        }
    }
    budget_spend(budget, STOCK_WORK * (int64_t)problem->stock_count);
    run->stock = best;
    return best >= 0;
}

bool supply_cheapest(const struct draft *draft, const double *worths, struct pattern *run,
                     struct budget *budget)
{
    return move_to_cheapest(draft, worths, false, run, budget);
}

/* Spreads the lacks over that many objects, and returns whether they fit. */
static bool spread(const struct problem *problem, const struct cut *lacks, int64_t frequency,
                   struct pattern *run, struct budget *budget)
{
    int64_t pieces = 0;
    for (int c = 0; c < run->size; c++) {
        run->cuts[c] = (struct cut){lacks[c].item, ceil_div(lacks[c].pieces, frequency)};
        pieces += run->cuts[c].pieces;
    }
    run->count = frequency;
    budget_spend(budget, CUT_WORK * (int64_t)(run->size + 1));
    return pieces <= problem->max_pieces &&
           pattern_width(problem, run) <= problem->stocks[run->stock].capacity;
}

bool supply_close(const struct draft *draft, const struct cut *lacks, bool roomy,
                  struct pattern *run, struct budget *budget)
{
    const struct problem *problem = draft->problem;
    int count = run->size;
    int stock = run->stock;
    int64_t enough = problem->min_run;
    double width = 0;
    for (int c = 0; c < count; c++) {
        enough = max64(enough, lacks[c].pieces);
        width += (double)lacks[c].pieces * (double)problem->width[lacks[c].item];
    }
    if (!spread(problem, lacks, enough, run, budget)) {
        return false;
    }
    int64_t too_few =
        max64(problem->min_run, (int64_t)(width / (double)problem->stocks[stock].capacity)) - 1;
    while (enough - too_few > 1) {
        int64_t frequency = too_few + (enough - too_few) / 2;
        *(spread(problem, lacks, frequency, run, budget) ? &enough : &too_few) = frequency;
    }
    spread(problem, lacks, enough, run, budget);
    for (int c = 0; c < count; c++) {
        int item = lacks[c].item;
        if (capped_mul(run->cuts[c].pieces, enough) > problem->high[item] - draft->made[item]) {
            return false;
        }
    }
    return move_to_cheapest(draft, NULL, roomy, run, budget) && pattern_allowed(problem, run);
}
