/* The multiple-choice knapsack: each item has a value of its own for each number of pieces.
 *
 * One dynamic program over whole values answers for every stock, and for every item as the longest
 * in the pattern. It is exact on short stock without pattern rules. Otherwise it only bounds a
 * depth-first search, which keeps the rules. */
#ifndef KNAPSACK_CHOICE_H
#define KNAPSACK_CHOICE_H

#include "engine/budget.h"
#include "knapsack/kernel.h"
#include "model/solution.h"

/* No pattern's values may add up to more than this, or to less than its negative. */
enum { CHOICE_MOST_VALUE = 1 << 29 };

struct choice_option {
    int32_t pieces, value;
};

/* A pattern that is worth so much less than its options, which is at least 0. */
struct choice_penalty {
    const struct pattern *pattern;
    int32_t value; /* up to CHOICE_SKIP, with which it is never chosen */
};
enum { CHOICE_SKIP = 2 * CHOICE_MOST_VALUE };

struct choice {
    /* Set by the caller: item i has the options from first[i] to before first[i + 1], by rising
     * pieces that fit the longest stock. */
    struct choice_option *options;
    int *first;
    const struct choice_penalty *penalties;
    int penalty_count;

    const struct problem *problem;
    struct kernel kernel;
    int64_t capacity;
    int shift; /* a cell is 2^shift wide; widths are rounded down, which only relaxes */
    int stride;
    int32_t *cells;
    const int32_t **most; /* most[i][room]: what the items from i on can add */
    struct cut *path, *best;
};

/* With room for so many options. The arena tells of failure. */
void choice_init(struct choice *choice, const struct problem *problem, int options, bool scalar,
                 struct arena *arena);

/* The work of choice_fill() with so many options, at most. */
int64_t choice_work(const struct problem *problem, int64_t options);

/* Runs the dynamic program on the present options. Returns the work done. */
int64_t choice_fill(struct choice *choice);

/* After it: a bound on the patterns of that capacity whose longest item is `lead`. */
static inline int32_t choice_bound(const struct choice *choice, int64_t capacity, int lead)
{
    int32_t bound = -CHOICE_MOST_VALUE;
    for (int o = choice->first[lead]; o < choice->first[lead + 1]; o++) {
        int64_t room = capacity - choice->options[o].pieces * choice->problem->width[lead];
        if (room >= 0) {
            int32_t value =
                choice->options[o].value + choice->most[lead + 1][room >> choice->shift];
            bound = value > bound ? value : bound;
        }
    }
    return bound;
}

struct chosen {
    struct pattern pattern; /* size 0 if none was found; its cuts last until the next call */
    int32_t value;
    int32_t bound; /* the larger of `value` and the floor, unless the search was cut short */
};

/* The best of the allowed ones among these patterns that are worth more than `floor`. */
struct chosen choice_best(struct choice *choice, int stock, int lead, int32_t floor,
                          struct budget *budget);

#endif
