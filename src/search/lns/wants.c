#include "search/lns/wants.h"

#include "search/lns/tuning.h"

/* The duals' mean for a unit of width. They include what a scarce stock is worth above its price.
 */
static double dual_rate(const struct problem *problem, const double *duals)
{
    double value = 0;
    double width = 1;
    for (int i = 0; i < problem->m; i++) {
        value += duals[i] * (double)problem->low[i];
        width += (double)problem->width[i] * (double)problem->low[i];
    }
    return value / width;
}

void wants_value(struct wants *wants, const struct solver *solver, const struct energy *energy)
{
    const struct problem *problem = solver->problem;
    wants->duals = solver->impossible || energy->scarce ? NULL : solver->prices;
    wants->duals_bound = !(problem_features(problem) & FEATURE_LIMITED_STOCK);
    wants->capacity = (int64_t)energy->capacity;
    wants->least_rate = HUGE_VAL;
    wants->whole = true;
    wants->on_hand = problem->tiers ? HUGE_VAL : 0;
    for (int s = 0; s < problem->stock_count; s++) {
        const struct stock *stock = &problem->stocks[s];
        if (stock->available > 0 && stock->capacity > 0) {
            wants->least_rate = fmin(wants->least_rate, stock->weight / (double)stock->capacity);
            wants->whole &= stock->weight == 1;
            wants->on_hand += (double)stock->available * (double)stock->capacity;
        }
    }
    wants->rate = wants->least_rate;
    if (wants->duals && !wants->duals_bound && problem->stock_count > 1) {
        wants->rate = fmax(wants->rate, 0.95 * dual_rate(problem, wants->duals));
    }
    if (energy->scarce || !(wants->rate > 0) || isinf(wants->rate)) {
        wants->rate = 1 / (energy->rates.material * energy->capacity);
    }
    for (int s = 0; s < problem->stock_count; s++) {
        const struct stock *stock = &problem->stocks[s];
        double by_width = wants->rate * (double)stock->capacity;
        bool counted = stock->available != ANLCP_UNLIMITED;
        wants->worths[s] = energy->scarce ? (counted ? by_width : 0.1 * by_width)
                           : counted      ? fmax(stock->weight, by_width)
                                          : stock->weight;
    }
}

static double between(const struct wants *wants, double low, double high)
{
    return low + (high - low) * random_unit(wants->random);
}

void wants_begin(struct wants *wants, const struct energy *energy)
{
    const struct problem *problem = energy->problem;
    wants->count = wants->open = 0;
    wants->rates = energy_rates(energy);
    wants->dual_share = wants->duals ? between(wants, LEAST_DUAL_SHARE, 1) : 0;
    wants->spread = between(wants, 0, PRICE_NOISE);
    wants->bonus = wants->rates.setup * between(wants, LEAST_BONUS, MOST_BONUS);
    wants->exact = aim_gathers(energy->aim) && random_unit(wants->random) < EXACT_CHANCE;
    if (aim_gathers(energy->aim)) {
        /* Full objects matter most, so the noise must not be worth more than an offcut. */
        double noise = random_unit(wants->random);
        wants->dual_share = 0;
        wants->spread = fmin(0.5, TRIM_NOISE * energy->offcut * noise * noise * noise);
        wants->bonus = fmin(wants->bonus, energy->offcut);
    }
    if (energy->aim == AIM_WITHIN && problem->max_setups != ANLCP_UNLIMITED) {
        wants->rates.setup += between(wants, 0, (double)wants->draft->totals.objects + 1);
    }
}

bool wants_has(const struct wants *wants, int item)
{
    for (int w = 0; w < wants->count; w++) {
        if (wants->list[w].item == item) {
            return true;
        }
    }
    return false;
}

/* How much more than its length the item's next piece counts, for its priority. */
static double urgency(const struct draft *draft, int item)
{
    const struct problem *problem = draft->problem;
    return !problem->tiers
               ? 1
               : fmin(MOST_URGENCY, objective_piece_value(problem, item, draft->made[item]) /
                                        (double)(problem->width[item] - problem->kerf));
}

