#include "model/pattern.h"

#include <stdlib.h>

#include "base/random.h"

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
