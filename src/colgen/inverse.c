#include "colgen/inverse.h"

#include <math.h>
#include <string.h>

enum { LANES = 4, BLOCK = 2 * LANES };
static const double NEGLIGIBLE = 1e-14;

typedef double lanes __attribute__((vector_size(LANES * sizeof(double)), aligned(8), may_alias));

/* to += factor x from; returns the squared length of the result. */
__attribute__((always_inline)) static inline double add_body(double *to, const double *from,
                                                             double factor, int count)
{
    lanes even = {0};
    lanes odd = {0};
    for (int c = 0; c < count; c += BLOCK) {
        lanes *out = (lanes *)(to + c);
        const lanes *in = (const lanes *)(from + c);
        lanes first = out[0] + factor * in[0];
        lanes second = out[1] + factor * in[1];
        out[0] = first;
        out[1] = second;
        even += first * first;
        odd += second * second;
    }
    even += odd;
    return (even[0] + even[1]) + (even[2] + even[3]);
}

static double add_plain(double *to, const double *from, double factor, int count)
{
    return add_body(to, from, factor, count);
}

#if defined(__x86_64__)
__attribute__((target("avx2"))) static double add_avx2(double *to, const double *from,
                                                       double factor, int count)
{
    return add_body(to, from, factor, count);
}
#endif

void inverse_init(struct inverse *inverse, int size, struct arena *arena)
{
    inverse->size = size;
    inverse->stride = (size + BLOCK - 1) / BLOCK * BLOCK;
    inverse->cells = ARENA_NEW(arena, double, (size_t)size *(size_t)inverse->stride);
    inverse->norms = ARENA_NEW(arena, double, size);
    inverse->add = add_plain;
#if defined(__x86_64__)
    if (__builtin_cpu_supports("avx2")) {
        inverse->add = add_avx2;
    }
#endif
}

void inverse_reset(struct inverse *inverse)
{
    for (int row = 0; row < inverse->size; row++) {
        memset(inverse_row(inverse, row), 0, (size_t)inverse->stride * sizeof(double));
        inverse_row(inverse, row)[row] = -1;
        inverse->norms[row] = 1;
    }
}

void inverse_apply(const struct inverse *inverse, const struct entry *column, int count,
                   double *result)
{
    /* Four rows at a time share the loads of the column, and their sums do not wait for each other.
     */
    int last = inverse->size - 1;
    for (int row = 0; row <= last; row += 4) {
        const double *a = inverse_row(inverse, row);
        const double *b = inverse_row(inverse, row + 1 < last ? row + 1 : last);
        const double *c = inverse_row(inverse, row + 2 < last ? row + 2 : last);
        const double *d = inverse_row(inverse, row + 3 < last ? row + 3 : last);
        double sums[4] = {0};
        for (int k = 0; k < count; k++) {
            struct entry entry = column[k];
            sums[0] += a[entry.row] * entry.value;
            sums[1] += b[entry.row] * entry.value;
            sums[2] += c[entry.row] * entry.value;
            sums[3] += d[entry.row] * entry.value;
        }
        for (int r = 0; r < 4 && row + r <= last; r++) {
            result[row + r] = fabs(sums[r]) < NEGLIGIBLE ? 0 : sums[r];
        }
    }
}

double inverse_dot(const struct inverse *inverse, int row, const double *vector)
{
    const double *cells = inverse_row(inverse, row);
    lanes sum = {0};
    for (int c = 0; c < inverse->stride; c += LANES) {
        sum += *(const lanes *)(cells + c) * *(const lanes *)(vector + c);
    }
    return (sum[0] + sum[1]) + (sum[2] + sum[3]);
}

void inverse_add_row(const struct inverse *inverse, int row, double factor, double *vector)
{
    inverse->add(vector, inverse_row(inverse, row), factor, inverse->stride);
}

int64_t inverse_replace(struct inverse *inverse, int position, const double *applied)
{
    double *pivot_row = inverse_row(inverse, position);
    double factor = 1 / applied[position];
    for (int c = 0; c < inverse->size; c++) {
        pivot_row[c] = fabs(pivot_row[c]) < NEGLIGIBLE ? 0 : pivot_row[c] * factor;
    }
    inverse->norms[position] *= factor * factor;
    int64_t changed = 0;
    for (int row = 0; row < inverse->size; row++) {
        if (row != position && applied[row] != 0) {
            inverse->norms[row] =
                inverse->add(inverse_row(inverse, row), pivot_row, -applied[row], inverse->stride);
            changed++;
        }
    }
    return 4 * (int64_t)inverse->size + changed * (6 + inverse->stride / 6);
}
