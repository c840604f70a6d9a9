#include "search/store/exchange.h"

enum { MOST_TAKEN = 5, MOST_UNCUT = 24, MOST_SPARES = 64, PROPOSALS = 24, NEIGHBOURS = 5 };

/* Stocks that have objects outside the rest of the plan. */
struct spares {
    int size;
    int stocks[MOST_SPARES + MOST_TAKEN];
};

static bool affordable(const struct allowance *limits, double cost)
{
    return limits->below ? cost_below(cost, limits->cost) : !cost_below(limits->cost, cost);
}

bool exchange_within(const struct walk *walk, const struct allowance *limits)
{
    return affordable(limits, walk_cost(walk)) && walk->objects <= limits->objects &&
           walk->plan.size <= limits->setups && (walk->remnant <= 0 || walk->holders > 0);
}

/* Under max_open, pieces can only move between runs that are cut soon after one another. */
static int draw_pattern(struct walk *walk)
{
    if (!walk_sequenced(walk) || walk->group.lineup.size == 0 || random_unit(&walk->random) < 0.2) {
        return random_index(&walk->random, walk->plan.size);
    }
    int first = walk->members[0];
    return (int)random_between(&walk->random, max64(0, first - NEIGHBOURS),
                               min64(walk->plan.size - 1, first + NEIGHBOURS));
}

static int most_wasteful(struct walk *walk, int64_t draws)
{
    int best = 0;
    int64_t most = -1;
    for (; draws > 0; draws--) {
        int p = draw_pattern(walk);
        const struct pattern *pattern = &walk->plan.patterns[p];
        int64_t waste =
            walk->problem->stocks[pattern->stock].capacity - pattern_width(walk->problem, pattern);
        if (waste > most && !walk_has(walk, p)) {
            best = p;
            most = waste;
        }
        walk->work += 12 + pattern->size;
    }
    return best;
}

/* A whole run, or a part that leaves a run long enough. */
static int64_t objects_to_take(struct walk *walk, int64_t count, bool whole)
{
    int64_t least = walk->problem->min_run;
    if (whole || count < 2 * least) {
        return count;
    }
    return random_unit(&walk->random) < 0.8 ? least
                                            : random_between(&walk->random, least, count - least);
}

static void want_uncut(struct walk *walk)
{
    const struct problem *problem = walk->problem;
    int item = random_index(&walk->random, problem->m);
    if (problem->min_used > 0) {
        walk_want(walk, item); /* surplus may be the way to reach min_used */
    }
    /* Each length that is begun may be one too many for max_open. */
    int most = walk_sequenced(walk) ? MOST_UNCUT >> random_index(&walk->random, 6) : MOST_UNCUT;
    int seen = 0;
    for (int found = 0; seen < problem->m && found < most; seen++) {
        if (walk->made[item] < problem->low[item]) {
            walk_want(walk, item);
            found++;
        }
        item = item + 1 < problem->m ? item + 1 : 0;
    }
    walk->work += seen;
}

void exchange_pick(struct walk *walk)
{
    struct random *random = &walk->random;
    bool whole = random_unit(random) < (walk->problem->c2 > 0 ? 0.5 : 0.15);
    int64_t size = random_between(random, 1, random_between(random, 2, MOST_TAKEN));
    walk_open(walk);
    for (int64_t k = min64(size, walk->plan.size); k > 0; k--) {
        int64_t draws =
            random_bits(random) & 1 ? 1 : random_between(random, 1, min64(walk->plan.size, 100));
        int p = most_wasteful(walk, draws);
        walk_take(walk, p, objects_to_take(walk, walk->plan.patterns[p].count, whole));
    }
    want_uncut(walk);
    walk_close(walk, WALK_AS_ORDERED);
}

static void list_spares(struct walk *walk, struct spares *spares)
{
    const struct problem *problem = walk->problem;
    bool all = problem->stock_count <= MOST_SPARES;
    int draws = all ? problem->stock_count : MOST_SPARES;
    spares->size = 0;
    for (int draw = 0; draw < draws; draw++) {
        int s = all ? draw : random_index(&walk->random, problem->stock_count);
        if (walk->used[s] < problem->stocks[s].available &&
            problem->stocks[s].capacity >= problem->width[problem->m - 1]) {
            spares->stocks[spares->size++] = s;
        }
    }
    for (int run = 0; run < walk->group.lineup.size; run++) {
        spares->stocks[spares->size++] = walk->group.lineup.slots[run].stock;
    }
    walk->work += 4 * (int64_t)draws;
}

/* The plan's cost with the lineup in the group's place, unless patterns turn out equal. */
static double cost_with(const struct walk *walk, const struct lineup *lineup)
{
    const struct problem *problem = walk->problem;
    double material = walk->material + (lineup_material(problem, lineup) -
                                        lineup_material(problem, &walk->group.lineup));
    return problem->c1 * material + problem->c2 * (walk->plan.size - walk->emptied + lineup->size);
}

