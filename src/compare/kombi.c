/* Each group is tried once: a pattern is tried with those that were tried before it, for groups of
 * 2, 3 and 4 in turn. Small groups and short runs go first, as they merge most often. */
#include "compare/kombi.h"

#include <stdlib.h>

#include "base/invariant.h"
#include "compare/recut.h"

struct merger {
    const struct problem *problem;
    struct solution *plan; /* a pattern that was replaced has a count of 0 */
    int64_t *made;
    int *tried;    /* for each pattern, the largest size of group that it was tried in */
    int *partners; /* for the pattern being tried */
    int partner_count;
    const struct pattern *group[GROUP_MOST];
    struct recut *recut;
    struct budget *budget;
};

/* The pattern to try next, or -1. */
static int next_to_try(const struct merger *merger)
{
    const struct pattern *patterns = merger->plan->patterns;
    int best = -1;
    for (int p = 0; p < merger->plan->size; p++) {
        if (patterns[p].count > 0 && merger->tried[p] < GROUP_MOST &&
            (best < 0 || merger->tried[p] < merger->tried[best] ||
             (merger->tried[p] == merger->tried[best] &&
              patterns[p].count < patterns[best].count))) {
            best = p;
        }
    }
    return best;
}

/* Completes the group from the partners at `from` and later. Returns its replacement, or NULL. */
static const struct pattern *try_groups(struct merger *merger, int filled, int size, int from)
{
    if (filled == size) {
        return recut_group(merger->recut, merger->group, size, merger->budget);
    }
    for (int k = from; k < merger->partner_count && !merger->budget->over; k++) {
        merger->group[filled] = &merger->plan->patterns[merger->partners[k]];
        const struct pattern *runs = try_groups(merger, filled + 1, size, k + 1);
        if (runs) {
            return runs;
        }
    }
    return NULL;
}

static void count_pieces(struct merger *merger, const struct pattern *pattern, int64_t objects)
{
    for (int c = 0; c < pattern->size; c++) {
        merger->made[pattern->cuts[c].item] += objects * pattern->cuts[c].pieces;
    }
}

/* The new runs take the places of the group's. */
static bool replace(struct merger *merger, int size, const struct pattern *runs)
{
    for (int g = 0; g < size; g++) {
        int p = (int)(merger->group[g] - merger->plan->patterns);
        struct pattern *place = &merger->plan->patterns[p];
        count_pieces(merger, place, -place->count);
        place->count = 0;
        if (g + 1 < size && runs[g].size > 0) {
            struct pattern copy;
            if (!pattern_clone(&copy, &runs[g])) {
                return false;
            }
            free(place->cuts);
            *place = copy;
            count_pieces(merger, place, place->count);
            merger->tried[p] = 1;
        }
    }
    return true;
}

static bool try_pattern(struct merger *merger, int p)
{
    int size = merger->tried[p] + 1;
    merger->partner_count = 0;
    for (int q = 0; q < merger->plan->size; q++) {
        if (merger->tried[q] >= size && merger->plan->patterns[q].count > 0) {
            merger->partners[merger->partner_count++] = q;
        }
    }
    merger->tried[p] = size;
    merger->group[0] = &merger->plan->patterns[p];
    const struct pattern *runs = try_groups(merger, 1, size, 0);
    return !runs || replace(merger, size, runs);
}

static bool production_is_current(const struct merger *merger)
{
    for (int i = 0; i < merger->problem->m; i++) {
        int64_t made = 0;
        for (int p = 0; p < merger->plan->size; p++) {
            made += merger->plan->patterns[p].count * pattern_pieces(&merger->plan->patterns[p], i);
        }
        if (made != merger->made[i]) {
            return false;
        }
    }
    return true;
}

bool kombi_merge(const struct problem *problem, struct solution *plan, struct budget *budget)
{
    struct arena arena = {0};
    struct merger merger = {.problem = problem,
                            .plan = plan,
                            .made = ARENA_NEW(&arena, int64_t, problem->m),
                            .tried = ARENA_NEW(&arena, int, plan->size),
                            .partners = ARENA_NEW(&arena, int, plan->size),
                            .budget = budget};
    merger.recut = recut_new(problem, merger.made, &arena);
    bool enough = !arena.failed;
    if (enough) {
        solution_production(problem, plan, merger.made);
        for (int p = 0; p < plan->size; p++) {
            merger.tried[p] = 1;
        }
    }
    while (enough && budget_spend(budget, 4 * (int64_t)plan->size)) {
        int p = next_to_try(&merger);
        if (p < 0) {
            break;
        }
        enough = try_pattern(&merger, p);
    }
    INVARIANT(!enough || production_is_current(&merger));
    arena_free(&arena);
    return enough && solution_tidy(plan);
}
