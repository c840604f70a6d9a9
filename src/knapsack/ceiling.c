#include "knapsack/ceiling.h"

#include <math.h>
#include <string.h>

#include "base/integer.h"

enum { MOST_VALUES = 1 << 21, MOST_CELLS = 1 << 14, LEAST_CELLS = 64, MOST_LAYERS = 33 };

/* Runs of this many counts or fewer are tried one by one; longer ones are split in powers of 2. */
enum { SHORT_RUN = 4 };

static int64_t layers_for(const struct problem *problem, enum counted counted)
{
    int64_t limit = counted == COUNT_PIECES     ? problem->max_pieces
                    : counted == COUNT_DISTINCT ? problem->max_distinct
                                                : 0;
    return limit < MOST_LAYERS ? limit + 1 : 0;
}

void ceiling_init(struct ceiling *ceiling, const struct problem *problem, bool scalar,
                  struct arena *arena)
{
    int64_t layers = max64(layers_for(problem, COUNT_PIECES), layers_for(problem, COUNT_DISTINCT));
    int64_t cells = max64(LEAST_CELLS, min64(problem_capacity(problem) + 1, MOST_CELLS));
    ceiling->kernel = kernel_choose(scalar);
    ceiling->room = (size_t)min64(MOST_VALUES, (problem->m + 2) * max64(1, layers) * cells);
    ceiling->values = arena_take_unset(arena, ceiling->room, sizeof *ceiling->values);
}

static int64_t passes_for(int64_t counts)
{
    return counts <= SHORT_RUN ? counts : 66 - __builtin_clzll((uint64_t)counts);
}

int64_t ceiling_plan(struct ceiling *ceiling, const struct problem *problem, int64_t capacity,
                     const struct offer *offers, int count, enum counted counted)
{
    int64_t layers = layers_for(problem, counted);
    int64_t cells =
        layers > 0 ? min64(MOST_CELLS, (int64_t)ceiling->room / (count + 2) / layers) : 0;
    if (cells < LEAST_CELLS) {
        return 0;
    }
    ceiling->counted = counted;
    ceiling->layers = (int)layers;
    ceiling->scale = ceil_div(capacity + 1, cells);
    ceiling->cells = (int)(capacity / ceiling->scale + 1);
    int64_t passes = 1;
    for (int o = 0; o < count; o++) {
        passes += 1 + passes_for(offers[o].full) + passes_for(offers[o].most - offers[o].full);
    }
    return passes * layers * (10 + ceiling->cells / 10);
}

/* Lets `to` take `pieces` of this width on top of `from`. `opens` if they are the item's first. */
static void relax(const struct ceiling *ceiling, double *to, const double *from, int64_t width,
                  int64_t pieces, bool opens, double value)
{
    int64_t shift = pieces * width / ceiling->scale;
    int64_t drop =
        ceiling->counted == COUNT_PIECES ? pieces : ceiling->counted == COUNT_DISTINCT && opens;
    for (int64_t layer = ceiling->layers - 1; layer >= drop; layer--) {
        double *row = to + layer * ceiling->cells + shift;
        ceiling->kernel.reals(row, row, from + (layer - drop) * ceiling->cells, value,
                              (int)(ceiling->cells - shift));
    }
}

/* Lets `to` take any count from `least` to `most`, over which the value rises by `slope` a piece.
 */
static void relax_run(const struct ceiling *ceiling, double *to, const double *from, double *spare,
                      const struct offer *offer, int64_t width, int64_t least, int64_t most,
                      double slope)
{
    if (most - least < SHORT_RUN) {
        for (int64_t pieces = least; pieces <= most; pieces++) {
            relax(ceiling, to, from, width, pieces, true, offer_value(offer, pieces));
        }
        return;
    }
    int size = ceiling->layers * ceiling->cells;
    for (int c = 0; c < size; c++) {
        spare[c] = -HUGE_VAL;
    }
    relax(ceiling, spare, from, width, least, true, offer_value(offer, least));
    for (int64_t left = most - least, part = 1; left > 0; left -= part, part *= 2) {
        part = min64(part, left);
        relax(ceiling, spare, spare, width, part, false, slope * (double)part);
    }
    ceiling->kernel.reals(to, to, spare, 0, size);
}

/* The most cells that may stay free under min_used. Each rounding down frees up to one more. */
static int64_t free_cells(const struct ceiling *ceiling, const struct problem *problem,
                          int64_t capacity)
{
    if (problem->min_used == 0) {
        return ceiling->cells;
    }
    int64_t slack = capacity - problem->min_used - problem->kerf;
    if (ceiling->scale == 1) {
        return slack;
    }
    int64_t pieces = min64(problem->max_pieces, capacity / problem->width[problem->m - 1]);
    return slack / ceiling->scale + pieces + 1;
}

void ceiling_fill(struct ceiling *ceiling, const struct problem *problem, int64_t capacity,
                  const struct offer *offers, int count)
{
    size_t size = (size_t)ceiling->layers * (size_t)ceiling->cells;
    double *row = ceiling->values + (size_t)count * size;
    double *spare = row + size;
    int64_t allowed = free_cells(ceiling, problem, capacity);
    for (int layer = 0; layer < ceiling->layers; layer++) {
        for (int c = 0; c < ceiling->cells; c++) {
            row[layer * ceiling->cells + c] = c <= allowed ? 0 : -HUGE_VAL;
        }
    }
    for (int o = count - 1; o >= 0; o--) {
        const struct offer *offer = &offers[o];
        int64_t width = problem->width[offer->item];
        const double *next = row;
        row -= size;
        memcpy(row, next, size * sizeof *row);
        relax_run(ceiling, row, next, spare, offer, width, 1, offer->full, offer->each);
        relax_run(ceiling, row, next, spare, offer, width, capped_add(offer->full, 1), offer->most,
                  0);
    }
}
