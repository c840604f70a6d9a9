#include "search/lns/rebuild.h"

#include <math.h>
#include <string.h>

#include "search/lns/supply.h"

enum { FILLERS = 24, WANT_WORK = 25, FEWEST_TRIES = 2, MOST_TRIES = 5 };

/* A piece's price lies between that of its width and its dual, and is then disturbed. */
static const double LEAST_DUAL_SHARE = 0.1;
static const double PRICE_NOISE = 0.04;
/* Finishing a length that fills a whole object earns up to this many setups. */
static const double LEAST_BONUS = 0.055;
static const double MOST_BONUS = 1.9;
static const double BONUS_NOISE = 0.1;
/* The share of the bonus that is paid piece by piece, and not on finishing. */
static const double ADVANCE = 0.15;
/* How often a pattern leans to few pieces of its focus, and so to a long run. */
static const double LONG_RUN_CHANCE = 0.85;
static const double PADDING_CHANCE = 0.2;

void rebuild_init(struct rebuild *rebuild, struct draft *draft, struct quick *quick,
                  struct random *random, struct budget *budget)
{
    const struct problem *problem = draft->problem;
    rebuild->draft = draft;
    rebuild->quick = quick;
    rebuild->random = random;
    rebuild->budget = budget;
    rebuild->capacity = problem_capacity(problem);
    rebuild->rate = HUGE_VAL;
    rebuild->whole = true;
    rebuild->want_count = 0;
    for (int s = 0; s < problem->stock_count; s++) {
        const struct stock *stock = &problem->stocks[s];
        if (stock->available > 0 && stock->capacity > 0) {
            rebuild->rate = fmin(rebuild->rate, stock->weight / (double)stock->capacity);
            rebuild->whole &= stock->weight == 1;
        }
    }
}

static bool is_wanted(const struct rebuild *rebuild, int item)
{
    for (int w = 0; w < rebuild->want_count; w++) {
        if (rebuild->wants[w].item == item) {
            return true;
        }
    }
    return false;
}

void rebuild_want(struct rebuild *rebuild, int item)
{
    const struct draft *draft = rebuild->draft;
    int64_t need = draft->problem->low[item] - draft->made[item];
    if (need <= 0 || rebuild->want_count == QUICK_ITEMS || is_wanted(rebuild, item)) {
        return;
    }
    int at = rebuild->want_count++;
    for (; at > 0 && rebuild->wants[at - 1].item > item; at--) {
        rebuild->wants[at] = rebuild->wants[at - 1];
    }
    rebuild->wants[at] = (struct want){
        .item = item, .need = need, .headroom = draft->problem->high[item] - draft->made[item]};
}

static double noise(struct rebuild *rebuild, double size)
{
    return 1 + size * (2 * random_unit(rebuild->random) - 1);
}

static double between(struct rebuild *rebuild, double low, double high)
{
    return low + (high - low) * random_unit(rebuild->random);
}

static void draw_prices(struct rebuild *rebuild)
{
    const struct steering *steering = &rebuild->steering;
    double dual_share = steering->prices ? between(rebuild, LEAST_DUAL_SHARE, 1) : 0;
    double spread = between(rebuild, 0, PRICE_NOISE);
    double bonus = steering->c2 * between(rebuild, LEAST_BONUS, MOST_BONUS);
    for (int w = 0; w < rebuild->want_count; w++) {
        struct want *want = &rebuild->wants[w];
        double width = (double)rebuild->draft->problem->width[want->item];
        double plain = rebuild->rate * width;
        want->floor = steering->prices ? steering->prices[want->item] : plain;
        want->price =
            steering->c1 * (plain + dual_share * (want->floor - plain)) * noise(rebuild, spread);
        want->bonus = bonus * plain / (rebuild->rate * (double)rebuild->capacity) *
                      noise(rebuild, BONUS_NOISE);
    }
}

static double cost_of(const struct rebuild *rebuild, const struct pattern *pattern)
{
    double weight = rebuild->draft->problem->stocks[pattern->stock].weight;
    return rebuild->steering.c1 * weight * (double)pattern->count + rebuild->steering.c2;
}

