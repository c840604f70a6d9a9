#include "search/lns/supply.h"

enum { STOCK_WORK = 3, CUT_WORK = 5 };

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

static bool is_cheaper(const struct stock *a, const struct stock *b)
{
    return a->weight != b->weight ? a->weight < b->weight : a->capacity < b->capacity;
}

bool supply_cheapest(const struct draft *draft, struct pattern *pattern, struct budget *budget)
{
    const struct problem *problem = draft->problem;
    const struct stock *stocks = problem->stocks;
    int64_t width = pattern_width(problem, pattern);
    int best = -1;
    for (int s = 0; s < problem->stock_count; s++) {
        if (stocks[s].capacity >= width && supply_left(draft, s) >= pattern->count &&
            (best < 0 || is_cheaper(&stocks[s], &stocks[best]))) {
            best = s;
        }
    }
    budget_spend(budget, STOCK_WORK * (int64_t)problem->stock_count);
    pattern->stock = best;
    return best >= 0;
}

/* Spreads the lacks over that many objects, and returns whether they fit. */
static bool spread(const struct problem *problem, const struct cut *lacks, int64_t runs,
                   struct pattern *pattern, struct budget *budget)
{
    int64_t pieces = 0;
    for (int c = 0; c < pattern->size; c++) {
        pattern->cuts[c] = (struct cut){lacks[c].item, ceil_div(lacks[c].pieces, runs)};
        pieces += pattern->cuts[c].pieces;
    }
    pattern->count = runs;
    budget_spend(budget, CUT_WORK * (int64_t)(pattern->size + 1));
    return pieces <= problem->max_pieces &&
           pattern_width(problem, pattern) <= problem->stocks[pattern->stock].capacity;
}

bool supply_close(const struct draft *draft, const struct cut *lacks, int count, int stock,
                  struct pattern *pattern, struct budget *budget)
{
    const struct problem *problem = draft->problem;
    int64_t enough = problem->min_run;
    double width = 0;
    for (int c = 0; c < count; c++) {
        enough = max64(enough, lacks[c].pieces);
        width += (double)lacks[c].pieces * (double)problem->width[lacks[c].item];
    }
    *pattern = (struct pattern){stock, count, pattern->cuts, 0};
    if (!spread(problem, lacks, enough, pattern, budget)) {
        return false;
    }
    int64_t too_few =
        max64(problem->min_run, (int64_t)(width / (double)problem->stocks[stock].capacity)) - 1;
    while (enough - too_few > 1) {
        int64_t runs = too_few + (enough - too_few) / 2;
        *(spread(problem, lacks, runs, pattern, budget) ? &enough : &too_few) = runs;
    }
    spread(problem, lacks, enough, pattern, budget);
    for (int c = 0; c < count; c++) {
        int item = lacks[c].item;
        if (capped_mul(pattern->cuts[c].pieces, enough) > problem->high[item] - draft->made[item]) {
            return false;
        }
    }
    return supply_cheapest(draft, pattern, budget) && pattern_allowed(problem, pattern);
}
