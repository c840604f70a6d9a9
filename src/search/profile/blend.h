/* The blend of some load vectors whose greatest load is least: a tiny LP, kept optimal as vectors
 * are added. It is the game "most of y with sum_c y_c load_c <= 1", on a dense tableau. */
#ifndef SEARCH_PROFILE_BLEND_H
#define SEARCH_PROFILE_BLEND_H

#include <stdint.h>

enum { BLEND_ROWS = 16, BLEND_VECTORS = 80 };

/* The rows and the reduced cost, in whole vectors. */
enum { BLEND_LANES = 4, BLEND_HEIGHT = BLEND_ROWS + BLEND_LANES };

struct blend {
    int rows, columns;
    /* A column holds its rows and then its reduced cost. Column 0 is the right-hand side, the next
     * `rows` are the slacks, and the rest are the vectors. */
    float tableau[1 + BLEND_ROWS + BLEND_VECTORS][BLEND_HEIGHT];
};

void blend_start(struct blend *blend, int rows);

/* Adds one of at most BLEND_VECTORS vectors, not all zero. Returns the work done. */
int64_t blend_add(struct blend *blend, const double *loads);

/* The greatest load of the best blend. */
static inline double blend_load(const struct blend *blend)
{
    return 1 / blend->tableau[0][blend->rows];
}

/* The row's share in the weights that prove it best; the shares sum to 1. */
static inline double blend_weight(const struct blend *blend, int row)
{
    return blend->tableau[1 + row][blend->rows] * blend_load(blend);
}

#endif
