#include <math.h>
#include <stdlib.h>

#include "base/integer.h"
#include "colgen/master_state.h"

enum {
    MOST_ROWS = 1500,      /* the inverse then takes 18 MB */
    UNSCALED_PIECES = 1024 /* a row is scaled down if a pattern can hold more */
};

static bool needs_row(const struct stock *stock)
{
    return stock->available != ANLCP_UNLIMITED && stock->available > 0;
}

static int count_rows(const struct problem *problem)
{
    int rows = problem->m + (problem->max_objects != ANLCP_UNLIMITED);
    for (int s = 0; s < problem->stock_count; s++) {
        rows += needs_row(&problem->stocks[s]);
    }
    return rows;
}

bool master_applies(const struct problem *problem)
{
    return problem->m > 0 && count_rows(problem) <= MOST_ROWS;
}

/* A run is at least min_run long, so more pieces than these would pass the item's high, or could be
 * left out unless min_used needs them. */
static int64_t most_pieces(const struct master *master, int item)
{
    const struct problem *rest = &master->rest;
    int64_t most = ANLCP_UNLIMITED;
    if (master->kind == MASTER_PROPER) {
        most = rest->high[item] / rest->min_run;
        if (rest->min_used == 0) {
            most = min64(most, ceil_div(max64(rest->low[item], 0), rest->min_run));
        }
    }
    return most;
}

bool master_bans(const struct master *master, const struct pattern *pattern)
{
    for (int c = 0; c < pattern->size; c++) {
        if (pattern->cuts[c].pieces > master->most[pattern->cuts[c].item]) {
            return true;
        }
    }
    return !master_usable(master, pattern->stock);
}

bool master_add(struct master *master, const struct pattern *pattern)
{
    int count = 0;
    for (; count < pattern->size; count++) {
        struct cut cut = pattern->cuts[count];
        master->entries[count] =
            (struct entry){cut.item, (double)cut.pieces * master->scale[cut.item]};
    }
    if (master->stock_row[pattern->stock] != NO_ROW) {
        master->entries[count++] = (struct entry){master->stock_row[pattern->stock], 1};
    }
    if (master->object_row != NO_ROW) {
        master->entries[count++] = (struct entry){master->object_row, 1};
    }
    struct pattern once = *pattern;
    once.count = 1;
    return solution_append(&master->columns, &once) &&
           simplex_add(master->simplex, master_cost(master, pattern->stock), master->entries,
                       count);
}

/* What one unit of the item's row counts when it stays uncut, against an object's length. */
static double uncut_share(const struct master *master, int item)
{
    const struct problem *problem = master->problem;
    double piece = objective_uncut(problem, item, 0) / (double)max64(1, problem->low[item]);
    return piece / master->scale[item] / (double)max64(1, problem_capacity(problem));
}

void master_set_costs(struct master *master, enum master_mode mode, double penalty)
{
    int m = master->rest.m;
    master->mode = mode;
    master->penalty = penalty;
    for (int i = 0; i < m; i++) {
        simplex_set_cost(master->simplex, i,
                         mode == MODE_SHORTAGE ? penalty * uncut_share(master, i) : penalty);
    }
    for (int p = 0; p < master->columns.size; p++) {
        simplex_set_cost(master->simplex, m + p,
                         master_cost(master, master->columns.patterns[p].stock));
    }
}

void master_update(struct master *master, struct budget *budget)
{
    const struct problem *rest = &master->rest;
    for (int i = 0; i < rest->m; i++) {
        master->most[i] = most_pieces(master, i);
        simplex_set_row(master->simplex, i, (double)max64(rest->low[i], 0) * master->scale[i],
                        master_caps(master, i) ? (double)rest->high[i] * master->scale[i]
                                               : HUGE_VAL);
    }
    for (int s = 0; s < rest->stock_count; s++) {
        if (master->stock_row[s] != NO_ROW) {
            simplex_set_row(master->simplex, master->stock_row[s], -HUGE_VAL,
                            (double)rest->stocks[s].available);
        }
    }
    if (master->object_row != NO_ROW) {
        simplex_set_row(master->simplex, master->object_row, -HUGE_VAL, (double)rest->max_objects);
    }
    for (int p = 0; p < master->columns.size; p++) {
        simplex_ban(master->simplex, rest->m + p,
                    master_bans(master, &master->columns.patterns[p]));
    }
    budget_spend(budget, 15 * ((int64_t)master->rows + master->columns.size));
    master->stale = false;
}

static void take(int64_t *limit, int64_t amount)
{
    if (*limit != ANLCP_UNLIMITED) {
        *limit -= amount;
    }
}

void master_cut(struct master *master, const struct pattern *pattern, int64_t count)
{
    for (int c = 0; c < pattern->size; c++) {
        master->low[pattern->cuts[c].item] -= count * pattern->cuts[c].pieces;
        take(&master->high[pattern->cuts[c].item], count * pattern->cuts[c].pieces);
    }
    take(&master->stocks[pattern->stock].available, count);
    take(&master->rest.max_objects, count);
    master->used[pattern->stock] += count;
    master->stale = true;
}

const struct problem *master_rest(const struct master *master)
{
    return &master->rest;
}

double master_spent(const struct master *master)
{
    double spent = 0;
    for (int s = 0; s < master->rest.stock_count; s++) {
        spent += master->stocks[s].weight * (double)master->used[s];
    }
    return spent;
}

static int by_value(const void *a, const void *b)
{
    double x = *(const double *)a;
    double y = *(const double *)b;
    return (x > y) - (x < y);
}

