/* The inverse of a simplex basis, as a dense matrix. Every processor gives the same bits. */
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
    int size, stride; /* the stride pads a row with zeros to whole vectors */
    double *cells;    /* row by row */
    double *norms;    /* the squared length of each row */
    double (*add)(double *to, const double *from, double factor, int count);
};

void inverse_init(struct inverse *inverse, int size, struct arena *arena);

/* Makes it the inverse of minus the identity. */
void inverse_reset(struct inverse *inverse);

static inline double *inverse_row(const struct inverse *inverse, int row)
{
    return inverse->cells + (size_t)row * (size_t)inverse->stride;
}

/* result = inverse x column. */
void inverse_apply(const struct inverse *inverse, const struct entry *column, int count,
                   double *result);

/* One row of the inverse times a dense vector. */
double inverse_dot(const struct inverse *inverse, int row, const double *vector);

/* vector += factor x one row of the inverse. The vector has `stride` elements. */
void inverse_add_row(const struct inverse *inverse, int row, double factor, double *vector);

/* Puts the column whose inverse_apply is `applied` at `position`. Returns the work done. */
int64_t inverse_replace(struct inverse *inverse, int position, const double *applied);

#endif
