/* The inner loop of the dynamic programs, in the widest vectors that the processor has. Every
 * version gives the same bits. */
#ifndef KNAPSACK_KERNEL_H
#define KNAPSACK_KERNEL_H

#include <stdbool.h>
#include <stdint.h>

/* A cell of a table of whole values. */
typedef int16_t cell;

/* Rows of cells are padded to a multiple of this. */
enum { CELL_BLOCK = 32, WHOLE_BLOCK = 16 };

/* A part of a cover. Its cost has a tag in the bits of COVER_TAG, which sums do not carry on. */
struct cover_part {
    int32_t size, cost;
};
enum { COVER_TAG = 15, COVER_BLOCK = 8 };

/* The first three set to[c] = max(keep[c], from[c] + value) for c < count, from the top down, so
 * `from` may lie below `to` in the same row. `keep` is `to` or another row. */
struct kernel {
    const char *name;
    void (*reals)(double *to, const double *keep, const double *from, double value, int count);
    /* `count` is a multiple of CELL_BLOCK, and the sums must fit a cell. */
    void (*cells)(cell *to, const cell *keep, const cell *from, cell value, int count);
    /* `count` is a multiple of WHOLE_BLOCK, and the sums must not overflow. */
    void (*wholes)(int32_t *to, const int32_t *keep, const int32_t *from, int32_t value, int count);
    /* From the bottom up, lowers table[c] to table[c - size] + cost for any part, with that part's
     * tag. `count` is a multiple of COVER_BLOCK, and no size is below that. */
    void (*covers)(int32_t *table, int count, const struct cover_part *parts, int part_count);
};

struct kernel kernel_choose(bool scalar);

/* As a kernel's `covers`, for any count and sizes. */
void kernel_covers(int32_t *table, int count, const struct cover_part *parts, int part_count);

#endif
