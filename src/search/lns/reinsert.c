#include "search/lns/reinsert.h"

#include "search/lns/supply.h"
#include "search/lns/tuning.h"

enum { MOVE_WORK = 100, HOST_WORK = 25, TERM_WORK = 8 };

/* Where surplus is free, the move over a few runs does as well. Patterns of many lengths leave no
 * room to put one back in. */
double reinsert_share(const struct problem *problem, const struct solution *plan)
{
    int64_t cuts = 0;
    for (int p = 0; p < plan->size; p++) {
        cuts += plan->patterns[p].size;
    }
    bool suits = problem_features(problem) & FEATURE_HIGH && problem->min_used == 0 &&
                 problem->max_open >= problem->m && cuts <= MOST_MEAN_LENGTHS * (int64_t)plan->size;
    return suits ? fmin(MOST_LENGTH_SHARE, LEAST_LENGTH_SHARE + LENGTH_SHARE_A_RUN * plan->size)
                 : 0;
}

bool reinsert_suits(const struct draft *draft)
{
    return draft->totals.short_items == 0 && draft->plan.size > 0 &&
           draft->plan.size <= EDIT_PLAN_RUNS;
}

/* The first run from `place` on that holds the item, or the plan's size. */
static int next_holder(struct edit *edit, int item, int place)
{
    const struct solution *plan = &edit->draft->plan;
    uint64_t filter = edit_filter(item);
    int from = place;
    while (place < plan->size && ((edit->filters[place] & filter) != filter ||
                                  pattern_pieces(&plan->patterns[place], item) == 0)) {
        place++;
    }
    edit->work += 10 + (place - from) / 2;
    return place;
}

static void take_out(struct reinsert *reinsert, int item)
{
    struct edit *edit = &reinsert->edit;
    if (edit->draft->made[item] == 0 || reinsert->count == REINSERT_ITEMS) {
        return;
    }
    reinsert->items[reinsert->count++] = item;
    for (int place = 0; edit->draft->made[item] > 0 && !edit->spoilt; place++) {
        place = next_holder(edit, item, place);
        edit_set_pieces(edit, place, (struct cut){item, 0});
    }
}

/* Another run with the same longest piece, or -1. */
static int draw_sibling(struct reinsert *reinsert, int place)
{
    struct edit *edit = &reinsert->edit;
    const struct solution *plan = &edit->draft->plan;
    struct cut lead = plan->patterns[place].cuts[0];
    int64_t elsewhere = edit->draft->made[lead.item] - lead.pieces * plan->patterns[place].count;
    int sibling = -1;
    for (int other = 0, seen = 0; elsewhere > 0; other++) {
        other = next_holder(edit, lead.item, other);
        if (other != place) {
            elsewhere -=
                pattern_pieces(&plan->patterns[other], lead.item) * plan->patterns[other].count;
            sibling = random_index(reinsert->random, ++seen) == 0 ? other : sibling;
        }
    }
    return sibling;
}

/* Takes out the lengths that keep the run from merging with a sibling, or else its narrowest. */
static void clear_run(struct reinsert *reinsert, int place)
{
    const struct pattern *runs = reinsert->edit.draft->plan.patterns;
    int sibling =
        random_chance(reinsert->random, SIBLING_CHANCE) ? draw_sibling(reinsert, place) : -1;
    int items[REINSERT_ITEMS];
    int count = 0;
    for (int side = 0; sibling >= 0 && side < 2; side++) {
        const struct pattern *run = &runs[side ? sibling : place];
        for (int c = 0; c < run->size && count < REINSERT_ITEMS; c++) {
            items[count] = run->cuts[c].item;
            count +=
                pattern_pieces(&runs[side ? place : sibling], items[count]) < run->cuts[c].pieces;
        }
    }
    for (int c = random_index(reinsert->random, runs[place].size);
         sibling < 0 && c < runs[place].size && count < REINSERT_ITEMS; c++) {
        items[count++] = runs[place].cuts[c].item;
    }
    for (int k = 0; k < count; k++) {
        take_out(reinsert, items[k]);
    }
}

static void take_lengths(struct reinsert *reinsert)
{
    struct edit *edit = &reinsert->edit;
    struct random *random = reinsert->random;
    const struct draft *draft = edit->draft;
    reinsert->count = 0;
    for (int draws = 1 + random_index(random, MOST_LENGTH_DRAWS); draws > 0; draws--) {
        if (reinsert->count > 0 && random_chance(reinsert->random, LIKE_WIDTH_CHANCE)) {
            int64_t item = reinsert->items[random_index(random, reinsert->count)];
            item = random_between(random, max64(0, item - LIKE_WIDTHS),
                                  min64(draft->problem->m - 1, item + LIKE_WIDTHS));
            take_out(reinsert, (int)item);
            continue;
        }
        int place = random_index(random, draft->plan.size);
        if (draft->plan.patterns[place].count > 0) {
            clear_run(reinsert, place);
        }
    }
}

