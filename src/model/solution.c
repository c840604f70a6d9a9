#include "model/solution.h"

#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "model/pool.h"

uint64_t pattern_hash(const struct pattern *pattern)
{
    uint64_t hash = (uint64_t)pattern->stock;
    for (int c = 0; c < pattern->size; c++) {
        const struct cut *cut = &pattern->cuts[c];
        hash = random_mix(hash + 1) + ((uint64_t)cut->pieces << 20) + (uint64_t)cut->item;
    }
    return random_mix(hash);
}

bool pattern_same(const struct pattern *a, const struct pattern *b)
{
    if (a->stock != b->stock || a->size != b->size) {
        return false;
    }
    for (int c = 0; c < a->size; c++) {
        if (a->cuts[c].item != b->cuts[c].item || a->cuts[c].pieces != b->cuts[c].pieces) {
            return false;
        }
    }
    return true;
}

int64_t pattern_width(const struct problem *problem, const struct pattern *pattern)
{
    int64_t width = 0;
    for (int c = 0; c < pattern->size; c++) {
        const struct cut *cut = &pattern->cuts[c];
        width = capped_add(width, capped_mul(problem->width[cut->item], cut->pieces));
    }
    return width;
}

int64_t pattern_pieces(const struct pattern *pattern, int item)
{
    for (int c = 0; c < pattern->size; c++) {
        if (pattern->cuts[c].item == item) {
            return pattern->cuts[c].pieces;
        }
    }
    return 0;
}

bool pattern_clone(struct pattern *copy, const struct pattern *pattern)
{
    struct cut *cuts = malloc(((size_t)pattern->size + 1) * sizeof *cuts);
    if (!cuts) {
        return false;
    }
    for (int c = 0; c < pattern->size; c++) {
        cuts[c] = pattern->cuts[c];
    }
    *copy = *pattern;
    copy->cuts = cuts;
    return true;
}

bool pattern_allowed(const struct problem *problem, const struct pattern *pattern)
{
    int64_t width = pattern_width(problem, pattern);
    if (pattern->size == 0 || pattern->size > problem->max_distinct ||
        width > problem->stocks[pattern->stock].capacity) {
        return false;
    }
    int64_t pieces = 0;
    for (int c = 0; c < pattern->size; c++) {
        pieces += pattern->cuts[c].pieces;
    }
    return pieces <= problem->max_pieces && width - pieces * problem->kerf >= problem->min_used;
}

bool solution_add(struct solution *solution, const struct pattern *pattern)
{
    if (pattern->size == 0 || pattern->count == 0) {
        return true;
    }
    for (int p = 0; p < solution->size; p++) {
        if (pattern_same(&solution->patterns[p], pattern)) {
            solution->patterns[p].count = capped_add(solution->patterns[p].count, pattern->count);
            return true;
        }
    }
    return solution_append(solution, pattern);
}

bool solution_append(struct solution *solution, const struct pattern *pattern)
{
    if (!RESERVE(solution->patterns, solution->room, solution->size + 1) ||
        !pattern_clone(&solution->patterns[solution->size], pattern)) {
        return false;
    }
    solution->size++;
    return true;
}

static void drop_empty_cuts(struct pattern *pattern)
{
    int kept = 0;
    for (int c = 0; c < pattern->size; c++) {
        if (pattern->cuts[c].pieces > 0) {
            pattern->cuts[kept++] = pattern->cuts[c];
        }
    }
    pattern->size = kept;
}

bool solution_tidy(struct solution *solution)
{
    struct pool seen = {0};
    for (int p = 0; p < solution->size; p++) {
        struct pattern *pattern = &solution->patterns[p];
        drop_empty_cuts(pattern);
        if (pattern->size == 0 || pattern->count == 0) {
            continue;
        }
        int known = seen.size;
        int index = pool_add(&seen, pattern);
        if (index < 0) {
            pool_clear(&seen);
            return false;
        }
        int64_t before = index < known ? seen.patterns[index].count : 0;
        seen.patterns[index].count = capped_add(before, pattern->count);
    }
    solution_clear(solution);
    *solution = (struct solution){seen.patterns, seen.size, seen.room};
    free(seen.slots);
    return true;
}

bool solution_copy(struct solution *copy, const struct solution *solution)
{
    struct solution fresh = {0};
    for (int p = 0; p < solution->size; p++) {
        if (!solution_append(&fresh, &solution->patterns[p])) {
            solution_clear(&fresh);
            return false;
        }
    }
    solution_clear(copy);
    *copy = fresh;
    return true;
}

void solution_clear(struct solution *solution)
{
    for (int p = 0; p < solution->size; p++) {
        free(solution->patterns[p].cuts);
    }
    free(solution->patterns);
    *solution = (struct solution){0};
}

void solution_production(const struct problem *problem, const struct solution *solution,
                         int64_t *made)
{
    memset(made, 0, (size_t)problem->m * sizeof *made);
    for (int p = 0; p < solution->size; p++) {
        const struct pattern *pattern = &solution->patterns[p];
        for (int c = 0; c < pattern->size; c++) {
            const struct cut *cut = &pattern->cuts[c];
            made[cut->item] = capped_add(made[cut->item], capped_mul(cut->pieces, pattern->count));
        }
    }
}
