/* Sequential value correction: builds whole plans run by run, and after each plan raises the prices
 * of the lengths that ended in poor runs. A large order gives the annealer few moves for each run,
 * so it needs a start that has already brought like demands together. */
#include <string.h>

#include "base/error.h"
#include "search/lns/anneal.h"
#include "search/lns/lns.h"
#include "search/lns/supply.h"
#include "search/lns/tuning.h"

enum { LOOK_WORK = 4, RUN_WORK = 2500 };

struct correction {
    struct lns *lns;
    const struct problem *problem;
    struct want *all;  /* each item's whole need, at the corrected prices */
    struct want *left; /* those that still lack pieces, by rising item */
    double *loss; /* for each item: by how much its runs cost more than their value, summed over its
                     pieces */
    int count;
};

/* The first want of at most that width. */
static int first_fitting(const struct correction *correction, int64_t room)
{
    int first = 0;
    for (int end = correction->count; first < end;) {
        int middle = (first + end) / 2;
        if (correction->problem->width[correction->left[middle].item] > room) {
            first = middle + 1;
        } else {
            end = middle;
        }
    }
    return first;
}

/* The hardest length to place: the widest, or once the wide ones are cut, the one of highest need.
 */
static int choose_focus(const struct correction *correction)
{
    int focus = 0;
    double width = (double)correction->problem->width[correction->left[0].item];
    bool is_wide = width > WIDE_SHARE * (double)correction->lns->wants.capacity;
    for (int w = 1; w < correction->count && !is_wide; w++) {
        focus = correction->left[w].need > correction->left[focus].need ? w : focus;
    }
    return focus;
}

struct candidate {
    int want;
    double density;
};

/* The wants that are worth most for their width at that frequency. Returns how many. */
static int shortlist(const struct correction *correction, int focus, int64_t room,
                     int64_t frequency, struct candidate *best)
{
    const int64_t *width = correction->problem->width;
    int count = 0;
    int first = first_fitting(correction, room);
    double inverse = 1 / (double)frequency;
    double least = 0;
    for (int w = first; w < correction->count; w++) {
        const struct want *want = &correction->left[w];
        int64_t pieces = (int64_t)(((double)want->need - 0.5) * inverse) + 1;
        double piece = (double)width[want->item];
        bool finishes =
            pieces * frequency <= want->headroom && (double)pieces * piece <= (double)room;
        double whole =
            finishes ? (want->price * (double)want->need + want->bonus) / (double)pieces : 0;
        double part = want->need > frequency ? want->price * (double)frequency : 0;
        double value = whole > part ? whole : part;
        if (value > least * piece && w != focus) {
            int at = count < CANDIDATES ? count++ : CANDIDATES - 1;
            for (; at > 0 && best[at - 1].density * piece < value; at--) {
                best[at] = best[at - 1];
            }
            best[at] = (struct candidate){w, value / piece};
            least = count == CANDIDATES ? best[count - 1].density : 0;
        }
    }
    budget_spend(correction->lns->budget,
                 RUN_WORK + LOOK_WORK * (int64_t)(correction->count - first));
    return count;
}

/* The best pattern with that many pieces of the focus, on a run of about `frequency`. */
static struct packing pack(const struct correction *correction, int focus, int64_t pieces,
                           int64_t frequency)
{
    struct lns *lns = correction->lns;
    const struct problem *problem = correction->problem;
    const struct want *want = &correction->left[focus];
    int stock = supply_draw(&lns->draft, want->item, &lns->random);
    int64_t room =
        stock < 0 ? -1 : problem->stocks[stock].capacity - pieces * problem->width[want->item];
    if (room < 0 || pieces > problem->max_pieces) {
        return (struct packing){0};
    }
    frequency = min64(max64(frequency, problem->min_run),
                      min64(want->headroom / pieces, supply_left(&lns->draft, stock)));
    if (frequency < problem->min_run) {
        return (struct packing){0};
    }
    struct candidate best[CANDIDATES];
    int count = shortlist(correction, focus, room, frequency, best);
    struct offer *offers = lns->proposer.offers;
    offers[0] = want_offer(want, frequency);
    for (int c = 0; c < count; c++) {
        offers[1 + c] = want_offer(&correction->left[best[c].want], frequency);
    }
    struct packing packing =
        quick_pack(lns->proposer.quick, stock, offers, 1 + count, pieces, lns->budget);
    packing.pattern.count = frequency;
    if (packing.pattern.size > 0) {
        supply_cheapest(&lns->draft, lns->wants.worths, &packing.pattern, lns->budget);
    }
    return packing;
}