/* A run with room for the length, and for how many pieces. */
struct host {
    int place;
    int64_t room, pieces;
};

/* The runs that the item fits best, by rising room. Returns how many. */
static int list_hosts(struct reinsert *reinsert, int item, struct host hosts[HOSTS])
{
    struct edit *edit = &reinsert->edit;
    int64_t width = edit->draft->problem->width[item];
    int size = edit->draft->plan.size;
    uint64_t widest = INT64_MAX; /* offcut that would make the list */
    int count = 0;
    for (int place = 0; place < size; place++) {
        int64_t room = edit->rooms[place];
        if ((uint64_t)(room - width) < widest) {
            int at = count < HOSTS ? count++ : HOSTS - 1;
            for (; at > 0 && hosts[at - 1].room > room; at--) {
                hosts[at] = hosts[at - 1];
            }
            hosts[at] = (struct host){place, room, 0};
            widest = count == HOSTS ? (uint64_t)(hosts[count - 1].room - width) : widest;
            edit->work += HOST_WORK;
        }
    }
    const struct problem *problem = edit->draft->problem;
    for (int h = 0; h < count; h++) {
        const struct pattern *run = &edit->draft->plan.patterns[hosts[h].place];
        int64_t knives = problem->max_pieces;
        for (int c = 0; c < run->size && problem->max_pieces != ANLCP_UNLIMITED; c++) {
            knives -= run->cuts[c].pieces;
        }
        hosts[h].pieces = hosts[h].room < 2 * width ? 1 : min64(knives, hosts[h].room / width);
    }
    edit->work += size / 2;
    return count;
}

static int64_t need_of(const struct draft *draft, int item)
{
    return draft->problem->low[item] - draft->made[item];
}

static int64_t headroom_of(const struct draft *draft, int item)
{
    return draft->problem->high[item] - draft->made[item];
}

/* Supplies the item with whole runs, as early in the list as can be. False if there are none. */
static bool fill_whole_runs(struct reinsert *reinsert, int item, const struct host *hosts,
                            int count)
{
    struct edit *edit = &reinsert->edit;
    struct subset_sum *subset = &reinsert->subset;
    int64_t need = need_of(edit->draft, item);
    if (need > SUBSET_MOST_SUM) {
        return false;
    }
    int64_t surplus = (int64_t)(SURPLUS_SHARE * random_unit(reinsert->random) * (double)need);
    int64_t most = min64(min64(need + surplus, headroom_of(edit->draft, item)), SUBSET_MOST_SUM);
    int places[SUBSET_TERMS];
    int sum = 0;
    subset_start(subset, (int)need, (int)most);
    for (int h = 0; h < count && sum == 0; h++) {
        int64_t frequency = edit->draft->plan.patterns[hosts[h].place].count;
        for (int64_t pieces = 1; pieces <= hosts[h].pieces && pieces * frequency <= most &&
                                 sum == 0 && subset->count < SUBSET_TERMS;
             pieces++) {
            places[subset->count] = hosts[h].place;
            sum = subset_add(subset, (int)frequency);
        }
    }
    edit->work += subset->count * (TERM_WORK + most / 64);
    if (sum == 0) {
        return false;
    }
    bool chosen[SUBSET_TERMS];
    subset_choose(subset, sum, chosen);
    int64_t pieces = 0;
    for (int t = 0; t < subset->count; t++) {
        pieces += chosen[t];
        if (pieces > 0 && (t + 1 == subset->count || places[t + 1] != places[t])) {
            edit_set_pieces(edit, places[t], (struct cut){item, pieces});
            pieces = 0;
        }
    }
    return true;
}

/* A number of pieces up to `most` that divides `need`; mostly 1, which leaves room for others. */
static int64_t draw_divisor(const struct reinsert *reinsert, int64_t need, int64_t most)
{
    most = min64(most, MOST_DIVISOR);
    int64_t pieces = random_chance(reinsert->random, ONE_PIECE_CHANCE)
                         ? 1
                         : random_between(reinsert->random, 1, most);
    while (need % pieces != 0) {
        pieces--;
    }
    return pieces;
}

/* Puts as much of the need into the run as fits. If the run is longer than that takes, and surplus
 * is not allowed, it is split. */
static void fill_host(struct reinsert *reinsert, int item, struct host host)
{
    struct edit *edit = &reinsert->edit;
    const struct draft *draft = edit->draft;
    const struct pattern *run = &draft->plan.patterns[host.place];
    int64_t pieces = min64(min64(host.pieces, ceil_div(need_of(draft, item), run->count)),
                           headroom_of(draft, item) / run->count);
    if (pieces > 0) {
        edit_set_pieces(edit, host.place, (struct cut){item, pieces});
    }
    int64_t need = need_of(draft, item);
    if (need <= 0 || pieces == host.pieces || edit->spoilt) {
        return;
    }
    int64_t more = draw_divisor(reinsert, need, host.pieces - pieces);
    struct pattern part = *run;
    part.count = need / more;
    if (min64(part.count, run->count - part.count) >= draft->problem->min_run) {
        edit_set_frequency(edit, host.place, run->count - part.count);
        edit_set_pieces(edit, edit_add(edit, &part), (struct cut){item, pieces + more});
    }
}

