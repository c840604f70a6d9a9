/* Many short texts that are released together. */
#ifndef BASE_TEXT_POOL_H
#define BASE_TEXT_POOL_H

#include "base/memory.h"

/* Starts as {0}. Copy all the texts of one step, and then test `arena.failed`. */
struct text_pool {
    struct arena arena;
    char *next;
    size_t left, block;
};

/* A copy that lives as long as the pool. NULL for NULL, and when memory runs out. */
const char *text_pool_copy(struct text_pool *pool, const char *text);

/* The same for an array of texts, of which any may be NULL. */
const char *const *text_pool_copy_all(struct text_pool *pool, const char *const *texts, int count);

void text_pool_free(struct text_pool *pool);

#endif
