#include "knapsack/first_fit.h"

#include "base/integer.h"

struct fitting {
    const struct problem *problem;
    int64_t *left;
    int *onward; /* an item's own index while pieces are left, and then a later one */
};

/* The first item from `item` on that has pieces left, or m. */
static int next_wanted(struct fitting *fitting, int item)
{
    while (fitting->onward[item] != item) {
        fitting->onward[item] = fitting->onward[fitting->onward[item]];
        item = fitting->onward[item];
    }
    return item;
}

/* The first item from `item` on that has pieces left and fits in `room`, or m. */
static int next_fitting(struct fitting *fitting, int item, int64_t room)
{
    int end = fitting->problem->m;
    while (item < end) {
        int middle = item + (end - item) / 2;
        if (fitting->problem->width[middle] > room) {
            item = middle + 1;
        } else {
            end = middle;
        }
    }
    return next_wanted(fitting, item);
}

/* Fills the pattern, and takes as long a run of it as the pieces left allow. */
static void take_run(struct fitting *fitting, struct pattern *pattern)
{
    const struct problem *problem = fitting->problem;
    int64_t room = problem->stocks[pattern->stock].capacity;
    int64_t places = problem->max_pieces;
    pattern->size = 0;
    pattern->count = INT64_MAX;
    for (int item = next_fitting(fitting, 0, room);
         item < problem->m && places > 0 && pattern->size < problem->max_distinct;
         item = next_fitting(fitting, item + 1, room)) {
        int64_t pieces = min64(min64(fitting->left[item], places), room / problem->width[item]);
        pattern->cuts[pattern->size++] = (struct cut){item, pieces};
        pattern->count = min64(pattern->count, fitting->left[item] / pieces);
        room -= pieces * problem->width[item];
        places -= pieces;
    }
    for (int c = 0; c < pattern->size; c++) {
        int item = pattern->cuts[c].item;
        fitting->left[item] -= pattern->count * pattern->cuts[c].pieces;
        fitting->onward[item] += fitting->left[item] == 0;
    }
}

bool first_fit(const struct problem *problem, int stock, const int64_t *wanted,
               struct solution *plan)
{
    struct arena arena = {0};
    struct fitting fitting = {problem, ARENA_NEW(&arena, int64_t, problem->m),
                              ARENA_NEW(&arena, int, problem->m + 1)};
    struct pattern pattern = {.stock = stock, .cuts = ARENA_NEW(&arena, struct cut, problem->m)};
    bool enough = !arena.failed;
    solution_clear(plan);
    for (int i = 0; enough && i <= problem->m; i++) {
        fitting.onward[i] = i;
        if (i < problem->m) {
            fitting.left[i] = wanted[i];
            fitting.onward[i] += wanted[i] <= 0;
        }
    }
    while (enough) {
        take_run(&fitting, &pattern);
        if (pattern.size == 0) {
            break;
        }
        enough = solution_append(plan, &pattern);
    }
    arena_free(&arena);
    return enough;
}

int first_fit_stock(const struct problem *problem)
{
    int64_t capacity = problem_capacity(problem);
    int best = -1;
    for (int s = 0; s < problem->stock_count; s++) {
        const struct stock *stock = &problem->stocks[s];
        if (stock->available > 0 && stock->capacity == capacity &&
            (best < 0 || stock->weight < problem->stocks[best].weight)) {
            best = s;
        }
    }
    return best;
}