/* Gives the slot the longest stock that there is money for. */
static void lengthen(struct walk *walk, const struct allowance *limits, const struct spares *spares,
                     struct lineup *lineup, struct slot *slot)
{
    const struct problem *problem = walk->problem;
    double per_weight = problem->c1 * (double)slot->count;
    double others = cost_with(walk, lineup) - per_weight * problem->stocks[slot->stock].weight;
    struct slot best = {slot->stock, slot->count, 0};
    for (int k = 0; k < spares->size; k++) {
        const struct stock *stock = &problem->stocks[spares->stocks[k]];
        if (stock->capacity > best.capacity &&
            affordable(limits, others + per_weight * stock->weight)) {
            *slot = slot_of(problem, spares->stocks[k], slot->count);
            best = walk_affords(walk, lineup) ? *slot : best;
            walk->work += 30;
        }
    }
    *slot = slot_of(problem, best.stock, best.count);
    walk->work += 2 * (int64_t)spares->size;
}

/* Lengthens a run by many objects at once, if its stock and one of the wants allow. */
static void grow(struct walk *walk, struct slot *slot)
{
    if (walk->group.want_count > 0) {
        int64_t need = walk->group.wants[random_index(&walk->random, walk->group.want_count)].need;
        int64_t left = walk->problem->stocks[slot->stock].available - walk->used[slot->stock];
        int64_t most = min64(left, need - slot->count);
        slot->count += most > 0 ? random_between(&walk->random, 1, most) : 0;
    }
}

static void change_once(struct walk *walk, const struct spares *spares, struct lineup *lineup)
{
    const struct problem *problem = walk->problem;
    struct random *random = &walk->random;
    int stock = spares->stocks[random_index(random, spares->size)];
    double draw = random_unit(random);
    if (lineup->size == 0 || (draw < 0.15 && lineup->size < GROUP_RUNS)) {
        lineup->slots[lineup->size++] = slot_of(problem, stock, problem->min_run);
        return;
    }
    struct slot *slot = lineup_any(lineup, random);
    if (draw < 0.3) {
        slot->count--;
        if (slot->count < problem->min_run || draw < 0.2) {
            *slot = lineup->slots[--lineup->size];
        }
    } else if (draw < 0.34) {
        slot->count++;
    } else if (draw < 0.37) {
        grow(walk, slot);
    } else {
        *slot = slot_of(problem, stock, slot->count);
    }
}

static struct lineup draw_lineup(struct walk *walk, const struct allowance *limits,
                                 const struct spares *spares)
{
    struct random *random = &walk->random;
    struct lineup lineup = walk->group.lineup;
    if (lineup.size > 0 && random_bits(random) & 1) {
        int size = (int)max64(1, lineup.size + random_between(random, -1, 1));
        lineup = lineup_vary(&walk->group, size, random);
    }
    while (random_unit(random) < 0.65) {
        change_once(walk, spares, &lineup);
        walk->work += 20;
    }
    if (lineup.size > 0 && walk->problem->stock_count > 1 && random_bits(random) & 1) {
        lengthen(walk, limits, spares, &lineup, lineup_any(&lineup, random));
    }
    walk->work += 120;
    return lineup;
}

static bool permitted(const struct walk *walk, const struct allowance *limits,
                      const struct lineup *lineup)
{
    int64_t more = lineup_objects(lineup, -1) - lineup_objects(&walk->group.lineup, -1);
    return walk->objects + more <= limits->objects &&
           walk->plan.size - walk->emptied + lineup->size <= limits->setups &&
           affordable(limits, cost_with(walk, lineup)) && walk_affords(walk, lineup);
}

/* Shuffles the slots, which are filled in their order, and makes the last leave the remnant. */
static bool arrange(struct walk *walk, struct lineup *lineup)
{
    for (int run = 1; run < lineup->size; run++) {
        struct slot slot = lineup->slots[run];
        int other = random_index(&walk->random, run + 1);
        lineup->slots[run] = lineup->slots[other];
        lineup->slots[other] = slot;
    }
    return walk_remnant_safe(walk) ||
           (lineup->size > 0 &&
            walk_reserve(walk, &lineup->slots[lineup->size - 1], walk->remnant));
}

/* The objects should be long enough for the whole order, or else no shorter than they were. */
static wide length_to_keep(const struct walk *walk)
{
    wide spare = walk->length - walk->ordered;
    return lineup_length(&walk->group.lineup) - (spare > 0 ? spare : 0);
}

bool exchange_propose(struct walk *walk, const struct allowance *limits, struct lineup *lineup)
{
    struct spares spares;
    list_spares(walk, &spares);
    wide enough = random_unit(&walk->random) < 0.1 ? 0 : length_to_keep(walk);
    wide longest = -1;
    for (int k = 0; k < PROPOSALS && spares.size > 0 && (longest < 0 || longest < enough); k++) {
        struct lineup drawn = draw_lineup(walk, limits, &spares);
        wide length = lineup_length(&drawn);
        if (length > longest && permitted(walk, limits, &drawn) && arrange(walk, &drawn)) {
            *lineup = drawn;
            longest = length;
        }
    }
    return longest >= 0;
}
