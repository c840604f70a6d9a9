#include "base/text_pool.h"

#include <stdint.h>
#include <string.h>

/* Blocks double between these sizes, so that a pool of few texts stays small. */
enum { FIRST_BLOCK = 256, LARGEST_BLOCK = 1 << 16 };

static void *take(struct text_pool *pool, size_t size, size_t alignment)
{
    size_t padding = -(uintptr_t)pool->next & (alignment - 1);
    if (!pool->next || padding + size > pool->left) {
        pool->block = pool->block == 0 ? FIRST_BLOCK : pool->block << (pool->block < LARGEST_BLOCK);
        size_t wanted = size > pool->block ? size : pool->block;
        char *block = arena_take_unset(&pool->arena, wanted, 1);
        if (!block) {
            return NULL;
        }
        pool->next = block;
        pool->left = wanted;
        padding = 0;
    }
    void *place = pool->next + padding;
    pool->next += padding + size;
    pool->left -= padding + size;
    return place;
}

const char *text_pool_copy(struct text_pool *pool, const char *text)
{
    if (!text || !*text) {
        return text ? "" : NULL;
    }
    size_t size = strlen(text) + 1;
    char *copy = take(pool, size, 1);
    return copy ? memcpy(copy, text, size) : NULL;
}

const char *const *text_pool_copy_all(struct text_pool *pool, const char *const *texts, int count)
{
    if (count <= 0) {
        return NULL;
    }
    const char **copies = take(pool, (size_t)count * sizeof *copies, _Alignof(char *));
    for (int k = 0; copies && k < count; k++) {
        copies[k] = text_pool_copy(pool, texts[k]);
    }
    return copies;
}

void text_pool_free(struct text_pool *pool)
{
    arena_free(&pool->arena);
    *pool = (struct text_pool){0};
}
