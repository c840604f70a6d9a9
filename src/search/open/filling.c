#include "search/open/filling.h"

#include <math.h>
#include <string.h>

#include "search/lns/supply.h"

enum { FURTHER_TRIES = 6, NEED_WORK = 30, DRAW_WORK = 100 };

/* Chances. */
static const double OPEN_FOCUS = 0.75;
static const double FEW_PIECES = 0.6;
static const double SHORTER_RUN = 0.2;
static const double BLIND_BEGINNERS = 0.5;
static const double ANY_FILLER = 0.2;
static const double OWN_FILLER = 0.5;

static const double CLOSING_BONUS = 0.2; /* in setups, for finishing an open length */

static bool chance(struct filling *filling, double share)
{
    return random_unit(filling->job->random) < share;
}

static int64_t headroom(const struct filling *filling, int item)
{
    return filling->problem->high[item] - filling->job->draft->made[item];
}

/* Whether the gap cannot end while the length lacks pieces. */
static bool is_due(const struct need *need)
{
    return need->tied || (need->open && !need->ahead);
}

/* The change in the open lengths if that many pieces are cut. */
static int rise_by(const struct need *need, int64_t pieces)
{
    return pieces == 0 ? 0 : (need->ahead || pieces < need->pieces) - need->open;
}

int filling_open_after(const struct filling *filling, const struct pattern *pattern)
{
    int open = filling->open;
    for (int n = 0, c = 0; n < filling->count && c < pattern->size;) {
        int item = filling->needs[n].item;
        if (item == pattern->cuts[c].item) {
            open +=
                rise_by(&filling->needs[n], capped_mul(pattern->cuts[c].pieces, pattern->count));
        }
        n += item <= pattern->cuts[c].item;
        c += item >= pattern->cuts[c].item;
    }
    return open;
}

/* By preference an open length, and a long one; -1 if none is due. */
static int draw_focus(struct filling *filling, bool careful)
{
    int due[REFILL_NEEDS];
    int count = 0;
    for (int only_open = careful || chance(filling, OPEN_FOCUS); only_open >= 0 && count == 0;
         only_open--) {
        for (int n = 0; n < filling->count; n++) {
            const struct need *need = &filling->needs[n];
            due[count] = n;
            count += only_open ? need->open && !need->ahead : is_due(need);
        }
    }
    if (count == 0) {
        return -1;
    }
    int one = random_index(filling->job->random, count);
    return due[min64(one, random_index(filling->job->random, count))];
}

/* `may_begin` is whether the length may be left open. */
static struct offer offer_for(const struct filling *filling, const struct need *need, int64_t runs,
                              bool may_begin)
{
    int64_t full = (need->pieces - 1) / runs;
    int64_t room = headroom(filling, need->item);
    struct offer offer = {.item = need->item,
                          .most = room > INT64_MAX / 2 ? ANLCP_UNLIMITED : room / runs,
                          .full = full,
                          .each = may_begin ? need->price * (double)runs : 0};
    offer.last = need->price * (double)need->pieces - offer.each * (double)full + need->bonus;
    if (need->open && !need->ahead) {
        offer.last += CLOSING_BONUS * filling->job->c2;
    }
    bool can_finish = !need->ahead && offer.most > full &&
                      full < filling->capacity / filling->problem->width[need->item];
    offer.most = may_begin || can_finish ? offer.most : 0;
    return offer;
}

/* Under min_used, pieces that nobody lacks may have to fill a pattern up. */
static int add_fillers(struct filling *filling, int count, int64_t runs)
{
    const struct refill *job = filling->job;
    int m = filling->problem->m;
    int first = random_index(job->random, m);
    bool any = chance(filling, ANY_FILLER);
    for (int tried = 0; tried < FILLING_EXTRAS && tried < (any ? m : job->item_count); tried++) {
        int item = any ? (first + tried) % m : job->items[(first + tried) % job->item_count];
        if (filling_lack(filling, item) == 0 && headroom(filling, item) >= runs) {
            filling->offers[count++] = offer_linear(item, headroom(filling, item) / runs, 0);
        }
    }
    return count;
}

/* The knapsack may take pieces that are worth nothing, and they would open their lengths. */
static void drop_worthless(struct filling *filling, int offers, struct pattern *pattern)
{
    int kept = 0;
    for (int c = 0; c < pattern->size; c++) {
        int o = 0;
        while (o + 1 < offers && filling->offers[o].item != pattern->cuts[c].item) {
            o++;
        }
        if (o == 0 || offer_value(&filling->offers[o], pattern->cuts[c].pieces) > 0) {
            pattern->cuts[kept++] = pattern->cuts[c];
        }
    }
    pattern->size = kept;
}

