#include "model/solution.h"

#include <stdlib.h>
#include <string.h>

#include "base/integer.h"
#include "model/pool.h"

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
