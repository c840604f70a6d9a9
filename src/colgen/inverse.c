#include "colgen/inverse.h"

#include <math.h>
#include <string.h>

enum { LANES = 4, BLOCK = 2 * LANES };
static const double NEGLIGIBLE = 1e-14;
/* An updated norm below this share of its terms is mostly rounding error. */
static const double LEAST_NORM_SHARE = 1e-9;

typedef double lanes __attribute__((vector_size(LANES * sizeof(double)), aligned(8), may_alias));

/* to += factor x from. Unless it is NULL, sum += weight x what `to` was. */
__attribute__((always_inline)) static inline void
add_body(double *to, const double *from, double factor, double *sum, double weight, int count)
{
    for (int c = 0; !sum && c < count; c += BLOCK) {
        lanes *out = (lanes *)(to + c);
        const lanes *in = (const lanes *)(from + c);
        out[0] += factor * in[0];
        out[1] += factor * in[1];
    }
    for (int c = 0; sum && c < count; c += LANES) {
        lanes was = *(lanes *)(to + c);
        *(lanes *)(to + c) = was + factor * *(const lanes *)(from + c);
        *(lanes *)(sum + c) += weight * was;
    }
}

#if defined(__x86_64__)
__attribute__((target("avx2")))
#endif
static void
add_avx2(double *to, const double *from, double factor, double *sum, double weight, int count)
{
    add_body(to, from, factor, sum, weight, count);
}

static void add(const struct inverse *inverse, double *to, const double *from, double factor,
                double *sum, double weight)
{
    if (inverse->avx2) {
        add_avx2(to, from, factor, sum, weight, inverse->stride);
    } else {
        add_body(to, from, factor, sum, weight, inverse->stride);
    }
}

static double *column_of(const struct inverse *inverse, int column)
{
    return inverse->cells + (size_t)column * (size_t)inverse->stride;
}

static void clear(const struct inverse *inverse, double *vector)
{
    memset(vector, 0, (size_t)inverse->stride * sizeof *vector);
}

/* A store that straddles two cache lines takes twice as long. */
static double *new_aligned(struct arena *arena, size_t count)
{
    double *start = ARENA_NEW(arena, double, count + BLOCK);
    return start ? start + (BLOCK - (uintptr_t)start / sizeof *start % BLOCK) : NULL;
}

double *inverse_new_vector(const struct inverse *inverse, struct arena *arena)
{
    return new_aligned(arena, (size_t)inverse->stride);
}

void inverse_init(struct inverse *inverse, int size, struct arena *arena)
{
    *inverse = (struct inverse){.size = size, .stride = (size + BLOCK - 1) / BLOCK * BLOCK};
    inverse->cells = new_aligned(arena, (size_t)size * (size_t)inverse->stride);
    inverse->norms = inverse_new_vector(inverse, arena);
    inverse->product = inverse_new_vector(inverse, arena);
#if defined(__x86_64__)
    inverse->avx2 = __builtin_cpu_supports("avx2");
#endif
}

void inverse_reset(struct inverse *inverse)
{
    for (int c = 0; c < inverse->size; c++) {
        clear(inverse, column_of(inverse, c));
        column_of(inverse, c)[c] = -1;
        inverse->norms[c] = 1;
    }
    inverse->measured = false;
}

void inverse_copy(struct inverse *copy, const struct inverse *inverse)
{
    size_t bytes = (size_t)inverse->stride * sizeof(double);
    memcpy(copy->cells, inverse->cells, (size_t)inverse->size * bytes);
    memcpy(copy->norms, inverse->norms, bytes);
    copy->measured = inverse->measured;
}

void inverse_measure(struct inverse *inverse)
{
    for (int r = 0; r < inverse->stride; r += BLOCK) {
        lanes first = {0};
        lanes second = {0};
        for (int c = 0; c < inverse->size; c++) {
            const lanes *cells = (const lanes *)(column_of(inverse, c) + r);
            first += cells[0] * cells[0];
            second += cells[1] * cells[1];
        }
        ((lanes *)(inverse->norms + r))[0] = first;
        ((lanes *)(inverse->norms + r))[1] = second;
    }
    inverse->measured = true;
}

void inverse_row(struct inverse *inverse, int position, double *row)
{
    for (int c = 0; c < inverse->size; c++) {
        double *cell = column_of(inverse, c) + position;
        row[c] = *cell = fabs(*cell) < NEGLIGIBLE ? 0 : *cell;
    }
}

void inverse_apply(const struct inverse *inverse, const struct entry *column, int count,
                   double *result)
{
    clear(inverse, result);
    for (int k = 0; k < count; k++) {
        add(inverse, result, column_of(inverse, column[k].row), column[k].value, NULL, 0);
    }
    for (int r = 0; r < inverse->size; r++) {
        result[r] = fabs(result[r]) < NEGLIGIBLE ? 0 : result[r];
    }
}

void inverse_times(const struct inverse *inverse, const double *vector, double *result)
{
    clear(inverse, result);
    for (int c = 0; c < inverse->size; c++) {
        if (vector[c] != 0) {
            add(inverse, result, column_of(inverse, c), vector[c], NULL, 0);
        }
    }
}

void inverse_add_rows(const struct inverse *inverse, const double *vector, double *sum)
{
    for (int c = 0; c < inverse->size; c++) {
        lanes first = {0};
        lanes second = {0};
        for (int r = 0; r < inverse->stride; r += BLOCK) {
            const lanes *cells = (const lanes *)(column_of(inverse, c) + r);
            first += cells[0] * ((const lanes *)(vector + r))[0];
            second += cells[1] * ((const lanes *)(vector + r))[1];
        }
        first += second;
        sum[c] += (first[0] + first[1]) + (first[2] + first[3]);
    }
}

/* Forrest and Goldfarb's recurrence, from the product of the old inverse and its pivot row. */
static void update_norms(struct inverse *inverse, int position, const double *applied)
{
    double factor = 1 / applied[position];
    double own = inverse->product[position];
    for (int r = 0; r < inverse->size; r++) {
        double ratio = applied[r] * factor;
        double terms = inverse->norms[r] + ratio * ratio * own;
        double norm = terms - 2 * ratio * inverse->product[r];
        inverse->norms[r] = norm > LEAST_NORM_SHARE * terms ? norm : LEAST_NORM_SHARE * terms;
    }
    inverse->norms[position] = own * factor * factor;
}

int64_t inverse_replace(struct inverse *inverse, int position, const double *applied,
                        const double *row)
{
    double factor = 1 / applied[position];
    double *product = inverse->measured ? inverse->product : NULL;
    int64_t changed = 0;
    clear(inverse, inverse->product);
    for (int c = 0; c < inverse->size; c++) {
        if (row[c] != 0) {
            add(inverse, column_of(inverse, c), applied, -row[c] * factor, product, row[c]);
            column_of(inverse, c)[position] = row[c] * factor;
            changed++;
        }
    }
    if (product) {
        update_norms(inverse, position, applied);
    }
    return 4 * (int64_t)inverse->size + changed * (6 + inverse->stride / 6);
}
