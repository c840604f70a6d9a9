#include "search/lns/ruin.h"

#include <stdlib.h>

#include "knapsack/quick.h"
#include "search/lns/tuning.h"

enum { MOST_DRAWS = 50, DRAW_WORK = 12 };

static int shared_items(const struct ruin *ruin, const struct pattern *pattern)
{
    int shared = 0;
    for (int c = 0; c < pattern->size; c++) {
        shared += ruin->marks[pattern->cuts[c].item] == ruin->mark;
    }
    return shared;
}

/* The frequency that is left: none, or enough for min_run. */
static int64_t draw_rest(const struct ruin *ruin, int64_t frequency, bool whole)
{
    int64_t least = ruin->window->draft->problem->min_run;
    if (whole || frequency < 2 * least) {
        return 0;
    }
    return random_unit(ruin->random) < 0.8 ? frequency - least
                                           : random_between(ruin->random, least, frequency - least);
}

static void take(struct ruin *ruin, int place, bool whole)
{
    struct draft *draft = ruin->window->draft;
    const struct pattern *run = &draft->plan.patterns[place];
    int items = ruin->items + run->size - shared_items(ruin, run);
    if (items > QUICK_ITEMS) {
        return;
    }
    ruin->items = items;
    for (int c = 0; c < run->size; c++) {
        ruin->marks[run->cuts[c].item] = ruin->mark;
    }
    ruin->places[ruin->count] = place;
    ruin->frequencies[ruin->count++] = run->count;
    draft_set_frequency(draft, place, draw_rest(ruin, run->count, whole));
}

/* The run with the longest offcut among a few of those from `from` up to `to`. */
static int draw_wasteful(const struct ruin *ruin, int from, int to)
{
    const struct draft *draft = ruin->window->draft;
    int64_t draws = random_between(ruin->random, 1, min64(to - from, MOST_DRAWS));
    budget_spend(ruin->window->budget, DRAW_WORK * draws);
    int chosen = from;
    for (int64_t longest = -1; draws > 0; draws--) {
        int place = (int)random_between(ruin->random, from, to - 1);
        const struct pattern *run = &draft->plan.patterns[place];
        int64_t offcut =
            draft->problem->stocks[run->stock].capacity - pattern_width(draft->problem, run);
        chosen = offcut > longest ? place : chosen;
        longest = max64(longest, offcut);
    }
    return chosen;
}

/* Whether a length of the ruined runs is in another run too. */
static bool has_kin(const struct ruin *ruin)
{
    const struct draft *draft = ruin->window->draft;
    for (int r = 0; r < ruin->count; r++) {
        const struct pattern *run = &draft->plan.patterns[ruin->places[r]];
        for (int c = 0; c < run->size; c++) {
            if (draft->made[run->cuts[c].item] > 0) {
                return true;
            }
        }
    }
    return false;
}

/* One of the first `left` runs. */
static int draw_related(const struct ruin *ruin, int left)
{
    const struct pattern *runs = ruin->window->draft->plan.patterns;
    struct random *random = ruin->random;
    int chosen = random_index(random, left);
    if (ruin->window->draft->problem->min_used == 0 && random_unit(random) < WASTEFUL_CHANCE) {
        return draw_wasteful(ruin, 0, left);
    }
    double draw = ruin->count > 0 ? random_unit(random) : 1;
    bool kin = draw < KIN_CHANCE && has_kin(ruin);
    for (int tried = 0; kin && tried < left; tried++) {
        if (shared_items(ruin, &runs[chosen])) {
            return chosen;
        }
        chosen = chosen + 1 < left ? chosen + 1 : 0;
    }
    if (draw < KIN_CHANCE + LIKE_RUN_CHANCE) {
        int64_t like = ruin->frequencies[random_index(random, ruin->count)];
        for (int tried = 0; tried < 3 + left / 16; tried++) {
            int other = random_index(random, left);
            chosen =
                llabs(runs[other].count - like) < llabs(runs[chosen].count - like) ? other : chosen;
        }
    } else if (random_unit(random) < SHORT_RUN_CHANCE) {
        int other = random_index(random, left);
        chosen = runs[other].count < runs[chosen].count ? other : chosen;
    }
    return chosen;
}

/* Moves each run that it draws to the end of the plan, so that it is not drawn again. */
static void ruin_anywhere(struct ruin *ruin, int count, bool whole)
{
    struct solution *plan = &ruin->window->draft->plan;
    for (int left = plan->size; left > 0 && left > plan->size - count; left--) {
        int chosen = !ruin->window->draft->gathers   ? draw_related(ruin, left)
                     : random_bits(ruin->random) & 1 ? draw_wasteful(ruin, 0, left)
                                                     : random_index(ruin->random, left);
        struct pattern run = plan->patterns[chosen];
        plan->patterns[chosen] = plan->patterns[left - 1];
        plan->patterns[left - 1] = run;
        take(ruin, left - 1, whole);
    }
    ruin->gaps[0] = ruin->gaps[1] = plan->size;
}

/* Takes `count` runs within the places `from` up to `to`, around a gap. */
static void ruin_around(struct ruin *ruin, int gap, int count, int from, int to, bool whole)
{
    int first = (int)max64(from, min64(gap - random_between(ruin->random, 0, count), to - count));
    for (int place = first; place < first + count && place < to; place++) {
        take(ruin, place, whole);
    }
}

static void ruin_neighbours(struct ruin *ruin, int count, bool whole)
{
    struct random *random = ruin->random;
    int from = ruin->window->from;
    int to = window_end(ruin->window);
    int a = ruin->window->draft->gathers && to > from && random_bits(random) & 1
                ? draw_wasteful(ruin, from, to)
                : (int)random_between(random, from, to);
    int b = random_unit(random) < TWO_GAPS_CHANCE ? (int)random_between(random, from, to) : a;
    ruin->gaps[0] = (int)min64(a, b);
    ruin->gaps[1] = (int)max64(a, b);
    if (a == b) {
        ruin_around(ruin, a, count, from, to, whole);
        return;
    }
    ruin->turned = random_unit(random) < TURN_CHANCE;
    if (ruin->turned) {
        window_reverse(ruin->window, ruin->gaps[0], ruin->gaps[1]);
    }
    int middle = (a + b) / 2;
    ruin_around(ruin, ruin->gaps[0], 1 + random_index(random, MOST_IN_EACH_GAP), from, middle,
                whole);
    ruin_around(ruin, ruin->gaps[1], 1 + random_index(random, MOST_IN_EACH_GAP), middle, to, whole);
}

void ruin_draft(struct ruin *ruin)
{
    ruin->mark++;
    ruin->count = ruin->items = 0;
    ruin->turned = false;
    bool ordered = ruin->window->ordered;
    int count =
        (int)random_between(ruin->random, ordered ? FEWEST_IN_SMALL : ruin->fewest, ruin->most);
    bool whole = !ruin->window->draft->gathers || random_unit(ruin->random) < WHOLE_RUN_CHANCE;
    if (ordered) {
        ruin_neighbours(ruin, count, whole);
    } else {
        ruin_anywhere(ruin, count, whole);
    }
    budget_spend(ruin->window->budget, 100 + 60 * ruin->count);
}

void ruin_undo(struct ruin *ruin)
{
    for (int r = 0; r < ruin->count; r++) {
        draft_set_frequency(ruin->window->draft, ruin->places[r], ruin->frequencies[r]);
    }
    if (ruin->turned) {
        window_reverse(ruin->window, ruin->gaps[0], ruin->gaps[1]);
    }
}
