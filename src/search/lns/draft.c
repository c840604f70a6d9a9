#include "search/lns/draft.h"

#include <stdlib.h>
#include <string.h>

/* Pieces above this many in one run are not counted, which keeps every sum in range. No item's
 * finite high comes near it. */
static const int64_t COUNTED_PIECES = INT64_C(1) << 49;

static int64_t counted(int64_t pieces, int64_t frequency)
{
    return min64(capped_mul(pieces, frequency), COUNTED_PIECES);
}

static void recount(struct draft *draft)
{
    const struct problem *problem = draft->problem;
    memset(draft->made, 0, (size_t)problem->m * sizeof *draft->made);
    memset(draft->used, 0, (size_t)problem->stock_count * sizeof *draft->used);
    draft->totals = (struct draft_totals){0};
    draft->pieces = 0;
    for (int i = 0; i < problem->m; i++) {
        draft->totals.short_items += problem->low[i] > 0;
        draft->totals.uncut += draft_uncut(draft, i);
    }
    for (int p = 0; p < draft->plan.size; p++) {
        draft_count(draft, &draft->plan.patterns[p], 1);
    }
}

bool draft_start(struct draft *draft, const struct problem *problem, const struct solution *start)
{
    *draft = (struct draft){.problem = problem};
    draft->made = ARENA_NEW(&draft->memory, int64_t, problem->m);
    draft->used = ARENA_NEW(&draft->memory, int64_t, problem->stock_count);
    if (!draft->made || !draft->used || !solution_copy(&draft->plan, start)) {
        return false;
    }
    recount(draft);
    return true;
}

void draft_free(struct draft *draft)
{
    solution_clear(&draft->plan);
    arena_free(&draft->memory);
}

static void add_objects(const struct draft *draft, struct draft_totals *totals,
                        const struct pattern *run, int sign)
{
    const struct stock *stock = &draft->problem->stocks[run->stock];
    double objects = (double)(sign * run->count);
    totals->objects += sign * run->count;
    totals->setups += run->count > 0 ? sign : 0;
    totals->material += objects * stock->weight;
    totals->capacity += objects * (double)stock->capacity;
    if (draft->gathers) {
        int64_t offcut = stock->capacity - pattern_width(draft->problem, run);
        totals->scatter += objects * sqrt((double)offcut);
        totals->offcut = sign > 0 ? max64(totals->offcut, offcut) : totals->offcut;
    }
}

static void count_lack(struct draft *draft, int item, int sign)
{
    if (draft->made[item] < draft->problem->low[item]) {
        wide uncut = draft_uncut(draft, item);
        draft->totals.short_items += sign;
        draft->totals.uncut += sign > 0 ? uncut : -uncut;
    }
}

void draft_count_cut(struct draft *draft, struct cut cut, int64_t objects)
{
    int64_t change = objects < 0 ? -counted(cut.pieces, -objects) : counted(cut.pieces, objects);
    count_lack(draft, cut.item, -1);
    draft->made[cut.item] += change;
    draft->pieces += (uint64_t)change;
    count_lack(draft, cut.item, 1);
}

void draft_count(struct draft *draft, const struct pattern *run, int sign)
{
    if (run->count == 0) {
        return;
    }
    for (int c = 0; c < run->size; c++) {
        draft_count_cut(draft, run->cuts[c], sign * run->count);
    }
    draft->used[run->stock] += sign * run->count;
    add_objects(draft, &draft->totals, run, sign);
}

struct draft_totals draft_totals_with(const struct draft *draft, const struct pattern *run)
{
    struct draft_totals totals = draft->totals;
    add_objects(draft, &totals, run, 1);
    return totals;
}

void draft_set_frequency(struct draft *draft, int place, int64_t frequency)
{
    struct pattern *run = &draft->plan.patterns[place];
    draft_count(draft, run, -1);
    run->count = frequency;
    draft_count(draft, run, 1);
}

bool draft_insert(struct draft *draft, int place, const struct pattern *runs, int count)
{
    struct solution *plan = &draft->plan;
    for (int r = 0; r < count; r++) {
        if (!solution_append(plan, &runs[r])) {
            return false;
        }
        struct pattern copy = plan->patterns[plan->size - 1];
        struct pattern *at = plan->patterns + place + r;
        memmove(at + 1, at, (size_t)(plan->size - 1 - place - r) * sizeof *at);
        *at = copy;
        draft_count(draft, at, 1);
    }
    return true;
}