static struct offer offer_for(const struct want *want, int64_t runs)
{
    int64_t full = (want->need - 1) / runs;
    int64_t most = want->headroom > INT64_MAX / 2 ? ANLCP_UNLIMITED : want->headroom / runs;
    double share = ADVANCE * want->bonus / (double)want->need;
    return (struct offer){.item = want->item,
                          .most = most,
                          .full = full,
                          .each = (want->price + share) * (double)runs,
                          .last = (want->price + share) * (double)(want->need - full * runs) +
                                  (1 - ADVANCE) * want->bonus};
}

/* Under min_used, pieces that nobody lacks may have to fill a pattern up. */
static int add_fillers(struct rebuild *rebuild, int count, int64_t runs)
{
    const struct draft *draft = rebuild->draft;
    int m = draft->problem->m;
    int first = random_index(rebuild->random, m);
    for (int tried = 0; tried < m && tried < FILLERS && count < QUICK_ITEMS; tried++) {
        int item = (first + tried) % m;
        int64_t most = (draft->problem->high[item] - draft->made[item]) / runs;
        if (most > 0 && !is_wanted(rebuild, item)) {
            rebuild->offers[count++] = offer_linear(item, most, 0);
        }
    }
    return count;
}

/* A pattern around one of the wants, mostly a long one, on a run that finishes it where the rules
 * allow. */
static struct packing draw_pattern(struct rebuild *rebuild)
{
    const struct problem *problem = rebuild->draft->problem;
    struct random *random = rebuild->random;
    int focus = random_index(random, rebuild->want_count);
    focus = (int)min64(focus, random_index(random, rebuild->want_count));
    const struct want *want = &rebuild->wants[focus];
    int stock = supply_draw(rebuild->draft, want->item, random);
    if (stock < 0) {
        return (struct packing){0};
    }
    int64_t most =
        min64(problem->stocks[stock].capacity / problem->width[want->item], problem->max_pieces);
    int64_t useful = ceil_div(want->need, problem->min_run);
    /* Under min_used, its own surplus may be all that can fill the pattern up. */
    bool padded = problem->min_used > 0 && random_unit(random) < PADDING_CHANCE;
    most = min64(most, padded ? max64(useful, want->headroom / problem->min_run) : useful);
    int64_t pieces = random_between(random, 1, most);
    if (random_unit(random) < LONG_RUN_CHANCE) {
        pieces = random_between(random, 1, pieces);
    }
    int64_t runs = max64(problem->min_run, ceil_div(want->need, pieces));
    runs = min64(min64(runs, want->headroom / pieces), supply_left(rebuild->draft, stock));
    if (runs < problem->min_run) {
        return (struct packing){0};
    }
    int count = 0;
    rebuild->offers[count++] = offer_for(want, runs);
    for (int w = 0; w < rebuild->want_count; w++) {
        if (w != focus) {
            rebuild->offers[count++] = offer_for(&rebuild->wants[w], runs);
        }
    }
    if (problem->min_used > 0) {
        count = add_fillers(rebuild, count, runs);
    }
    struct packing packing =
        quick_pack(rebuild->quick, stock, rebuild->offers, count, pieces, rebuild->budget);
    packing.pattern.count = runs;
    return packing;
}

static void store(struct pattern *to, struct cut *cuts, const struct pattern *pattern)
{
    memcpy(cuts, pattern->cuts, (size_t)pattern->size * sizeof *cuts);
    *to = *pattern;
    to->cuts = cuts;
}

/* Puts the best of a few patterns at `step`; false if there was none. */
static bool choose_pattern(struct rebuild *rebuild, int step, int tries)
{
    double best = -HUGE_VAL;
    for (int t = 0; t < tries; t++) {
        struct packing packing = draw_pattern(rebuild);
        if (packing.pattern.size == 0 ||
            !supply_cheapest(rebuild->draft, &packing.pattern, rebuild->budget)) {
            continue;
        }
        double cost = cost_of(rebuild, &packing.pattern);
        double merit = packing.value / cost;
        if (merit > best) {
            best = merit;
            store(&rebuild->patterns[step], rebuild->cuts[step], &packing.pattern);
        }
    }
    return best > -HUGE_VAL;
}

