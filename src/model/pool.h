/* A set of distinct patterns, such as the columns of an LP. An index, once given, stays. */
#ifndef MODEL_POOL_H
#define MODEL_POOL_H

#include "model/pattern.h"

/* Starts as {0}. The patterns' counts mean nothing. */
struct pool {
    struct pattern *patterns;
    int size, room;
    int *slots; /* open addressing: index + 1, or 0 */
    int slot_count;
};

/* The pattern's index, or -1. */
int pool_find(const struct pool *pool, const struct pattern *pattern);

/* The pattern's index, after copying it in if it is new; -1 when memory runs out. */
int pool_add(struct pool *pool, const struct pattern *pattern);

void pool_clear(struct pool *pool);

#endif
