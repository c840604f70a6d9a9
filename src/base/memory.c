#include "base/memory.h"

#include <limits.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 64 };

/* Each block starts with the address of the block taken before it. */
static void *take(struct arena *arena, size_t count, size_t size, bool zeroed)
{
    size_t bytes = 0;
    char *block = NULL;
    if (!__builtin_mul_overflow(count, size, &bytes) && bytes < SIZE_MAX / 2) {
        bytes += sizeof(void *) + ALIGNMENT;
        block = zeroed ? calloc(1, bytes) : malloc(bytes);
    }
    if (!block) {
        arena->failed = true;
        return NULL;
    }
    memcpy(block, &arena->newest, sizeof(void *));
    arena->newest = block;
    char *start = block + sizeof(void *);
    return start + (ALIGNMENT - (uintptr_t)start % ALIGNMENT) % ALIGNMENT;
}

void *arena_take(struct arena *arena, size_t count, size_t size)
{
    return take(arena, count, size, true);
}

void *arena_take_unset(struct arena *arena, size_t count, size_t size)
{
    return take(arena, count, size, false);
}

void arena_free(struct arena *arena)
{
    while (arena->newest) {
        void *block = arena->newest;
        memcpy(&arena->newest, block, sizeof(void *));
        free(block);
    }
    arena->failed = false;
}

bool array_reserve(void *array, int *room, int wanted, size_t size)
{
    if (wanted <= *room) {
        return true;
    }
    if (wanted > INT_MAX / 2) {
        return false;
    }
    int larger = wanted + wanted / 2 + 4;
    void *memory = NULL;
    memcpy(&memory, array, sizeof memory);
    memory = realloc(memory, (size_t)larger * size);
    if (!memory) {
        return false;
    }
    memcpy(array, &memory, sizeof memory);
    *room = larger;
    return true;
}
