#include "knapsack/subset_sum.h"

#include <string.h>

void subset_start(struct subset_sum *subset, int low, int high)
{
    subset->low = low;
    subset->high = high;
    subset->count = 0;
    memset(subset->sums[0], 0, (size_t)(high / 64 + 1) * sizeof(uint64_t));
    subset->sums[0][0] = 1;
}

int subset_add(struct subset_sum *subset, int term)
{
    const uint64_t *before = subset->sums[subset->count];
    subset->terms[subset->count++] = term;
    uint64_t *after = subset->sums[subset->count];
    int words = term / 64;
    int bits = term % 64;
    uint64_t carry = 0;
    for (int w = 0; w <= subset->high / 64; w++) {
        uint64_t moved = w < words ? 0 : before[w - words];
        after[w] = before[w] | moved << bits | carry;
        carry = moved >> 1 >> (63 - bits);
    }
    for (int sum = subset->low; sum <= subset->high; sum = (sum | 63) + 1) {
        uint64_t above = after[sum / 64] >> sum % 64;
        if (above != 0) {
            sum += __builtin_ctzll(above);
            return sum <= subset->high ? sum : 0;
        }
    }
    return 0;
}

void subset_choose(const struct subset_sum *subset, int sum, bool *chosen)
{
    for (int t = subset->count - 1; t >= 0; t--) {
        chosen[t] = !(subset->sums[t][sum / 64] >> sum % 64 & 1);
        sum -= chosen[t] ? subset->terms[t] : 0;
    }
}