/* The best pattern with that many pieces of the focus, which begins only the marked needs. */
static struct packing pack(struct filling *filling, struct pattern shape, int focus, int64_t pieces,
                           uint64_t may_begin)
{
    const struct refill *job = filling->job;
    int count = 0;
    filling->offers[count++] = offer_for(filling, &filling->needs[focus], shape.count, true);
    for (int n = 0; n < filling->count; n++) {
        const struct need *need = &filling->needs[n];
        filling->offers[count] =
            offer_for(filling, need, shape.count, need->open || may_begin >> n & 1);
        count += n != focus && filling->offers[count].most > 0;
    }
    if (filling->problem->min_used > 0) {
        count = add_fillers(filling, count, shape.count);
    }
    budget_spend(job->budget, DRAW_WORK + NEED_WORK * (int64_t)filling->count);
    struct packing packing =
        quick_pack(job->quick, shape.stock, filling->offers, count, pieces, job->budget);
    packing.pattern.count = shape.count;
    if (filling->problem->min_used == 0) {
        drop_worthless(filling, count, &packing.pattern);
    }
    return packing;
}

/* Marks `room` of the needs that are not open: those that the pattern begins, or any if it is NULL.
 */
static uint64_t draw_beginners(struct filling *filling, const struct pattern *pattern, int focus,
                               int64_t room)
{
    int choices[REFILL_NEEDS];
    int count = 0;
    for (int n = 0; n < filling->count; n++) {
        const struct need *need = &filling->needs[n];
        int64_t pieces =
            pattern ? capped_mul(pattern_pieces(pattern, need->item), pattern->count) : 0;
        choices[count] = n;
        count += n != focus && (pattern ? rise_by(need, pieces) > 0 : !need->open);
    }
    uint64_t marks = 0;
    for (; room > 0 && count > 0; room--) {
        int choice = random_index(filling->job->random, count);
        marks |= UINT64_C(1) << choices[choice];
        choices[choice] = choices[--count];
    }
    return marks;
}

/* A pattern around one need, mostly on a run that finishes it. */
static struct packing draw_pattern(struct filling *filling, int focus, bool careful)
{
    const struct problem *problem = filling->problem;
    struct random *random = filling->job->random;
    const struct need *need = &filling->needs[focus];
    int stock = supply_draw(filling->job->draft, need->item, random);
    if (stock < 0) {
        return (struct packing){0};
    }
    /* Under min_used it may take more pieces than are lacking. */
    int64_t useful = problem->min_used > 0 && chance(filling, OWN_FILLER)
                         ? max64(1, headroom(filling, need->item) / problem->min_run)
                         : ceil_div(need->pieces, problem->min_run);
    int64_t most = min64(problem->stocks[stock].capacity / problem->width[need->item],
                         min64(problem->max_pieces, useful));
    int64_t pieces = random_between(random, 1, most);
    pieces = chance(filling, FEW_PIECES) ? random_between(random, 1, pieces) : pieces;
    int64_t runs = max64(problem->min_run, ceil_div(need->pieces, pieces));
    runs = !careful && chance(filling, SHORTER_RUN) ? random_between(random, problem->min_run, runs)
                                                    : runs;
    runs = min64(min64(runs, headroom(filling, need->item) / pieces),
                 supply_left(filling->job->draft, stock));
    if (runs < problem->min_run) {
        return (struct packing){0};
    }
    struct pattern shape = {.stock = stock, .count = runs};
    int64_t room = problem->max_open - filling->open - rise_by(need, pieces * runs);
    if (room <= 0 || chance(filling, BLIND_BEGINNERS)) {
        return pack(filling, shape, focus, pieces, draw_beginners(filling, NULL, focus, room));
    }
    struct packing packing = pack(filling, shape, focus, pieces, UINT64_MAX);
    if (filling_open_after(filling, &packing.pattern) <= problem->max_open) {
        return packing;
    }
    return pack(filling, shape, focus, pieces,
                draw_beginners(filling, &packing.pattern, focus, room));
}

double filling_cost(const struct filling *filling, const struct pattern *pattern)
{
    const struct refill *job = filling->job;
    double weight = filling->problem->stocks[pattern->stock].weight;
    int64_t over = max64(0, filling_open_after(filling, pattern) - filling->problem->max_open);
    return job->c1 * weight * (double)pattern->count + job->c2 + job->toll * (double)over;
}

struct pattern filling_choose(struct filling *filling)
{
    const struct refill *job = filling->job;
    struct pattern best = {0};
    double best_merit = -HUGE_VAL;
    bool within = false; /* whether the best keeps max_open */
    for (int t = 0; t < job->tries + (within ? 0 : FURTHER_TRIES); t++) {
        /* Finishing an open length never needs room. */
        bool careful = t >= job->tries && t < job->tries + FURTHER_TRIES / 2;
        int focus = draw_focus(filling, careful);
        if (focus < 0) {
            break;
        }
        struct packing packing = draw_pattern(filling, focus, careful);
        if (packing.pattern.size == 0 ||
            !supply_cheapest(job->draft, &packing.pattern, job->budget)) {
            continue;
        }
        double merit = packing.value / filling_cost(filling, &packing.pattern);
        if (merit > best_merit) {
            best_merit = merit;
            best = packing.pattern;
            within = filling_open_after(filling, &best) <= filling->problem->max_open;
            best.cuts =
                memcpy(filling->best_cuts, best.cuts, (size_t)best.size * sizeof *best.cuts);
        }
    }
    return best;
}
