#include "search/lns/greedy.h"

#include <stdlib.h>

#include "base/error.h"
#include "base/integer.h"

/* Stocks tried for each pattern, and patterns for each length before it is given up. */
enum { STOCKS_TRIED = 4, PATTERNS_A_LENGTH = 64 };

struct shelf {
    int stock;
    int64_t capacity, left;
};

struct greedy {
    const struct problem *problem;
    int64_t *made;
    int *next;             /* leads to the first item from here on that is still wanted, or m */
    struct shelf *shelves; /* longest first */
    int first_shelf;
    struct cut *cuts, *best_cuts;
};

static int longest_first(const void *a, const void *b)
{
    const struct shelf *x = a;
    const struct shelf *y = b;
    return x->capacity != y->capacity ? (x->capacity < y->capacity ? 1 : -1) : x->stock - y->stock;
}

static int wanted_from(struct greedy *greedy, int item)
{
    while (greedy->next[item] != item) {
        greedy->next[item] = greedy->next[greedy->next[item]];
        item = greedy->next[item];
    }
    return item;
}

/* The first item from `first` on that is wanted and no wider than `room`, or m. */
static int next_that_fits(struct greedy *greedy, int first, int64_t room)
{
    for (int end = greedy->problem->m; first < end;) {
        int middle = first + (end - first) / 2;
        if (greedy->problem->width[middle] > room) {
            first = middle + 1;
        } else {
            end = middle;
        }
    }
    return wanted_from(greedy, first);
}

/* The pattern that starts with `item`, and its run. The run is 0 if the rules allow none. */
static struct pattern fill(struct greedy *greedy, const struct shelf *shelf, int item)
{
    const struct problem *problem = greedy->problem;
    struct pattern pattern = {shelf->stock, 0, greedy->cuts, shelf->left};
    int64_t room = shelf->capacity;
    int64_t pieces_left = problem->max_pieces;
    for (int i = item; i < problem->m && pieces_left > 0 && pattern.size < problem->max_distinct;
         i = next_that_fits(greedy, i + 1, room)) {
        int64_t need = problem->low[i] - greedy->made[i];
        int64_t headroom = problem->high[i] - greedy->made[i];
        int64_t pieces =
            min64(min64(room / problem->width[i], pieces_left),
                  min64(ceil_div(need, problem->min_run), headroom / problem->min_run));
        if (pieces == 0) {
            break;
        }
        pattern.cuts[pattern.size++] = (struct cut){i, pieces};
        int64_t enough = max64(ceil_div(need, pieces), problem->min_run);
        pattern.count = min64(pattern.count, min64(enough, headroom / pieces));
        room -= pieces * problem->width[i];
        pieces_left -= pieces;
    }
    if (!pattern_allowed(problem, &pattern)) {
        pattern.count = 0;
    }
    return pattern;
}

/* Of the longest stocks on hand, the one whose pattern has the most width for its price. */
static struct shelf *best_shelf(struct greedy *greedy, int item, struct pattern *best)
{
    const struct problem *problem = greedy->problem;
    struct shelf *chosen = NULL;
    double best_price = 0;
    while (greedy->first_shelf < problem->stock_count &&
           greedy->shelves[greedy->first_shelf].left < problem->min_run) {
        greedy->first_shelf++;
    }
    int end = (int)min64(problem->stock_count, greedy->first_shelf + STOCKS_TRIED);
    for (struct shelf *shelf = greedy->shelves + greedy->first_shelf; shelf < greedy->shelves + end;
         shelf++) {
        struct pattern pattern = fill(greedy, shelf, item);
        if (pattern.count < problem->min_run) {
            continue;
        }
        double price =
            problem->stocks[shelf->stock].weight / (double)pattern_width(problem, &pattern);
        if (!chosen || price < best_price) {
            chosen = shelf;
            best_price = price;
            *best = pattern;
            greedy->cuts = greedy->best_cuts;
            greedy->best_cuts = pattern.cuts;
        }
    }
    return chosen;
}

static bool cut_item(struct greedy *greedy, int item, struct solution *solution)
{
    for (int tries = 0;
         greedy->next[item] == item && tries < PATTERNS_A_LENGTH + greedy->problem->stock_count;
         tries++) {
        struct pattern pattern = {0};
        struct shelf *shelf = best_shelf(greedy, item, &pattern);
        if (!shelf) {
            break;
        }
        if (!solution_append(solution, &pattern)) {
            return false;
        }
        shelf->left -= pattern.count;
        for (int c = 0; c < pattern.size; c++) {
            int i = pattern.cuts[c].item;
            greedy->made[i] += pattern.cuts[c].pieces * pattern.count;
            greedy->next[i] = greedy->made[i] >= greedy->problem->low[i] ? i + 1 : i;
        }
    }
    greedy->next[item] = item + 1;
    return true;
}

static bool cut_all(struct greedy *greedy, struct solution *solution)
{
    const struct problem *problem = greedy->problem;
    for (int s = 0; s < problem->stock_count; s++) {
        greedy->shelves[s] =
            (struct shelf){s, problem->stocks[s].capacity, problem->stocks[s].available};
    }
    qsort(greedy->shelves, (size_t)problem->stock_count, sizeof *greedy->shelves, longest_first);
    for (int i = 0; i <= problem->m; i++) {
        greedy->next[i] = i < problem->m && problem->low[i] == 0 ? i + 1 : i;
    }
    for (int i = 0; i < problem->m; i++) {
        if (!cut_item(greedy, i, solution)) {
            return false;
        }
    }
    return solution_tidy(solution);
}

anlcp_code greedy_start(struct solver *solver, struct budget *budget)
{
    const struct problem *problem = solver->problem;
    struct arena arena = {0};
    struct greedy greedy = {.problem = problem,
                            .made = ARENA_NEW(&arena, int64_t, problem->m),
                            .next = ARENA_NEW(&arena, int, problem->m + 1),
                            .shelves = ARENA_NEW(&arena, struct shelf, problem->stock_count),
                            .cuts = ARENA_NEW(&arena, struct cut, problem->m),
                            .best_cuts = ARENA_NEW(&arena, struct cut, problem->m)};
    struct solution solution = {0};
    bool cut = !arena.failed && cut_all(&greedy, &solution);
    anlcp_code code = cut ? solver_offer(solver, &solution, "greedy") : FAIL_MEMORY(&solver->error);
    budget_spend(budget, 500 * (int64_t)solution.size);
    solution_clear(&solution);
    arena_free(&arena);
    return code;
}
