#include "search/store/greedy.h"

#include <stdlib.h>

enum {
    SAMPLE = 100,      /* wants shown to the knapsack when there are many, */
    SAMPLE_OBJECTS = 8 /* unless more are needed to fill this many objects */
};

struct shelf {
    int stock;
    int64_t left;
    double rank;
};

struct greedy {
    const struct problem *problem;
    struct packer *packer;
    struct want *wants; /* for each item */
    struct want *sample;
    int first_needed; /* no earlier item is */
    int64_t open;     /* items that are begun and still needed */
};

static int by_rank(const void *a, const void *b)
{
    const struct shelf *x = a;
    const struct shelf *y = b;
    if (x->rank != y->rank) {
        return x->rank < y->rank ? -1 : 1;
    }
    return x->stock - y->stock;
}

static void stack_shelves(const struct problem *problem, const struct solution *plan,
                          enum greedy_order order, struct shelf *shelves)
{
    for (int s = 0; s < problem->stock_count; s++) {
        const struct stock *stock = &problem->stocks[s];
        double capacity = (double)max64(1, stock->capacity);
        double run_length = (double)min64(max64(1, stock->available), 10);
        double cost = problem->c1 * stock->weight + problem->c2 / run_length;
        shelves[s] = (struct shelf){s, stock->available,
                                    order == GREEDY_SHORTEST ? capacity : (cost + 1e-9) / capacity};
    }
    for (int p = 0; p < plan->size; p++) {
        shelves[plan->patterns[p].stock].left -= plan->patterns[p].count;
    }
    qsort(shelves, (size_t)problem->stock_count, sizeof *shelves, by_rank);
}

static bool is_open(const struct greedy *greedy, int item)
{
    int64_t need = greedy->wants[item].need;
    return need > 0 && need < greedy->problem->low[item];
}

/* Whether the item may be cut when `open` others are or may become open. */
static bool may_cut(const struct greedy *greedy, int item, int64_t open)
{
    const struct want *want = &greedy->wants[item];
    return open < greedy->problem->max_open || is_open(greedy, item) ||
           want->need <= greedy->problem->min_run;
}

/* Takes wants that fit, evenly spread from the longest to the shortest. Returns how many. */
static int take_sample(struct greedy *greedy, int64_t capacity)
{
    const struct problem *problem = greedy->problem;
    int count = 0;
    int64_t length = 0;
    int64_t open = greedy->open;
    int first = problem->min_used > 0 ? 0 : greedy->first_needed;
    for (int k = 0; first + k < problem->m; k++) {
        /* Where few lengths may be open, a long one fills best beside a short one. */
        bool alternate = problem->max_open < problem->m;
        int i = !alternate ? first + k : k % 2 == 0 ? first + k / 2 : problem->m - 1 - k / 2;
        const struct want *want = &greedy->wants[i];
        if (want->width <= capacity && want->room >= problem->min_run &&
            (want->need > 0 || problem->min_used > 0) && may_cut(greedy, i, open)) {
            open += !is_open(greedy, i) && want->need > problem->min_run;
            greedy->sample[count++] = *want;
            length += min64(capacity, capped_mul(want->need, want->width));
        }
    }
    int stride = (int)max64(1, min64(count / SAMPLE, length / capacity / SAMPLE_OBJECTS));
    int kept = 0;
    for (int i = 0; i < count; i += stride) {
        greedy->sample[kept++] = greedy->sample[i];
    }
    return kept;
}

/* As many objects as cut no more surplus than the shortest run does. */
static int64_t run_length(const struct greedy *greedy, const struct pattern *pattern, int64_t left)
{
    int64_t count = left;
    for (int c = 0; c < pattern->size; c++) {
        const struct want *want = &greedy->wants[pattern->cuts[c].item];
        int64_t pieces = want->need > 0 ? want->need : want->room;
        count = min64(count, pieces / pattern->cuts[c].pieces);
    }
    return max64(count, greedy->problem->min_run);
}

static void supply(struct greedy *greedy, int item, int64_t pieces)
{
    greedy->open -= is_open(greedy, item);
    want_supply(&greedy->wants[item], pieces);
    greedy->open += is_open(greedy, item);
}

static bool use_shelf(struct greedy *greedy, struct shelf *shelf, struct solution *plan,
                      struct budget *budget)
{
    const struct problem *problem = greedy->problem;
    struct slot slot = slot_of(problem, shelf->stock, problem->min_run);
    while (shelf->left >= slot.count && slot.capacity > 0) {
        while (greedy->first_needed < problem->m && greedy->wants[greedy->first_needed].need == 0) {
            greedy->first_needed++;
        }
        if (greedy->first_needed == problem->m ||
            !budget_spend(budget, 3 * (int64_t)problem->m / 2)) {
            break;
        }
        struct pattern pattern =
            packer_fill(greedy->packer, slot, greedy->sample, take_sample(greedy, slot.capacity),
                        (struct worth){0}, budget);
        if (pattern.size == 0) {
            break;
        }
        pattern.count = run_length(greedy, &pattern, shelf->left);
        shelf->left -= pattern.count;
        for (int c = 0; c < pattern.size; c++) {
            supply(greedy, pattern.cuts[c].item, capped_mul(pattern.cuts[c].pieces, pattern.count));
        }
        if (!solution_append(plan, &pattern)) {
            return false;
        }
    }
    return true;
}

bool greedy_complete(struct packer *packer, enum greedy_order order, struct solution *plan,
                     struct budget *budget)
{
    const struct problem *problem = packer->problem;
    struct arena arena = {0};
    struct greedy greedy = {.problem = problem,
                            .packer = packer,
                            .wants = ARENA_NEW(&arena, struct want, problem->m),
                            .sample = ARENA_NEW(&arena, struct want, problem->m)};
    struct shelf *shelves = ARENA_NEW(&arena, struct shelf, problem->stock_count);
    int64_t *made = ARENA_NEW(&arena, int64_t, problem->m);
    bool enough = !arena.failed;
    if (enough) {
        solution_production(problem, plan, made);
        for (int i = 0; i < problem->m; i++) {
            greedy.wants[i] =
                (struct want){i, problem->width[i], problem->low[i], problem->high[i]};
            supply(&greedy, i, made[i]);
        }
        stack_shelves(problem, plan, order, shelves);
    }
    for (int s = 0; enough && !budget->over && s < problem->stock_count; s++) {
        enough = use_shelf(&greedy, &shelves[s], plan, budget);
    }
    arena_free(&arena);
    return enough && solution_tidy(plan);
}
