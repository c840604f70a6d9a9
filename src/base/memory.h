/* Allocation that is checked once and released at once, and arrays that grow. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>

/* Starts as {0}. Take all the arrays that a job needs, test `failed`, and free them together. */
struct arena {
    void *newest;
    bool failed;
};

/* Zeroed memory aligned to 64 bytes, or NULL with `failed` set. A count of 0 is allowed. */
void *arena_take(struct arena *arena, size_t count, size_t size);
#define ARENA_NEW(arena, type, count) ((type *)arena_take((arena), (size_t)(count), sizeof(type)))

/* The same without the zeros, for a large table of which a job may touch little. */
void *arena_take_unset(struct arena *arena, size_t count, size_t size);

void arena_free(struct arena *arena);

/* Makes the malloc'ed array at *array hold at least `wanted` elements; *room is what it holds. On
 * failure the array is left as it was. `array` is the address of the pointer. */
bool array_reserve(void *array, int *room, int wanted, size_t size);
#define RESERVE(array, room, wanted) array_reserve(&(array), &(room), (wanted), sizeof *(array))

#endif