struct want wants_price(const struct wants *wants, int item)
{
    const struct draft *draft = wants->draft;
    const struct problem *problem = draft->problem;
    int64_t need = problem->low[item] - draft->made[item];
    double width = (double)problem->width[item];
    double plain = wants->rate * width;
    double dual = wants->duals ? wants->duals[item] : plain;
    struct want want = {.item = item,
                        .need = need,
                        .headroom = wants->exact ? need : problem->high[item] - draft->made[item],
                        .floor = wants->duals && wants->duals_bound ? dual : 0,
                        .tied = true};
    want.price = wants->rates.material * (plain + wants->dual_share * (dual - plain)) *
                 urgency(draft, item) * between(wants, 1 - wants->spread, 1 + wants->spread);
    /* The dual also tells how much of a pattern the length takes up, unless min_used distorts it.
     */
    double size =
        problem->min_used > 0 ? width : width + wants->dual_share * (dual / wants->rate - width);
    want.bonus = wants->bonus * size / (double)wants->capacity *
                 between(wants, 1 - BONUS_NOISE, 1 + BONUS_NOISE);
    return want;
}

void wants_add(struct wants *wants, int item)
{
    if (wants->draft->made[item] >= wants->draft->problem->low[item] ||
        wants->count == QUICK_ITEMS || wants_has(wants, item)) {
        return;
    }
    int at = wants->count++;
    for (; at > 0 && wants->list[at - 1].item > item; at--) {
        wants->list[at] = wants->list[at - 1];
    }
    wants->list[at] = wants_price(wants, item);
}

struct offer want_offer(const struct want *want, int64_t frequency)
{
    int64_t full = (want->need - 1) / frequency;
    int64_t most = want->headroom > INT64_MAX / 2 ? ANLCP_UNLIMITED : want->headroom / frequency;
    double price = want->price + ADVANCE * want->bonus / (double)want->need;
    return (struct offer){.item = want->item,
                          .most = most,
                          .full = full,
                          .each = price * (double)frequency,
                          .last = price * (double)(want->need - full * frequency) +
                                  (1 - ADVANCE) * want->bonus};
}

void want_take(struct want *want, int64_t pieces)
{
    want->open = true;
    want->bonus *= 1 - ADVANCE * (double)pieces / (double)want->need;
    want->need -= pieces;
    want->headroom -= pieces;
}

void wants_update(struct wants *wants)
{
    const struct draft *draft = wants->draft;
    int kept = 0;
    for (int w = 0; w < wants->count; w++) {
        struct want *want = &wants->list[w];
        int64_t cut = want->need - (draft->problem->low[want->item] - draft->made[want->item]);
        if (cut > 0) {
            wants->open += want_rise(want, cut);
            want_take(want, cut);
        }
        if (want->need > 0) {
            wants->list[kept++] = *want;
        }
    }
    wants->count = kept;
}

void wants_give_up(struct wants *wants, int index)
{
    wants->open -= wants->list[index].open && !wants->list[index].ahead;
    for (wants->count--; index < wants->count; index++) {
        wants->list[index] = wants->list[index + 1];
    }
}

void wants_close_stacks(struct wants *wants)
{
    for (int w = wants->count - 1; w >= 0 && wants->open > wants->draft->problem->max_open; w--) {
        if (wants->list[w].open && !wants->list[w].ahead) {
            wants_give_up(wants, w);
        }
    }
}

int wants_open_after(const struct wants *wants, const struct pattern *run)
{
    int open = wants->open;
    for (int w = 0, c = 0; w < wants->count && c < run->size;) {
        int item = wants->list[w].item;
        int other = run->cuts[c].item;
        if (item == other) {
            open += want_rise(&wants->list[w], capped_mul(run->cuts[c].pieces, run->count));
        }
        w += item <= other;
        c += item >= other;
    }
    return open;
}
