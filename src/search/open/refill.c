#include "search/open/refill.h"

#include <math.h>

#include "search/lns/supply.h"
#include "search/open/filling.h"

enum { NEED_WORK = 30, RUN_WORK = 150 };

static const double MOST_BONUS = 2;    /* in setups, for finishing a length as long as the stock */
static const double NO_CLOSING = 0.15; /* a chance: two runs may be cheaper than one that will do */
static const double PRICE_NOISE = 0.025;
static const double BONUS_NOISE = 0.1;

static double noise(struct filling *filling, double size)
{
    return 1 + size * (2 * random_unit(filling->job->random) - 1);
}

static double floor_of(const struct filling *filling, int item)
{
    const double *prices = filling->job->prices;
    return prices ? prices[item] : filling->rate * (double)filling->problem->width[item];
}

/* The runs between a gap and the item's nearest one. */
static int64_t distance(struct reach reach, int gap)
{
    return reach.first > reach.last
               ? 0
               : max64(0, max64((int64_t)reach.first - gap, (int64_t)gap - 1 - reach.last));
}

/* Takes lacking items on, until the needs are as many as the breadth. */
static void top_up(struct filling *filling)
{
    const struct refill *job = filling->job;
    while (filling->count < job->breadth && filling->next_item < job->item_count) {
        int item = job->items[filling->next_item++];
        struct reach reach = job->stretch->reach[item];
        int64_t nearer =
            filling->last ? 1 : distance(reach, job->gaps[1]) - distance(reach, job->gaps[0]);
        if (filling_lack(filling, item) == 0 || nearer < 0) {
            continue;
        }
        double plain = filling->rate * (double)filling->problem->width[item];
        double price = plain + filling->dual_share * (floor_of(filling, item) - plain);
        double size = (double)filling->problem->width[item] / (double)filling->capacity;
        struct need need = {.item = item,
                            .pieces = filling_lack(filling, item),
                            .open = reach_behind(reach, filling->gap),
                            .ahead = reach_ahead(reach, filling->gap),
                            .tied = nearer > 0};
        need.price = job->c1 * price * noise(filling, filling->spread);
        need.bonus = filling->bonus * size * noise(filling, BONUS_NOISE);
        filling->open += need.open && !need.ahead;
        int at = filling->count++;
        for (; at > 0 && filling->needs[at - 1].item > item; at--) {
            filling->needs[at] = filling->needs[at - 1];
        }
        filling->needs[at] = need;
    }
}

/* The one pattern that cuts all the needs on a short run, if it is cheap enough. */
static bool close_gap(struct filling *filling, struct pattern *pattern)
{
    const struct refill *job = filling->job;
    if (!filling->last || filling->count == 0 || filling->next_item < job->item_count ||
        random_unit(job->random) < NO_CLOSING) {
        return false;
    }
    struct cut lacks[REFILL_NEEDS];
    for (int n = 0; n < filling->count; n++) {
        lacks[n] = (struct cut){filling->needs[n].item, filling->needs[n].pieces};
    }
    *pattern = (struct pattern){.cuts = filling->best_cuts};
    int stock = supply_draw(job->draft, lacks[0].item, job->random);
    return stock >= 0 &&
           supply_close(job->draft, lacks, filling->count, stock, pattern, job->budget) &&
           filling->cost + filling_cost(filling, pattern) <= filling->most_cost;
}

static bool take_pattern(struct filling *filling, const struct pattern *pattern)
{
    struct refill *job = filling->job;
    if (!solution_append(&job->runs, pattern)) {
        return false;
    }
    filling->cost += filling_cost(filling, pattern);
    filling->open = filling_open_after(filling, pattern);
    draft_count(job->draft, pattern, pattern->count);
    int kept = 0;
    for (int n = 0; n < filling->count; n++) {
        struct need need = filling->needs[n];
        int64_t pieces = filling_lack(filling, need.item);
        filling->least -= floor_of(filling, need.item) * (double)(need.pieces - pieces);
        need.open |= pieces < need.pieces;
        need.pieces = pieces;
        filling->needs[kept] = need;
        kept += pieces > 0;
    }
    filling->count = kept;
    return true;
}

static bool is_hopeless(const struct filling *filling, int runs)
{
    double material = filling->whole ? ceil(filling->least - 1e-6) : filling->least;
    return filling->cost + filling->job->c1 * material + filling->job->c2 * runs >
           filling->most_cost;
}

static bool fill_gap(struct filling *filling, int index)
{
    struct refill *job = filling->job;
    filling->last = index == job->gap_count - 1;
    filling->gap = job->gaps[index];
    filling->open = job->stretch->open[filling->gap];
    filling->next_item = filling->count = 0;
    for (top_up(filling); filling->count > 0; top_up(filling)) {
        if (!budget_spend(job->budget, RUN_WORK + NEED_WORK * (int64_t)filling->count) ||
            job->runs.size == job->most_runs || is_hopeless(filling, 1)) {
            break;
        }
        struct pattern pattern;
        if (!close_gap(filling, &pattern)) {
            if (filling->last && filling->problem->min_used == 0 &&
                filling->problem->stock_count == 1 && is_hopeless(filling, 2)) {
                break;
            }
            pattern = filling_choose(filling);
        }
        if (pattern.size == 0) {
            break;
        }
        if (!take_pattern(filling, &pattern)) {
            return false;
        }
    }
    return true;
}

bool refill_run(struct refill *refill, double most_cost)
{
    const struct problem *problem = refill->draft->problem;
    struct filling filling = {
        .job = refill, .problem = problem, .rate = HUGE_VAL, .whole = true, .most_cost = most_cost};
    for (int s = 0; s < problem->stock_count; s++) {
        const struct stock *stock = &problem->stocks[s];
        if (stock->available > 0 && stock->capacity > 0) {
            filling.rate = fmin(filling.rate, stock->weight / (double)stock->capacity);
            filling.whole &= stock->weight == 1;
            filling.capacity = max64(filling.capacity, stock->capacity);
        }
    }
    for (int k = 0; k < refill->item_count; k++) {
        filling.least +=
            floor_of(&filling, refill->items[k]) * (double)filling_lack(&filling, refill->items[k]);
    }
    budget_spend(refill->budget,
                 RUN_WORK + NEED_WORK * (int64_t)refill->item_count + problem->stock_count);
    filling.dual_share = random_unit(refill->random);
    filling.spread = PRICE_NOISE * random_unit(refill->random);
    filling.bonus = MOST_BONUS * refill->c2 * random_unit(refill->random);
    bool enough = fill_gap(&filling, 0);
    refill->split = refill->runs.size;
    return enough && (refill->gap_count == 1 || fill_gap(&filling, 1));
}
