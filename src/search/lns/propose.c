#include "search/lns/propose.h"

#include <string.h>

#include "search/lns/supply.h"
#include "search/lns/tuning.h"

enum { OPEN_WORK = 12, FILLER_WORK = 3 };

static bool is_ordered(const struct proposer *proposer)
{
    return proposer->energy->problem->max_open < proposer->energy->problem->m;
}

/* The want to build a pattern around: by preference a long one, and an open one. -1 if none is due.
 */
static int draw_focus(const struct proposer *proposer, bool careful)
{
    const struct wants *wants = proposer->wants;
    int due[QUICK_ITEMS];
    bool ordered = is_ordered(proposer);
    int count = ordered ? 0 : wants->count;
    for (int only_open =
             ordered && (careful || random_chance(proposer->wants->random, OPEN_FOCUS_CHANCE));
         only_open >= 0 && count == 0; only_open--) {
        for (int w = 0; w < wants->count; w++) {
            const struct want *want = &wants->list[w];
            due[count] = w;
            count += want_is_due(want) && (!only_open || (want->open && !want->ahead));
        }
    }
    if (count == 0) {
        return -1;
    }
    int one = random_index(wants->random, count);
    one = (int)min64(one, random_index(wants->random, count));
    return ordered ? due[one] : one;
}

/* A stock, a frequency, and the pieces of the focus in the pattern. */
struct shape {
    int focus, stock;
    int64_t frequency, pieces;
};

/* Mostly the run finishes its focus, where the rules allow. False if they allow no run. */
static bool draw_shape(const struct proposer *proposer, bool careful, struct shape *shape)
{
    const struct draft *draft = proposer->wants->draft;
    const struct problem *problem = draft->problem;
    struct random *random = proposer->wants->random;
    const struct want *want = &proposer->wants->list[shape->focus];
    shape->stock = supply_draw(draft, want->item, random);
    if (shape->stock < 0) {
        return false;
    }
    int64_t most = ceil_div(want->need, problem->min_run);
    if (problem->min_used > 0 && random_chance(proposer->wants->random, PADDING_CHANCE)) {
        most = max64(most, want->headroom / problem->min_run);
    }
    most = min64(min64(most, problem->max_pieces),
                 problem->stocks[shape->stock].capacity / problem->width[want->item]);
    shape->pieces = random_between(random, 1, most);
    if (random_chance(proposer->wants->random, LONG_RUN_CHANCE)) {
        shape->pieces = random_between(random, 1, shape->pieces);
    }
    int64_t frequency = max64(problem->min_run, ceil_div(want->need, shape->pieces));
    if ((is_ordered(proposer) || aim_gathers(proposer->energy->aim)) && !careful &&
        random_chance(proposer->wants->random, SHORTER_RUN_CHANCE)) {
        frequency = random_between(random, problem->min_run, frequency);
    }
    if (proposer->energy->aim == AIM_SETUPS && want->headroom / 2 < want->need &&
        random_chance(proposer->wants->random, LONGER_RUN_CHANCE)) {
        frequency =
            random_between(random, frequency, max64(frequency, want->headroom / shape->pieces));
    }
    if (proposer->energy->aim == AIM_WITHIN) {
        frequency = min64(frequency, problem->max_objects - draft->totals.objects);
    }
    shape->frequency =
        min64(min64(frequency, want->headroom / shape->pieces), supply_left(draft, shape->stock));
    return shape->frequency >= problem->min_run;
}

/* Under max_open: a length that may not be left open is worth something only when finished. */
static void mind_stacks(const struct wants *wants, const struct want *want, bool may_open,
                        struct offer *offer)
{
    if (want->open && !want->ahead) {
        offer->last += CLOSING_BONUS * wants->rates.setup;
    }
    if (want->later) {
        offer->most = 0;
    } else if (!may_open && !want->open) {
        bool can_finish = !want->ahead && offer->most > offer->full &&
                          offer->full < wants->capacity / wants->draft->problem->width[want->item];
        offer->most = can_finish ? offer->most : 0;
        offer->last += offer->each * (double)offer->full;
        offer->each = 0;
    }
}

/* Under min_used, pieces that nobody lacks may have to fill a pattern up. */
static void list_fillers(struct proposer *proposer)
{
    const struct wants *wants = proposer->wants;
    const struct problem *problem = wants->draft->problem;
    int tried = (int)min64(problem->m, FILLERS);
    int item = random_index(wants->random, problem->m);
    proposer->filler_count = 0;
    for (int k = 0; k < tried && wants->count + proposer->filler_count < QUICK_ITEMS; k++) {
        int64_t made = wants->draft->made[item];
        struct cut filler = {item, problem->high[item] - made};
        bool wanted = made < problem->low[item] && wants_has(wants, item);
        proposer->fillers[proposer->filler_count] = filler;
        proposer->filler_count += !wanted && filler.pieces >= problem->min_run;
        item = item + 1 < problem->m ? item + 1 : 0;
    }
    budget_spend(proposer->budget, FILLER_WORK * (int64_t)tried);
}

static int add_fillers(struct proposer *proposer, int count, int64_t frequency)
{
    for (int f = 0; f < proposer->filler_count; f++) {
        struct cut filler = proposer->fillers[f];
        if (filler.pieces >= frequency) {
            proposer->offers[count++] = offer_linear(filler.item, filler.pieces / frequency, 0);
        }
    }
    return count;
}