bool master_thin(struct master *master)
{
    int m = master->rest.m;
    int size = master->columns.size;
    int keep = 100 + 4 * master->rows;
    if (size <= 2 * keep) {
        return true;
    }
    struct arena arena = {0};
    double *costs = ARENA_NEW(&arena, double, size);
    bool *marked = ARENA_NEW(&arena, bool, m + size);
    if (arena.failed) {
        arena_free(&arena);
        return false;
    }
    for (int p = 0; p < size; p++) {
        costs[p] = fabs(simplex_reduced_cost(master->simplex, m + p));
    }
    qsort(costs, (size_t)size, sizeof *costs, by_value);
    master->columns.size = 0;
    for (int p = 0; p < size; p++) {
        marked[m + p] = !simplex_basic(master->simplex, m + p) &&
                        fabs(simplex_reduced_cost(master->simplex, m + p)) >= costs[keep];
        if (marked[m + p]) {
            free(master->columns.patterns[p].cuts);
        } else {
            master->columns.patterns[master->columns.size++] = master->columns.patterns[p];
        }
    }
    simplex_remove(master->simplex, marked);
    arena_free(&arena);
    return true;
}

static struct prices new_prices(const struct problem *problem, struct arena *arena)
{
    return (struct prices){.item = ARENA_NEW(arena, double, problem->m),
                           .stock = ARENA_NEW(arena, double, problem->stock_count)};
}

static bool allocate(struct master *master, bool scalar)
{
    const struct problem *problem = master->problem;
    struct arena *arena = &master->memory;
    master->low = ARENA_NEW(arena, int64_t, problem->m);
    master->high = ARENA_NEW(arena, int64_t, problem->m);
    master->most = ARENA_NEW(arena, int64_t, problem->m);
    master->scale = ARENA_NEW(arena, double, problem->m);
    master->offers = ARENA_NEW(arena, struct offer, problem->m);
    master->stocks = ARENA_NEW(arena, struct stock, problem->stock_count);
    master->used = ARENA_NEW(arena, int64_t, problem->stock_count);
    master->stock_row = ARENA_NEW(arena, int, problem->stock_count);
    master->longest_first = ARENA_NEW(arena, int, problem->stock_count);
    master->entries = ARENA_NEW(arena, struct entry, master->rows);
    master->support = ARENA_NEW(arena, struct pattern, master->rows);
    master->runs = ARENA_NEW(arena, double, master->rows);
    master->duals = new_prices(problem, arena);
    master->centre = new_prices(problem, arena);
    master->trial = new_prices(problem, arena);
    master->simplex = simplex_new(master->rows);
    master->knapsack = knapsack_new(problem, scalar);
    return !arena->failed && master->simplex && master->knapsack;
}

static int by_capacity(const void *a, const void *b, void *stocks)
{
    int x = *(const int *)a;
    int y = *(const int *)b;
    int64_t lead = ((struct stock *)stocks)[x].capacity - ((struct stock *)stocks)[y].capacity;
    return lead > 0 ? -1 : lead < 0 ? 1 : x - y;
}

static void lay_out_stocks(struct master *master)
{
    const struct problem *problem = master->problem;
    int row = problem->m;
    for (int s = 0; s < problem->stock_count; s++) {
        master->stocks[s] = problem->stocks[s];
        master->stock_row[s] = needs_row(&problem->stocks[s]) ? row++ : NO_ROW;
        master->longest_first[s] = s;
        if (problem->stocks[s].available > 0) {
            master->unit = fmax(master->unit, problem->stocks[s].weight);
        }
    }
    master->unit = master->unit > 0 ? master->unit : 1;
    master->object_row = row < master->rows ? row : NO_ROW;
    qsort_r(master->longest_first, (size_t)problem->stock_count, sizeof(int), by_capacity,
            master->stocks);
}

static bool lay_out_items(struct master *master)
{
    const struct problem *problem = master->problem;
    int64_t capacity = problem_capacity(problem);
    for (int i = 0; i < problem->m; i++) {
        master->low[i] = problem->low[i];
        master->high[i] = problem->high[i];
        master->most[i] = most_pieces(master, i);
        int64_t pieces =
            min64(min64(problem->low[i], problem->max_pieces), capacity / problem->width[i]);
        master->scale[i] = pieces > UNSCALED_PIECES ? UNSCALED_PIECES / (double)pieces : 1;
        if (!simplex_add(master->simplex, master->penalty, &(struct entry){i, 1}, 1)) {
            return false;
        }
    }
    return true;
}

struct master *master_empty(const struct solver *solver, enum master_patterns patterns)
{
    struct master *master = calloc(1, sizeof *master);
    if (!master) {
        return NULL;
    }
    *master = (struct master){.problem = solver->problem,
                              .kind = patterns,
                              .rest = *solver->problem,
                              .stale = true,
                              .rows = count_rows(solver->problem),
                              .mode = MODE_MATERIAL,
                              .penalty = 2};
    if (allocate(master, solver->settings->scalar_kernel)) {
        master->rest.low = master->low;
        master->rest.high = master->high;
        master->rest.stocks = master->stocks;
        lay_out_stocks(master);
        if (lay_out_items(master)) {
            return master;
        }
    }
    master_free(master);
    return NULL;
}

void master_free(struct master *master)
{
    if (master) {
        simplex_free(master->simplex);
        knapsack_free(master->knapsack);
        solution_clear(&master->columns);
        arena_free(&master->memory);
        free(master);
    }
}
