#include "search/profile/blend.h"

#include <string.h>

enum { MOST_PIVOTS = 20 };
static const double TOLERANCE = 1e-9;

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
    double least = -TOLERANCE;
    for (int c = 1; c < blend->columns; c++) {
        if (blend->tableau[c][blend->rows] < least) {
            least = blend->tableau[c][blend->rows];
            chosen = c;
        }
    }
    return chosen;
}

static int leaving_row(const struct blend *blend, const double *column)
{
    const double *right = blend->tableau[0];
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
    double change[BLEND_ROWS + 1];
    double inverse = 1 / blend->tableau[entering][row];
    for (int r = 0; r <= blend->rows; r++) {
        change[r] = (blend->tableau[entering][r] - (r == row)) * inverse;
    }
    for (int c = 0; c < blend->columns; c++) {
        double *column = blend->tableau[c];
        double factor = column[row];
        for (int r = 0; r <= blend->rows; r++) {
            column[r] -= factor * change[r];
        }
    }
}

int64_t blend_add(struct blend *blend, const double *loads)
{
    int rows = blend->rows;
    double *column = blend->tableau[blend->columns++];
    for (int r = 0; r <= rows; r++) {
        column[r] = r == rows ? -1 : 0;
        for (int slack = 0; slack < rows; slack++) {
            column[r] += blend->tableau[1 + slack][r] * loads[slack];
        }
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
    return 30 + (int64_t)(rows + pivots * blend->columns) * (rows + 4) / 2;
}
