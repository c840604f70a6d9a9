#include "search/lns/draft.h"

#include <stdlib.h>
#include <string.h>

#include "base/integer.h"

bool draft_start(struct draft *draft, const struct problem *problem, const struct solution *start)
{
    *draft = (struct draft){.problem = problem};
    draft->made = ARENA_NEW(&draft->memory, int64_t, problem->m);
    draft->used = ARENA_NEW(&draft->memory, int64_t, problem->stock_count);
    if (!draft->made || !draft->used || !solution_copy(&draft->plan, start)) {
        return false;
    }
    for (int i = 0; i < problem->m; i++) {
        draft->short_items += problem->low[i] > 0;
    }
    for (int p = 0; p < start->size; p++) {
        draft_count(draft, &start->patterns[p], start->patterns[p].count);
    }
    return true;
}

void draft_free(struct draft *draft)
{
    solution_clear(&draft->plan);
    arena_free(&draft->memory);
}

/* Pieces above this many in one run are not counted, which keeps every sum in range. No item's
 * finite high comes near it. */
static const int64_t COUNTED_PIECES = INT64_C(1) << 49;

static int64_t counted(int64_t pieces, int64_t runs)
{
    return min64(capped_mul(pieces, runs), COUNTED_PIECES);
}

void draft_count(struct draft *draft, const struct pattern *pattern, int64_t runs)
{
    const int64_t *low = draft->problem->low;
    for (int c = 0; c < pattern->size; c++) {
        int i = pattern->cuts[c].item;
        int64_t pieces = pattern->cuts[c].pieces;
        int64_t change = runs < 0 ? -counted(pieces, -runs) : counted(pieces, runs);
        draft->short_items -= draft->made[i] < low[i];
        draft->made[i] += change;
        draft->pieces += (uint64_t)change;
        draft->short_items += draft->made[i] < low[i];
    }
    draft->used[pattern->stock] += runs;
    draft->objects += runs;
    draft->material += (double)runs * draft->problem->stocks[pattern->stock].weight;
}

double draft_missing_width(const struct draft *draft)
{
    const struct problem *problem = draft->problem;
    double width = 0;
    for (int i = 0; i < problem->m; i++) {
        width += (double)max64(0, problem->low[i] - draft->made[i]) * (double)problem->width[i];
    }
    return width;
}

bool draft_replace(struct draft *draft, int removed, const struct pattern *patterns, int count)
{
    for (; removed > 0; removed--) {
        free(draft->plan.patterns[--draft->plan.size].cuts);
    }
    for (int p = 0; p < count; p++) {
        if (!solution_add(&draft->plan, &patterns[p])) {
            return false;
        }
        draft_count(draft, &patterns[p], patterns[p].count);
    }
    return true;
}

static int64_t spare_runs(const struct draft *draft, const struct pattern *pattern)
{
    int64_t spare = pattern->count;
    for (int c = 0; c < pattern->size; c++) {
        const struct cut *cut = &pattern->cuts[c];
        int64_t extra = draft->made[cut->item] - draft->problem->low[cut->item];
        if (extra < cut->pieces) {
            return 0;
        }
        spare = min64(spare, extra / cut->pieces);
    }
    return spare == pattern->count ? spare : min64(spare, pattern->count - draft->problem->min_run);
}

void draft_shorten_runs(struct draft *draft)
{
    for (int p = draft->plan.size - 1; p >= 0; p--) {
        struct pattern *pattern = &draft->plan.patterns[p];
        int64_t spare = spare_runs(draft, pattern);
        if (spare > 0) {
            draft_count(draft, pattern, -pattern->count);
            pattern->count -= spare;
            draft_count(draft, pattern, pattern->count);
        }
        if (pattern->count == 0) {
            free(pattern->cuts);
            draft->plan.size--;
            memmove(pattern, pattern + 1, (size_t)(draft->plan.size - p) * sizeof *pattern);
        }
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
        struct pattern *pattern = &draft->plan.patterns[p];
        int64_t spare = spare_width(problem, pattern);
        for (int c = pattern->size - 1; c >= 0; c--) {
            struct cut *cut = &pattern->cuts[c];
            int64_t net = problem->width[cut->item] - problem->kerf;
            int64_t extra = max64(0, draft->made[cut->item] - problem->demand[cut->item]);
            int64_t drop = min64(min64(cut->pieces, extra / pattern->count), spare / net);
            draft->made[cut->item] -=
                counted(cut->pieces, pattern->count) - counted(cut->pieces - drop, pattern->count);
            cut->pieces -= drop;
            spare -= drop * net;
        }
    }
    return solution_tidy(&draft->plan);
}