/* The knapsack may take pieces that are worth nothing, and they would open stacks. */
static void drop_worthless(const struct offer *offers, int count, struct pattern *pattern)
{
    int kept = 0;
    for (int c = 0; c < pattern->size; c++) {
        int o = 0;
        while (o + 1 < count && offers[o].item != pattern->cuts[c].item) {
            o++;
        }
        if (o == 0 || offer_value(&offers[o], pattern->cuts[c].pieces) > 0) {
            pattern->cuts[kept++] = pattern->cuts[c];
        }
    }
    pattern->size = kept;
}

static struct packing pack(struct proposer *proposer, const struct shape *shape)
{
    const struct wants *wants = proposer->wants;
    bool ordered = is_ordered(proposer);
    int count = 1;
    for (int w = 0; w < wants->count; w++) {
        if (wants->list[w].headroom < shape->frequency) {
            continue;
        }
        struct offer *offer = &proposer->offers[w == shape->focus ? 0 : count];
        *offer = want_offer(&wants->list[w], shape->frequency);
        if (ordered) {
            mind_stacks(wants, &wants->list[w], w == shape->focus || proposer->may_open[w], offer);
        }
        count += w != shape->focus && offer->most > 0;
    }
    bool fills_up = wants->draft->problem->min_used > 0;
    count = fills_up ? add_fillers(proposer, count, shape->frequency) : count;
    struct packing packing = quick_pack(proposer->quick, shape->stock, proposer->offers, count,
                                        shape->pieces, proposer->budget);
    packing.pattern.count = shape->frequency;
    if (ordered && !fills_up) {
        drop_worthless(proposer->offers, count, &packing.pattern);
        budget_spend(proposer->budget, OPEN_WORK * (int64_t)wants->count);
    }
    return packing;
}

/* Lets `room` more lengths be left open: of those that `run` opens, or of all if it is NULL. */
static void draw_openers(struct proposer *proposer, const struct pattern *run, int focus,
                         int64_t room)
{
    const struct wants *wants = proposer->wants;
    int choices[QUICK_ITEMS];
    int count = 0;
    for (int w = 0; w < wants->count; w++) {
        const struct want *want = &wants->list[w];
        int64_t pieces = run ? capped_mul(pattern_pieces(run, want->item), run->count) : 0;
        proposer->may_open[w] = false;
        choices[count] = w;
        count += w != focus && !want->later && (run ? want_rise(want, pieces) > 0 : !want->open);
    }
    for (; room > 0 && count > 0; room--) {
        int choice = random_index(wants->random, count);
        proposer->may_open[choices[choice]] = true;
        choices[choice] = choices[--count];
    }
}

static struct packing pack_in_order(struct proposer *proposer, const struct shape *shape)
{
    const struct wants *wants = proposer->wants;
    int64_t room = wants->draft->problem->max_open - wants->open -
                   want_rise(&wants->list[shape->focus], shape->pieces * shape->frequency);
    if (room <= 0 || random_chance(proposer->wants->random, BLIND_CHANCE)) {
        draw_openers(proposer, NULL, shape->focus, room);
        return pack(proposer, shape);
    }
    memset(proposer->may_open, true, sizeof proposer->may_open);
    struct packing packing = pack(proposer, shape);
    if (wants_overflow(wants, &packing.pattern) == 0) {
        return packing;
    }
    draw_openers(proposer, &packing.pattern, shape->focus, room);
    return pack(proposer, shape);
}

bool propose_run(struct proposer *proposer, int tries, struct pattern *run)
{
    const struct wants *wants = proposer->wants;
    double best = -HUGE_VAL;
    bool within = !is_ordered(proposer);
    tries += within ? 0 : ORDERED_TRIES;
    if (wants->draft->problem->min_used > 0) {
        list_fillers(proposer);
    }
    for (int t = 0; t < tries + (within ? 0 : FURTHER_TRIES); t++) {
        /* Finishing an open length never needs room. */
        bool careful = t >= tries && t < tries + FURTHER_TRIES / 2;
        struct shape shape = {.focus = draw_focus(proposer, careful)};
        if (shape.focus < 0 || !draw_shape(proposer, careful, &shape)) {
            continue;
        }
        struct packing packing =
            is_ordered(proposer) ? pack_in_order(proposer, &shape) : pack(proposer, &shape);
        struct pattern *pattern = &packing.pattern;
        if (pattern->size == 0 ||
            !supply_cheapest(wants->draft, wants->worths, pattern, proposer->budget)) {
            continue;
        }
        int64_t overflow = wants_overflow(wants, pattern);
        double cost =
            rates_cost(wants->rates, wants->worths[pattern->stock] * (double)pattern->count, 1) +
            proposer->energy->open_penalty * (double)overflow;
        if (packing.value / cost > best) {
            best = packing.value / cost;
            within = overflow == 0;
            pattern->cuts =
                memcpy(run->cuts, pattern->cuts, (size_t)pattern->size * sizeof *run->cuts);
            *run = *pattern;
        }
    }
    return best > -HUGE_VAL;
}