/* False if the rules or the stock allow no run for the rest of the item. */
static bool begin_run(struct reinsert *reinsert, int item)
{
    const struct draft *draft = reinsert->edit.draft;
    const struct problem *problem = draft->problem;
    int stock = supply_draw(draft, item, reinsert->random);
    if (stock < 0) {
        return false;
    }
    int64_t need = need_of(draft, item);
    int64_t fit =
        min64(problem->max_pieces, problem->stocks[stock].capacity / problem->width[item]);
    struct cut cut = {item, draw_divisor(reinsert, need, fit)};
    struct pattern run = {stock, 1, &cut, max64(problem->min_run, need / cut.pieces)};
    if (run.count > min64(supply_left(draft, stock), headroom_of(draft, item) / cut.pieces)) {
        return false;
    }
    edit_add(&reinsert->edit, &run);
    return true;
}

static bool put_back(struct reinsert *reinsert, int item)
{
    const struct edit *edit = &reinsert->edit;
    struct host hosts[HOSTS];
    int count = need_of(edit->draft, item) > 0 ? list_hosts(reinsert, item, hosts) : 0;
    if (count > 0 && !fill_whole_runs(reinsert, item, hosts, count)) {
        for (int h = 0; h < count && need_of(edit->draft, item) > 0 && !edit->spoilt; h++) {
            fill_host(reinsert, item, hosts[h]);
        }
    }
    return !edit->spoilt && (need_of(edit->draft, item) <= 0 || begin_run(reinsert, item));
}

static void sort_widest_first(struct reinsert *reinsert)
{
    double keys[REINSERT_ITEMS];
    for (int k = 0; k < reinsert->count; k++) {
        int item = reinsert->items[k];
        double key = (double)reinsert->edit.draft->problem->width[item] *
                     (1 + WIDTH_NOISE * random_unit(reinsert->random));
        int at = k;
        for (; at > 0 && keys[at - 1] < key; at--) {
            keys[at] = keys[at - 1];
            reinsert->items[at] = reinsert->items[at - 1];
        }
        keys[at] = key;
        reinsert->items[at] = item;
    }
}

/* Shortens the changed runs that the order does not need in full. */
static void shorten_runs(struct edit *edit)
{
    for (int k = 0; k < edit->count; k++) {
        const struct pattern *run = &edit->draft->plan.patterns[edit->places[k]];
        int64_t spare = draft_spare_objects(edit->draft, run);
        if (spare > 0) {
            edit_set_frequency(edit, edit->places[k], run->count - spare);
        }
    }
}

/* Moves each changed run to a lighter stock, if one holds it. */
static void restock(struct reinsert *reinsert)
{
    struct edit *edit = &reinsert->edit;
    const struct stock *stocks = edit->draft->problem->stocks;
    for (int k = 0; k < edit->count; k++) {
        struct pattern run = edit->draft->plan.patterns[edit->places[k]];
        double weight = stocks[run.stock].weight;
        if (run.count > 0 && supply_cheapest(edit->draft, NULL, &run, reinsert->budget) &&
            stocks[run.stock].weight < weight) {
            edit_set_stock(edit, edit->places[k], run.stock);
        }
    }
}

/* The energy if the lengths that are still out were to cost nothing. */
static double least_energy(const struct reinsert *reinsert)
{
    struct draft_totals totals = reinsert->edit.draft->totals;
    totals.uncut = 0;
    totals.short_items = 0;
    return energy_of(reinsert->energy, &totals);
}

bool reinsert_lengths(struct reinsert *reinsert, double allowed)
{
    struct edit *edit = &reinsert->edit;
    bool restocks = edit->draft->problem->stock_count > 1;
    take_lengths(reinsert);
    edit_merge(edit);
    sort_widest_first(reinsert);
    bool hopeful = !edit->spoilt;
    for (int k = 0; hopeful && k < reinsert->count; k++) {
        hopeful = put_back(reinsert, reinsert->items[k]) &&
                  (restocks || least_energy(reinsert) <= allowed);
    }
    if (hopeful) {
        shorten_runs(edit);
        if (restocks) {
            restock(reinsert);
        }
        edit_merge(edit);
    }
    budget_spend(reinsert->budget, MOVE_WORK * (int64_t)(1 + reinsert->count) + edit->work);
    edit->work = 0;
    return hopeful && !edit->spoilt && least_energy(reinsert) <= allowed;
}
