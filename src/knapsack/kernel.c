#include "knapsack/kernel.h"

#if defined(__x86_64__)
#include <immintrin.h>
#endif

static void reals_scalar(double *to, const double *keep, const double *from, double value,
                         int count)
{
    for (int c = count - 1; c >= 0; c--) {
        double taken = from[c] + value;
        to[c] = keep[c] > taken ? keep[c] : taken;
    }
}

static void cells_scalar(cell *to, const cell *keep, const cell *from, cell value, int count)
{
    for (int c = count - 1; c >= 0; c--) {
        int taken = from[c] + value;
        to[c] = (cell)(keep[c] > taken ? keep[c] : taken);
    }
}

static void wholes_scalar(int32_t *to, const int32_t *keep, const int32_t *from, int32_t value,
                          int count)
{
    for (int c = count - 1; c >= 0; c--) {
        int32_t taken = from[c] + value;
        to[c] = keep[c] > taken ? keep[c] : taken;
    }
}

void kernel_covers(int32_t *table, int count, const struct cover_part *parts, int part_count)
{
    for (int c = 0; c < count; c++) {
        int32_t least = table[c];
        for (int p = 0; p < part_count; p++) {
            int32_t taken = (table[c - parts[p].size] & ~COVER_TAG) + parts[p].cost;
            least = taken < least ? taken : least;
        }
        table[c] = least;
    }
}

#if defined(__x86_64__)

__attribute__((target("avx2"))) static void
covers_avx2(int32_t *table, int count, const struct cover_part *parts, int part_count)
{
    __m256i untagged = _mm256_set1_epi32(~COVER_TAG);
    for (int c = 0; c < count; c += 8) {
        __m256i least = _mm256_loadu_si256((const void *)(table + c));
        for (int p = 0; p < part_count; p++) {
            __m256i from = _mm256_loadu_si256((const void *)(table + c - parts[p].size));
            least = _mm256_min_epi32(least, _mm256_add_epi32(_mm256_and_si256(from, untagged),
                                                             _mm256_set1_epi32(parts[p].cost)));
        }
        _mm256_storeu_si256((void *)(table + c), least);
    }
}

static void cells_sse2(cell *to, const cell *keep, const cell *from, cell value, int count)
{
    __m128i add = _mm_set1_epi16(value);
    for (int c = count - 8; c >= 0; c -= 8) {
        __m128i taken = _mm_add_epi16(_mm_loadu_si128((const void *)(from + c)), add);
        __m128i kept = _mm_loadu_si128((const void *)(keep + c));
        _mm_storeu_si128((void *)(to + c), _mm_max_epi16(kept, taken));
    }
}

__attribute__((target("avx2"))) static void reals_avx2(double *to, const double *keep,
                                                       const double *from, double value, int count)
{
    __m256d add = _mm256_set1_pd(value);
    for (; count >= 4; count -= 4) {
        int c = count - 4;
        __m256d taken = _mm256_add_pd(_mm256_loadu_pd(from + c), add);
        _mm256_storeu_pd(to + c, _mm256_max_pd(_mm256_loadu_pd(keep + c), taken));
    }
    _mm256_zeroupper();
    reals_scalar(to, keep, from, value, count);
}

__attribute__((target("avx2"))) static void cells_avx2(cell *to, const cell *keep, const cell *from,
                                                       cell value, int count)
{
    __m256i add = _mm256_set1_epi16(value);
    for (int c = count - 16; c >= 0; c -= 16) {
        __m256i taken = _mm256_add_epi16(_mm256_loadu_si256((const void *)(from + c)), add);
        __m256i kept = _mm256_loadu_si256((const void *)(keep + c));
        _mm256_storeu_si256((void *)(to + c), _mm256_max_epi16(kept, taken));
    }
}

__attribute__((target("avx2"))) static void
wholes_avx2(int32_t *to, const int32_t *keep, const int32_t *from, int32_t value, int count)
{
    __m256i add = _mm256_set1_epi32(value);
    for (int c = count - 8; c >= 0; c -= 8) {
        __m256i taken = _mm256_add_epi32(_mm256_loadu_si256((const void *)(from + c)), add);
        __m256i kept = _mm256_loadu_si256((const void *)(keep + c));
        _mm256_storeu_si256((void *)(to + c), _mm256_max_epi32(kept, taken));
    }
}

__attribute__((target("avx512f"))) static void
wholes_avx512(int32_t *to, const int32_t *keep, const int32_t *from, int32_t value, int count)
{
    __m512i add = _mm512_set1_epi32(value);
    for (int c = count - 16; c >= 0; c -= 16) {
        __m512i taken = _mm512_add_epi32(_mm512_loadu_si512(from + c), add);
        _mm512_storeu_si512(to + c, _mm512_max_epi32(_mm512_loadu_si512(keep + c), taken));
    }
}

__attribute__((target("avx512f"))) static void
reals_avx512(double *to, const double *keep, const double *from, double value, int count)
{
    __m512d add = _mm512_set1_pd(value);
    for (; count >= 8; count -= 8) {
        int c = count - 8;
        __m512d taken = _mm512_add_pd(_mm512_loadu_pd(from + c), add);
        _mm512_storeu_pd(to + c, _mm512_max_pd(_mm512_loadu_pd(keep + c), taken));
    }
    __mmask8 rest = (__mmask8)((1U << count) - 1);
    __m512d taken = _mm512_add_pd(_mm512_maskz_loadu_pd(rest, from), add);
    _mm512_mask_storeu_pd(to, rest, _mm512_max_pd(_mm512_maskz_loadu_pd(rest, keep), taken));
}

__attribute__((target("avx512bw"))) static void
cells_avx512(cell *to, const cell *keep, const cell *from, cell value, int count)
{
    __m512i add = _mm512_set1_epi16(value);
    for (int c = count - 32; c >= 0; c -= 32) {
        __m512i taken = _mm512_add_epi16(_mm512_loadu_si512(from + c), add);
        _mm512_storeu_si512(to + c, _mm512_max_epi16(_mm512_loadu_si512(keep + c), taken));
    }
}

static struct kernel widest(void)
{
    if (__builtin_cpu_supports("avx512bw")) {
        return (struct kernel){"AVX-512", reals_avx512, cells_avx512, wholes_avx512, covers_avx2};
    }
    if (__builtin_cpu_supports("avx2")) {
        return (struct kernel){"AVX2", reals_avx2, cells_avx2, wholes_avx2, covers_avx2};
    }
    return (struct kernel){"SSE2", reals_scalar, cells_sse2, wholes_scalar, kernel_covers};
}

#else

static struct kernel widest(void)
{
    return (struct kernel){"scalar", reals_scalar, cells_scalar, wholes_scalar, kernel_covers};
}

#endif

struct kernel kernel_choose(bool scalar)
{
    return scalar
               ? (struct kernel){"scalar", reals_scalar, cells_scalar, wholes_scalar, kernel_covers}
               : widest();
}
