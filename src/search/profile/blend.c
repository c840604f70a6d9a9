#include "search/profile/blend.h"

#include <string.h>

enum { MOST_PIVOTS = 20 };
static const float TOLERANCE = 1e-5F;

typedef float lanes
    __attribute__((vector_size(BLEND_LANES * sizeof(float)), aligned(4), may_alias));

/* to += factor x from, over the rows and the reduced cost. */
static void add_column(const struct blend *blend, float *to, const float *from, float factor)
{
    for (int r = 0; r <= blend->rows; r += BLEND_LANES) {
        *(lanes *)(to + r) += factor * *(const lanes *)(from + r);
    }
}

void blend_start(struct blend *blend, int rows)
{
    blend->rows = rows;
    blend->columns = 1 + rows;
    memset(blend->tableau, 0, (size_t)blend->columns * sizeof blend->tableau[0]);
    for (int r = 0; r < rows; r++) {
        blend->tableau[0][r] = 1;
        blend->tableau[1 + r][r] = 1;
    }
}

static int entering_column(const struct blend *blend)
{
    int chosen = -1;
    float least = -TOLERANCE;
    for (int c = 1; c < blend->columns; c++) {
        if (blend->tableau[c][blend->rows] < least) {
            least = blend->tableau[c][blend->rows];
            chosen = c;
        }
    }
    return chosen;
}

static int leaving_row(const struct blend *blend, const float *column)
{
    const float *right = blend->tableau[0];
    int chosen = -1;
    for (int r = 0; r < blend->rows; r++) {
        if (column[r] > TOLERANCE &&
            (chosen < 0 || right[r] * column[chosen] < right[chosen] * column[r])) {
            chosen = r;
        }
    }
    return chosen;
}

static void pivot(struct blend *blend, int entering, int row)
{
    float change[BLEND_HEIGHT] = {0};
    float inverse = 1 / blend->tableau[entering][row];
    add_column(blend, change, blend->tableau[entering], -inverse);
    change[row] += inverse;
    for (int c = 0; c < blend->columns; c++) {
        add_column(blend, blend->tableau[c], change, blend->tableau[c][row]);
    }
}

int64_t blend_add(struct blend *blend, const double *loads)
{
    int rows = blend->rows;
    float *column = blend->tableau[blend->columns++];
    memset(column, 0, sizeof blend->tableau[0]);
    column[rows] = -1;
    for (int slack = 0; slack < rows; slack++) {
        add_column(blend, column, blend->tableau[1 + slack], (float)loads[slack]);
    }
    int pivots = 0;
    for (; pivots < MOST_PIVOTS; pivots++) {
        int entering = entering_column(blend);
        int row = entering < 0 ? -1 : leaving_row(blend, blend->tableau[entering]);
        if (row < 0) {
            break;
        }
        pivot(blend, entering, row);
    }
    return 30 + 20 * pivots + (int64_t)(rows + pivots * blend->columns) * (rows + 4) / 6;
}