static void take_pattern(struct rebuild *rebuild, const struct pattern *pattern)
{
    struct draft *draft = rebuild->draft;
    draft_count(draft, pattern, pattern->count);
    int kept = 0;
    for (int w = 0; w < rebuild->want_count; w++) {
        struct want want = rebuild->wants[w];
        int64_t need = draft->problem->low[want.item] - draft->made[want.item];
        want.headroom = draft->problem->high[want.item] - draft->made[want.item];
        want.bonus *= 1 - ADVANCE * (double)(want.need - need) / (double)want.need;
        want.need = need;
        if (need > 0) {
            rebuild->wants[kept++] = want;
        }
    }
    rebuild->want_count = kept;
}

/* The least that the wants can cost in material, and the fewest patterns that they need. */
static double least_material(const struct rebuild *rebuild, int *patterns)
{
    double by_price = 0;
    double by_width = 0;
    int64_t one_of_each = 0;
    int wide_items = 0;
    for (int w = 0; w < rebuild->want_count; w++) {
        const struct want *want = &rebuild->wants[w];
        int64_t width = rebuild->draft->problem->width[want->item];
        by_price += want->floor * (double)want->need;
        by_width += (double)width * (double)want->need;
        one_of_each += width;
        wide_items += 2 * width > rebuild->capacity;
    }
    *patterns = (int)max64(wide_items, ceil_div(one_of_each, rebuild->capacity));
    double material = by_price > by_width * rebuild->rate ? by_price : by_width * rebuild->rate;
    return rebuild->steering.c1 * (rebuild->whole ? ceil(material - 1e-6) : material);
}

/* The one pattern that cuts all the wants on the shortest run of some stock. */
static bool close_wants(struct rebuild *rebuild, struct pattern *pattern)
{
    struct cut lacks[QUICK_ITEMS];
    for (int w = 0; w < rebuild->want_count; w++) {
        lacks[w] = (struct cut){rebuild->wants[w].item, rebuild->wants[w].need};
    }
    int stock = supply_draw(rebuild->draft, rebuild->wants[0].item, rebuild->random);
    return stock >= 0 && supply_close(rebuild->draft, lacks, rebuild->want_count, stock, pattern,
                                      rebuild->budget);
}

bool rebuild_run(struct rebuild *rebuild, double most_cost, bool partial)
{
    const struct problem *problem = rebuild->draft->problem;
    double c2 = rebuild->steering.c2;
    struct pattern closing = {.cuts = rebuild->cuts[REBUILD_PATTERNS]};
    struct pattern best_closing = {0};
    int closed_at = -1;
    int step = 0;
    double cost = 0;
    int tries = (int)random_between(rebuild->random, FEWEST_TRIES, MOST_TRIES);
    draw_prices(rebuild);
    while (rebuild->want_count > 0 && step < REBUILD_PATTERNS) {
        int patterns = 0;
        double least = cost + least_material(rebuild, &patterns);
        budget_spend(rebuild->budget, WANT_WORK * (int64_t)rebuild->want_count);
        if (patterns == 1 && least + c2 <= most_cost) {
            if (close_wants(rebuild, &closing) && cost + cost_of(rebuild, &closing) <= most_cost) {
                rebuild->cost = cost + cost_of(rebuild, &closing);
                most_cost = rebuild->cost * (1 - 1e-12);
                closed_at = step;
                store(&best_closing, rebuild->cuts[REBUILD_PATTERNS + 1], &closing);
            }
        }
        patterns = patterns == 1 && problem->min_used == 0 ? 2 : patterns;
        bool hopeless = least + c2 * patterns > most_cost;
        if ((hopeless && (!partial || closed_at >= 0)) || !choose_pattern(rebuild, step, tries)) {
            break;
        }
        cost += cost_of(rebuild, &rebuild->patterns[step]);
        take_pattern(rebuild, &rebuild->patterns[step++]);
    }
    for (int p = 0; p < step; p++) {
        draft_count(rebuild->draft, &rebuild->patterns[p], -rebuild->patterns[p].count);
    }
    bool complete = rebuild->want_count == 0 && cost <= most_cost;
    rebuild->want_count = 0;
    if (complete || closed_at < 0) {
        rebuild->count = step;
        rebuild->cost = cost;
        return complete;
    }
    rebuild->patterns[closed_at] = best_closing;
    rebuild->count = closed_at + 1;
    return true;
}
