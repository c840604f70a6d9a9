/* A dynamic program that bounds what the offers from some position on can add to a pattern.
 *
 * On short stock it is exact. On long stock widths are rounded down to coarse cells, which keeps it
 * an upper bound. It can count one of the limits on pieces and on distinct lengths as well. */
#ifndef KNAPSACK_CEILING_H
#define KNAPSACK_CEILING_H

#include "knapsack/kernel.h"
#include "knapsack/knapsack.h"

enum counted { COUNT_NOTHING, COUNT_DISTINCT, COUNT_PIECES };

struct ceiling {
    struct kernel kernel;
    double *values; /* [position][layer][cell] */
    size_t room;
    enum counted counted;
    int layers, cells;
    int64_t scale; /* width of a cell */
};

void ceiling_init(struct ceiling *ceiling, const struct problem *problem, bool scalar,
                  struct arena *arena);

/* Lays the table out. Returns the work that filling it will take, or 0 if it cannot be made. */
int64_t ceiling_plan(struct ceiling *ceiling, const struct problem *problem, int64_t capacity,
                     const struct offer *offers, int count, enum counted counted);

/* With the arguments given to ceiling_plan. Each offer's `most` must fit, and `full` <= `most`. */
void ceiling_fill(struct ceiling *ceiling, const struct problem *problem, int64_t capacity,
                  const struct offer *offers, int count);

/* -HUGE_VAL if min_used is out of reach. */
static inline double ceiling_at(const struct ceiling *ceiling, int position, int64_t room,
                                int64_t pieces_left, int64_t distinct_left)
{
    int64_t layer = ceiling->counted == COUNT_PIECES     ? pieces_left
                    : ceiling->counted == COUNT_DISTINCT ? distinct_left
                                                         : 0;
    int64_t column = ceiling->scale == 1 ? room : room / ceiling->scale;
    return ceiling->values[((int64_t)position * ceiling->layers + layer) * ceiling->cells + column];
}

#endif
