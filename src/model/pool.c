#include "model/pool.h"

#include <stdlib.h>

/* The slot that holds the pattern, or the empty one where it belongs. */
static int *slot_of(const struct pool *pool, const struct pattern *pattern)
{
    size_t mask = (size_t)pool->slot_count - 1;
    size_t at = pattern_hash(pattern) & mask;
    while (pool->slots[at] != 0 && !pattern_same(&pool->patterns[pool->slots[at] - 1], pattern)) {
        at = (at + 1) & mask;
    }
    return &pool->slots[at];
}

static bool grow_slots(struct pool *pool)
{
    int count = pool->slot_count > 0 ? 2 * pool->slot_count : 64;
    int *slots = calloc((size_t)count, sizeof *slots);
    if (!slots) {
        return false;
    }
    free(pool->slots);
    pool->slots = slots;
    pool->slot_count = count;
    for (int p = 0; p < pool->size; p++) {
        *slot_of(pool, &pool->patterns[p]) = p + 1;
    }
    return true;
}

int pool_find(const struct pool *pool, const struct pattern *pattern)
{
    return pool->slot_count > 0 ? *slot_of(pool, pattern) - 1 : -1;
}

int pool_add(struct pool *pool, const struct pattern *pattern)
{
    if (2 * pool->size >= pool->slot_count && !grow_slots(pool)) {
        return -1;
    }
    int *slot = slot_of(pool, pattern);
    if (*slot == 0) {
        struct pattern given = *pattern;
        if (!RESERVE(pool->patterns, pool->room, pool->size + 1) ||
            !pattern_clone(&pool->patterns[pool->size], &given)) {
            return -1;
        }
        *slot = ++pool->size;
    }
    return *slot - 1;
}

void pool_clear(struct pool *pool)
{
    for (int p = 0; p < pool->size; p++) {
        free(pool->patterns[p].cuts);
    }
    free(pool->patterns);
    free(pool->slots);
    *pool = (struct pool){0};
}