/* The best of a few runs for the focus. Returns its value over its cost, or 0 if there is none. */
static double choose_run(const struct correction *correction, int focus, struct pattern *run)
{
    struct lns *lns = correction->lns;
    int64_t need = correction->left[focus].need;
    double best = 0;
    int64_t shorter = need;
    for (int t = 0; t < CORRECTION_TRIES && best < 1; t++) {
        int64_t pieces = t == 1 ? 2 : 1;
        if (t > 1) {
            shorter -= 1 + (int64_t)(SHORTENING * (double)need * random_unit(&lns->random) * t);
        }
        if (shorter < 1) {
            break;
        }
        struct packing packing = pack(correction, focus, pieces, ceil_div(shorter, pieces));
        const struct pattern *pattern = &packing.pattern;
        double merit =
            pattern->size == 0
                ? 0
                : packing.value /
                      rates_cost(lns->wants.rates,
                                 lns->wants.worths[pattern->stock] * (double)pattern->count, 1);
        if (pattern->size > 0 && merit > best) {
            best = merit;
            struct cut *cuts =
                memcpy(run->cuts, pattern->cuts, (size_t)pattern->size * sizeof *cuts);
            *run = *pattern;
            run->cuts = cuts;
        }
    }
    return best;
}

static void drop(struct correction *correction, int index)
{
    struct want *want = &correction->left[index];
    memmove(want, want + 1, (size_t)(--correction->count - index) * sizeof *want);
}

static void take_run(struct correction *correction, const struct pattern *run, double merit)
{
    for (int c = 0; c < run->size; c++) {
        int index = first_fitting(correction, correction->problem->width[run->cuts[c].item]);
        struct want *want = &correction->left[index];
        int64_t pieces = capped_mul(run->cuts[c].pieces, run->count);
        correction->loss[want->item] += (double)min64(pieces, want->need) * (1 / merit - 1);
        want_take(want, pieces);
        if (want->need <= 0) {
            drop(correction, index);
        }
    }
    budget_spend(correction->lns->budget, (run->size + 2) * (int64_t)correction->count / 2);
}

static bool build(struct correction *correction)
{
    struct lns *lns = correction->lns;
    correction->count = 0;
    for (int i = 0; i < correction->problem->m; i++) {
        correction->left[correction->count] = correction->all[i];
        correction->count += correction->all[i].need > 0;
        correction->loss[i] = 0;
    }
    struct pattern run = {.cuts = lns->rebuild.cuts[0]};
    bool enough = lns_load(lns, &(struct solution){0}, AIM_COST);
    while (enough && correction->count > 0 && !lns->budget->over) {
        int focus = choose_focus(correction);
        double merit = choose_run(correction, focus, &run);
        if (merit > 0) {
            enough = draft_insert(&lns->draft, lns->draft.plan.size, &run, 1);
            take_run(correction, &run, merit);
        } else {
            drop(correction, focus);
        }
    }
    return enough && lns_offer(lns);
}

static void correct(struct correction *correction)
{
    for (int i = 0; i < correction->problem->m; i++) {
        struct want *want = &correction->all[i];
        double rise = want->need > 0 ? correction->loss[i] / (double)want->need : 0;
        double factor = 1 + CORRECTION_STEP * fmin(rise, MOST_LOSS);
        want->price *= factor;
        want->bonus *= factor;
    }
}

anlcp_code correction_start(struct solver *solver, struct budget *budget)
{
    const struct problem *problem = solver->problem;
    struct arena arena = {0};
    struct correction correction = {.lns = lns_new(solver, budget, "anneal"),
                                    .problem = problem,
                                    .all = ARENA_NEW(&arena, struct want, problem->m),
                                    .left = ARENA_NEW(&arena, struct want, problem->m),
                                    .loss = ARENA_NEW(&arena, double, problem->m)};
    struct lns *lns = correction.lns;
    bool enough = lns && !arena.failed && lns_load(lns, &(struct solution){0}, AIM_COST);
    if (enough) {
        wants_begin(&lns->wants, &lns->energy);
        lns->wants.dual_share = lns->wants.duals ? CORRECTION_DUALS : 0;
        lns->wants.spread = 0;
        lns->wants.bonus = CORRECTION_BONUS * lns->wants.rates.setup;
        for (int i = 0; i < problem->m; i++) {
            correction.all[i] = wants_price(&lns->wants, i);
            correction.all[i].price *=
                1 + WIDTH_PREMIUM *
                        ((double)problem->width[i] / (double)lns->wants.capacity - WIDE_SHARE);
        }
    }
    while (enough && !budget_over(budget) && !solver_proved(solver)) {
        enough = build(&correction);
        correct(&correction);
    }
    lns_free(lns);
    arena_free(&arena);
    return enough ? ANLCP_OK : FAIL_MEMORY(&solver->error);
}