void draft_merge(struct draft *draft, int place, int from, int to)
{
    const struct pattern *runs = draft->plan.patterns;
    for (int p = from; p < to; p++) {
        if (runs[p].cuts[0].item == runs[place].cuts[0].item && p != place && runs[p].count > 0 &&
            pattern_same(&runs[p], &runs[place])) {
            draft_set_frequency(draft, p, runs[p].count + runs[place].count);
            draft_set_frequency(draft, place, 0);
            return;
        }
    }
}

int64_t draft_spare_objects(const struct draft *draft, const struct pattern *run)
{
    int64_t spare = run->count;
    for (int c = 0; c < run->size; c++) {
        const struct cut *cut = &run->cuts[c];
        int64_t extra = draft->made[cut->item] - draft->problem->low[cut->item];
        if (extra < cut->pieces) {
            return 0;
        }
        spare = min64(spare, extra / cut->pieces);
    }
    return spare == run->count ? spare : min64(spare, run->count - draft->problem->min_run);
}

void draft_shorten_runs(struct draft *draft, int from, int to)
{
    for (int p = to - 1; p >= from; p--) {
        int64_t spare = draft_spare_objects(draft, &draft->plan.patterns[p]);
        if (spare > 0) {
            draft_set_frequency(draft, p, draft->plan.patterns[p].count - spare);
        }
    }
}

void draft_sweep(struct draft *draft, int from, int to)
{
    struct pattern *runs = draft->plan.patterns;
    int kept = from;
    for (int p = from; p < to; p++) {
        if (runs[p].count > 0) {
            runs[kept++] = runs[p];
        } else {
            free(runs[p].cuts);
        }
    }
    if (kept < to) {
        memmove(runs + kept, runs + to, (size_t)(draft->plan.size - to) * sizeof *runs);
        draft->plan.size -= to - kept;
    }
}

/* How much net width the pattern can lose and still reach min_used. */
static int64_t spare_width(const struct problem *problem, const struct pattern *pattern)
{
    int64_t net = 0;
    for (int c = 0; c < pattern->size; c++) {
        net += pattern->cuts[c].pieces * (problem->width[pattern->cuts[c].item] - problem->kerf);
    }
    return net - problem->min_used;
}

bool draft_drop_surplus(struct draft *draft)
{
    const struct problem *problem = draft->problem;
    for (int p = 0; p < draft->plan.size; p++) {
        struct pattern *run = &draft->plan.patterns[p];
        int64_t spare = spare_width(problem, run);
        for (int c = run->size - 1; c >= 0; c--) {
            struct cut *cut = &run->cuts[c];
            int64_t net = problem->width[cut->item] - problem->kerf;
            int64_t extra = max64(0, draft->made[cut->item] - problem->demand[cut->item]);
            int64_t drop = min64(min64(cut->pieces, extra / run->count), spare / net);
            draft->made[cut->item] -=
                counted(cut->pieces, run->count) - counted(cut->pieces - drop, run->count);
            cut->pieces -= drop;
            spare -= drop * net;
        }
    }
    if (!solution_tidy(&draft->plan)) {
        return false;
    }
    recount(draft);
    return true;
}

void draft_find_offcut(struct draft *draft, int from, int to)
{
    draft->totals.offcut = 0;
    for (int p = from; p < to; p++) {
        const struct pattern *run = &draft->plan.patterns[p];
        int64_t offcut =
            draft->problem->stocks[run->stock].capacity - pattern_width(draft->problem, run);
        draft->totals.offcut = max64(draft->totals.offcut, run->count > 0 ? offcut : 0);
    }
}

anlcp_length draft_remnant(const struct draft *draft)
{
    struct score score = {0};
    for (int p = 0; p < draft->plan.size; p++) {
        const struct pattern *run = &draft->plan.patterns[p];
        if (run->count > 0) {
            score_add_run(draft->problem, &score, run->stock, pattern_width(draft->problem, run),
                          run->count);
        }
    }
    return score.remnant;
}

bool draft_is_consistent(const struct draft *draft)
{
    struct draft fresh;
    bool compared = draft_start(&fresh, draft->problem, &draft->plan);
    const struct draft_totals *a = &draft->totals;
    const struct draft_totals *b = &fresh.totals;
    bool same =
        !compared || (a->objects == b->objects && a->setups == b->setups && a->uncut == b->uncut &&
                      a->short_items == b->short_items && draft->pieces == fresh.pieces &&
                      fabs(a->material - b->material) <= 1e-6 * (1 + b->material));
    draft_free(&fresh);
    return same;
}
