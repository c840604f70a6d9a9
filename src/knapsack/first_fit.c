#include "knapsack/first_fit.h"

#include <stdlib.h>

#include "base/error.h"
#include "base/integer.h"

enum { STOCKS_TRIED = 4 }; /* for each pattern */

struct shelf {
    int stock;
    int64_t capacity, left;
};

struct fitting {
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

static int wanted_from(struct fitting *fitting, int item)
{
    while (fitting->next[item] != item) {
        fitting->next[item] = fitting->next[fitting->next[item]];
        item = fitting->next[item];
    }
    return item;
}

/* The first item from `first` on that is wanted and no wider than `room`, or m. */
static int next_that_fits(struct fitting *fitting, int first, int64_t room)
{
    for (int end = fitting->problem->m; first < end;) {
        int middle = first + (end - first) / 2;
        if (fitting->problem->width[middle] > room) {
            first = middle + 1;
        } else {
            end = middle;
        }
    }
    return wanted_from(fitting, first);
}

/* The pattern that starts with `item`, and its frequency, which is 0 if the rules allow none. */
static struct pattern fill(struct fitting *fitting, const struct shelf *shelf, int item)
{
    const struct problem *problem = fitting->problem;
    struct pattern pattern = {shelf->stock, 0, fitting->cuts, shelf->left};
    int64_t room = shelf->capacity;
    int64_t pieces_left = problem->max_pieces;
    for (int i = item; i < problem->m && pieces_left > 0 && pattern.size < problem->max_distinct;
         i = next_that_fits(fitting, i + 1, room)) {
        int64_t need = problem->low[i] - fitting->made[i];
        int64_t headroom = problem->high[i] - fitting->made[i];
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
static struct shelf *best_shelf(struct fitting *fitting, int item, struct pattern *best)
{
    const struct problem *problem = fitting->problem;
    struct shelf *chosen = NULL;
    double best_price = 0;
    while (fitting->first_shelf < problem->stock_count &&
           fitting->shelves[fitting->first_shelf].left < problem->min_run) {
        fitting->first_shelf++;
    }
    int end = (int)min64(problem->stock_count, fitting->first_shelf + STOCKS_TRIED);
    for (struct shelf *shelf = fitting->shelves + fitting->first_shelf;
         shelf < fitting->shelves + end; shelf++) {
        struct pattern pattern = fill(fitting, shelf, item);
        if (pattern.count < problem->min_run) {
            continue;
        }
        double price =
            problem->stocks[shelf->stock].weight / (double)pattern_width(problem, &pattern);
        if (!chosen || price < best_price) {
            chosen = shelf;
            best_price = price;
            *best = pattern;
            fitting->cuts = fitting->best_cuts;
            fitting->best_cuts = pattern.cuts;
        }
    }
    return chosen;
}

/* Leaves the item short if no stock has an allowed pattern for it. */
static bool cut_item(struct fitting *fitting, int item, struct solution *solution)
{
    while (fitting->next[item] == item) {
        struct pattern pattern = {0};
        struct shelf *shelf = best_shelf(fitting, item, &pattern);
        if (!shelf) {
            break;
        }
        if (!solution_append(solution, &pattern)) {
            return false;
        }
        shelf->left -= pattern.count;
        for (int c = 0; c < pattern.size; c++) {
            int i = pattern.cuts[c].item;
            fitting->made[i] += pattern.cuts[c].pieces * pattern.count;
            fitting->next[i] = fitting->made[i] >= fitting->problem->low[i] ? i + 1 : i;
        }
    }
    fitting->next[item] = item + 1;
    return true;
}

static bool cut_all(struct fitting *fitting, struct solution *solution)
{
    const struct problem *problem = fitting->problem;
    for (int s = 0; s < problem->stock_count; s++) {
        fitting->shelves[s] =
            (struct shelf){s, problem->stocks[s].capacity, problem->stocks[s].available};
    }
    qsort(fitting->shelves, (size_t)problem->stock_count, sizeof *fitting->shelves, longest_first);
    for (int i = 0; i <= problem->m; i++) {
        fitting->next[i] = i < problem->m && problem->low[i] <= 0 ? i + 1 : i;
    }
    for (int i = 0; i < problem->m; i++) {
        if (!cut_item(fitting, i, solution)) {
            return false;
        }
    }
    return solution_tidy(solution);
}

static bool fit(const struct problem *problem, struct solution *plan)
{
    struct arena arena = {0};
    struct fitting fitting = {.problem = problem,
                              .made = ARENA_NEW(&arena, int64_t, problem->m),
                              .next = ARENA_NEW(&arena, int, problem->m + 1),
                              .shelves = ARENA_NEW(&arena, struct shelf, problem->stock_count),
                              .cuts = ARENA_NEW(&arena, struct cut, problem->m),
                              .best_cuts = ARENA_NEW(&arena, struct cut, problem->m)};
    solution_clear(plan);
    bool enough = !arena.failed && cut_all(&fitting, plan);
    arena_free(&arena);
    return enough;
}

anlcp_code first_fit_start(struct solver *solver, struct budget *budget)
{
    struct solution plan = {0};
    anlcp_code code = fit(solver->problem, &plan) ? solver_offer(solver, &plan, "greedy")
                                                  : FAIL_MEMORY(&solver->error);
    budget_spend(budget, 500 * (int64_t)plan.size);
    solution_clear(&plan);
    return code;
}

bool first_fit(const struct problem *problem, int stock, const int64_t *wanted,
               struct solution *plan)
{
    struct stock endless = problem->stocks[stock];
    endless.available = ANLCP_UNLIMITED;
    struct problem plain = *problem;
    plain.low = plain.high = wanted;
    plain.stocks = &endless;
    plain.stock_count = 1;
    plain.min_run = 1;
    plain.min_used = 0;
    bool enough = fit(&plain, plan);
    for (int p = 0; p < plan->size; p++) {
        plan->patterns[p].stock = stock;
    }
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
