/* A seeded stream of random numbers (SplitMix64), the same on every machine. */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include <stdbool.h>

#include "base/integer.h"

struct random {
    uint64_t state;
};

/* Scrambles 64 bits; also serves as a hash. */
static inline uint64_t random_mix(uint64_t bits)
{
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94D049BB133111EB);
    return bits ^ (bits >> 31);
}

/* Streams of one seed are independent of each other. */
static inline struct random random_stream(uint64_t seed, uint64_t stream)
{
    return (struct random){random_mix(random_mix(seed + 1) + stream)};
}

static inline uint64_t random_bits(struct random *random)
{
    random->state += UINT64_C(0x9E3779B97F4A7C15);
    return random_mix(random->state);
}

/* Uniform in [0, 1). */
static inline double random_unit(struct random *random)
{
    return (double)(int64_t)(random_bits(random) >> 11) * 0x1p-53;
}

static inline bool random_chance(struct random *random, double share)
{
    return random_unit(random) < share;
}

/* Uniform in low..high, both included. */
static inline int64_t random_between(struct random *random, int64_t low, int64_t high)
{
    return low + (int64_t)(((wide)(random_bits(random) >> 1) * (high - low + 1)) >> 63);
}

/* Uniform in 0..count-1. */
static inline int random_index(struct random *random, int count)
{
    return (int)random_between(random, 0, count - 1);
}

#endif
