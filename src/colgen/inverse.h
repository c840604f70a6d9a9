/* The inverse of a simplex basis, as a dense matrix. Every processor gives the same bits.
 *
 * Dense vectors have `stride` elements, which are 0 from `size` on. */
#ifndef COLGEN_INVERSE_H
#define COLGEN_INVERSE_H

#include <stdint.h>

#include "base/memory.h"

/* A nonzero of a sparse column. */
struct entry {
    int row;
    double value;
};

struct inverse {
    int size, stride;
    double *cells;   /* column by column */
    double *norms;   /* the squared length of each row; above 0 even while not `measured` */
    double *product; /* work space */
    bool measured;
    bool avx2;
};

void inverse_init(struct inverse *inverse, int size, struct arena *arena);

/* A dense vector of zeros. The arena tells of failure. */
double *inverse_new_vector(const struct inverse *inverse, struct arena *arena);

/* Makes it the inverse of minus the identity. */
void inverse_reset(struct inverse *inverse);

/* Both have one size. */
void inverse_copy(struct inverse *copy, const struct inverse *inverse);

/* Works out the norms. Each inverse_replace() keeps them up until `measured` is cleared. */
void inverse_measure(struct inverse *inverse);

/* Copies one row out, and clears it of rounding error. */
void inverse_row(struct inverse *inverse, int position, double *row);

/* result = inverse x column. */
void inverse_apply(const struct inverse *inverse, const struct entry *column, int count,
                   double *result);

/* result = inverse x vector. */
void inverse_times(const struct inverse *inverse, const double *vector, double *result);

/* sum += vector x inverse. */
void inverse_add_rows(const struct inverse *inverse, const double *vector, double *sum);

/* Puts the column whose inverse_apply() is `applied` at the position whose inverse_row() is `row`.
 * Returns the work done. */
int64_t inverse_replace(struct inverse *inverse, int position, const double *applied,
                        const double *row);

#endif
