#include "compare/hh.h"

#include <stdlib.h>

#include "knapsack/knapsack.h"

/* Set by judgement, and checked on the 18 classes of CUTGEN1 with seed 7, at c2 = 5. */
static const struct {
    double trim;     /* the most for a good pattern, as a share of the stock */
    int most_pieces; /* of a length that a pattern finishes */
    int64_t effort;  /* of one knapsack */
} TUNING = {.trim = 0.005, .most_pieces = 32, .effort = 200000};

struct repetition {
    const struct problem *problem;
    int64_t *rest;        /* pieces still wanted */
    int64_t *frequencies; /* at which some number of pieces finishes a length; falling */
    struct offer *offers;
    struct knapsack *knapsack;
};

static int falling(const void *a, const void *b)
{
    int64_t x = *(const int64_t *)a;
    int64_t y = *(const int64_t *)b;
    return (x < y) - (x > y);
}

/* A frequency stands once for each length that it can finish. */
static int list_frequencies(struct repetition *repetition, struct budget *budget)
{
    const struct problem *problem = repetition->problem;
    int count = 0;
    for (int i = 0; i < problem->m; i++) {
        int64_t rest = repetition->rest[i];
        int64_t most = min64(TUNING.most_pieces, problem->stocks[0].capacity / problem->width[i]);
        for (int64_t pieces = 1; pieces <= min64(most, rest); pieces++) {
            repetition->frequencies[count] = rest / pieces;
            count += rest % pieces == 0;
        }
    }
    qsort(repetition->frequencies, (size_t)count, sizeof *repetition->frequencies, falling);
    budget_spend(budget, 100 * (int64_t)(count + problem->m));
    return count;
}

/* A good pattern with that frequency, or one of size 0. */
static struct pattern good_pattern(struct repetition *repetition, int64_t frequency,
                                   struct budget *budget)
{
    const struct problem *problem = repetition->problem;
    double capacity = (double)problem->stocks[0].capacity;
    double least_width = capacity * (1 - TUNING.trim);
    double bonus = capacity * TUNING.trim; /* for each length that the pattern finishes */
    for (int i = 0; i < problem->m; i++) {
        struct offer *offer = &repetition->offers[i];
        *offer = offer_linear(i, repetition->rest[i] / frequency, (double)problem->width[i]);
        if (offer->most > 0 && repetition->rest[i] % frequency == 0) {
            offer->full--;
            offer->last = offer->each + bonus;
        }
    }
    struct pattern pattern = knapsack_best(repetition->knapsack, 0, repetition->offers, problem->m,
                                           least_width + 2 * bonus, TUNING.effort, budget)
                                 .pattern;
    int finished = 0;
    for (int c = 0; c < pattern.size; c++) {
        finished += pattern.cuts[c].pieces * frequency == repetition->rest[pattern.cuts[c].item];
    }
    pattern.count = frequency;
    bool good = finished >= 2 && (double)pattern_width(problem, &pattern) >= least_width;
    return good ? pattern : (struct pattern){0};
}

static struct pattern most_frequent(struct repetition *repetition, struct budget *budget)
{
    const int64_t *frequencies = repetition->frequencies;
    int count = list_frequencies(repetition, budget);
    struct pattern pattern = {0};
    for (int f = 1; f < count && pattern.size == 0 && !budget->over; f++) {
        bool second = frequencies[f] == frequencies[f - 1] &&
                      (f == 1 || frequencies[f] != frequencies[f - 2]);
        pattern = second ? good_pattern(repetition, frequencies[f], budget) : pattern;
    }
    return pattern;
}

bool hh_repeat_good_patterns(const struct solver *solver, struct solution *plan,
                             struct budget *budget)
{
    const struct problem *problem = solver->problem;
    struct arena memory = {0};
    struct repetition repetition = {
        .problem = problem,
        .rest = ARENA_NEW(&memory, int64_t, problem->m),
        .frequencies = ARENA_NEW(&memory, int64_t, problem->m * TUNING.most_pieces + 1),
        .offers = ARENA_NEW(&memory, struct offer, problem->m),
        .knapsack = knapsack_new(problem, solver->settings->scalar_kernel)};
    bool enough = !memory.failed && repetition.knapsack;
    for (int i = 0; enough && i < problem->m; i++) {
        repetition.rest[i] = problem->low[i];
    }
    while (enough) {
        struct pattern pattern = most_frequent(&repetition, budget);
        if (pattern.size == 0) {
            break;
        }
        for (int c = 0; c < pattern.size; c++) {
            repetition.rest[pattern.cuts[c].item] -= pattern.count * pattern.cuts[c].pieces;
        }
        enough = solution_append(plan, &pattern);
    }
    knapsack_free(repetition.knapsack);
    arena_free(&memory);
    return enough;
}
