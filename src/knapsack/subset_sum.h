/* The subset sums of a growing list of terms, by a dynamic program on bits. */
#ifndef KNAPSACK_SUBSET_SUM_H
#define KNAPSACK_SUBSET_SUM_H

#include <stdbool.h>
#include <stdint.h>

enum { SUBSET_TERMS = 96, SUBSET_WORDS = 64, SUBSET_MOST_SUM = 64 * SUBSET_WORDS - 1 };

struct subset_sum {
    int low, high; /* the sums that are wanted */
    int count;
    int terms[SUBSET_TERMS];
    uint64_t sums[SUBSET_TERMS + 1][SUBSET_WORDS]; /* row r: of the first r terms */
};

/* With 1 <= low <= high <= SUBSET_MOST_SUM. */
void subset_start(struct subset_sum *subset, int low, int high);

/* Adds one of at most SUBSET_TERMS terms, from 1 to `high`. Returns the least sum that is wanted
 * and can now be made, or 0. */
int subset_add(struct subset_sum *subset, int term);

/* Marks terms that make up that sum. It does without a later term wherever it can. */
void subset_choose(const struct subset_sum *subset, int sum, bool *chosen);

#endif
