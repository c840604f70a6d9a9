#include "smooth/setups/pricing.h"

#include <math.h>

double run_profit(const struct remainder *remainder, const struct smoothed_duals *duals,
                  const struct pattern *run)
{
    double frequency = (double)run->count;
    double profit = -duals->object[remainder->stock_row[run->stock]] * frequency - duals->setup;
    for (int c = 0; c < run->size; c++) {
        int item = run->cuts[c].item;
        int row = remainder->item_row[item];
        double made = frequency * (double)run->cuts[c].pieces;
        profit += row < 0 ? 0 : duals->piece[row] * run_covers(remainder, duals, item, made);
    }
    return profit;
}

/* Under min_used the pieces of no use may be needed to fill the pattern. */
static void drop_useless(const struct remainder *remainder, struct pattern *run, int64_t frequency)
{
    int kept = 0;
    if (remainder->problem->min_used > 0) {
        return;
    }
    for (int c = 0; c < run->size; c++) {
        struct cut cut = run->cuts[c];
        cut.pieces = min64(cut.pieces, ceil_div(remainder->wanted[cut.item], frequency));
        run->cuts[kept] = cut;
        kept += cut.pieces > 0;
    }
    run->size = kept;
}

bool run_fit(const struct remainder *remainder, const struct smoothed_duals *duals,
             struct pattern *run, struct budget *budget)
{
    int64_t least = remainder->problem->min_run;
    drop_useless(remainder, run, least);
    int64_t most = remainder_most_repeats(remainder, run);
    if (most < least || remainder->stock_row[run->stock] < 0) {
        return false;
    }
    struct pattern trial = *run;
    double best = -HUGE_VAL;
    for (int c = 0; c < run->size; c++) {
        struct cut cut = run->cuts[c];
        int64_t wanted = remainder->wanted[cut.item];
        int64_t last = remainder->item_row[cut.item] < 0 ? -1 : ceil_div(wanted, cut.pieces);
        for (int64_t corner = wanted / cut.pieces; corner <= last; corner++) {
            trial.count = max64(least, min64(most, corner));
            double profit = run_profit(remainder, duals, &trial);
            if (profit > best) {
                best = profit;
                run->count = trial.count;
            }
        }
    }
    budget_spend(budget, 30 + (int64_t)run->size * (30 + 2 * run->size));
    if (best == -HUGE_VAL) {
        return false;
    }
    drop_useless(remainder, run, run->count);
    return true;
}

/* The frequency at which some pieces finish a random item; few pieces are likelier than many. */
static int64_t random_corner(const struct remainder *remainder, int stock, struct random *random)
{
    const struct problem *problem = remainder->problem;
    int item = remainder->items[random_index(random, remainder->item_count)];
    int64_t wanted = remainder->wanted[item];
    int64_t fitting = problem->stocks[stock].capacity / problem->width[item];
    double draw = random_unit(random);
    int64_t pieces = 1 + (int64_t)(draw * draw * (double)min64(fitting, wanted));
    int64_t corner = min64(ceil_div(wanted, pieces), remainder->allowed[item] / pieces);
    return max64(problem->min_run, min64(corner, remainder->available[stock]));
}

/* Under min_used, items with no row are on offer too, for nothing. */
static int list_offers(const struct remainder *remainder, const struct smoothed_duals *duals,
                       int64_t frequency, struct offer offers[QUICK_ITEMS])
{
    const struct problem *problem = remainder->problem;
    int count = 0;
    for (; count < remainder->item_count; count++) {
        int item = remainder->items[count];
        int64_t wanted = remainder->wanted[item];
        int64_t full = (wanted - 1) / frequency;
        double each = duals->piece[count] * (double)frequency * (1 - duals->forfeit[count]);
        offers[count] =
            (struct offer){.item = item,
                           .most = remainder->allowed[item] / frequency,
                           .full = full,
                           .each = each,
                           .last = duals->piece[count] * (double)wanted - each * (double)full};
    }
    for (int i = problem->m - 1; problem->min_used > 0 && i >= 0 && count < QUICK_ITEMS; i--) {
        offers[count] = offer_linear(i, remainder->allowed[i] / frequency, 0);
        count += remainder->item_row[i] < 0 && offers[count].most > 0;
    }
    return count;
}

struct pattern run_price(const struct remainder *remainder, const struct smoothed_duals *duals,
                         struct quick *quick, struct random *random, struct budget *budget)
{
    struct offer offers[QUICK_ITEMS];
    int stock = remainder->stocks[random_index(random, remainder->stock_count)];
    int count = list_offers(remainder, duals, random_corner(remainder, stock, random), offers);
    struct pattern run = quick_pack(quick, stock, offers, count, 0, budget).pattern;
    return run_fit(remainder, duals, &run, budget) ? run : (struct pattern){0};
}
