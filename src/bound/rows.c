#include "bound/rows.h"

#include "base/integer.h"

/* Leaving a row out only relaxes the LP. */
static int add_row(struct rows *rows, bool wanted, double rhs)
{
    if (!wanted || rows->count == MOST_ROWS) {
        return -1;
    }
    rows->rhs[rows->count] = rhs;
    return rows->count++;
}

static bool is_limit(int64_t limit)
{
    return limit > 0 && limit != ANLCP_UNLIMITED;
}

bool rows_init(struct rows *rows, const struct problem *problem,
               const struct runlength_request *request, struct arena *arena)
{
    *rows = (struct rows){.problem = problem,
                          .least_material = request->least_material,
                          .least_setups = (double)request->least_setups,
                          .cover = ARENA_NEW(arena, int, problem->m),
                          .split = ARENA_NEW(arena, int, problem->m),
                          .stock = ARENA_NEW(arena, int, problem->stock_count)};
    if (arena->failed) {
        return false;
    }
    for (int i = 0; i < problem->m; i++) {
        rows->cover[i] = add_row(rows, problem->low[i] > 0, 1);
        rows->split[i] = -1;
    }
    if (rows->count == 0 || rows->count == MOST_ROWS) {
        return false;
    }
    rows->material = add_row(rows, rows->least_material > 0, 1);
    rows->setups = add_row(rows, rows->least_setups > 0 && problem->c2 > 0, 1);
    rows->max_setups = add_row(rows, is_limit(problem->max_setups), -1);
    rows->max_objects = add_row(rows, is_limit(problem->max_objects), -1);
    for (int s = 0; s < problem->stock_count; s++) {
        rows->stock[s] = add_row(rows, is_limit(problem->stocks[s].available), -1);
    }
    return true;
}

bool rows_add_splits(struct rows *rows)
{
    int before = rows->count;
    for (int i = 0; i < rows->problem->m; i++) {
        rows->split[i] = add_row(rows, rows->problem->low[i] > 1, 1);
    }
    return rows->count > before;
}

static int add_entry(struct entry *entries, int size, int row, double amount, double scale)
{
    if (row >= 0) {
        entries[size++] = (struct entry){row, amount / scale};
    }
    return size;
}

int rows_column(const struct rows *rows, const struct pattern *run, struct entry *entries)
{
    const struct problem *problem = rows->problem;
    const struct stock *stock = &problem->stocks[run->stock];
    double objects = (double)run->count;
    int size = 0;
    for (int c = 0; c < run->size; c++) {
        int item = run->cuts[c].item;
        int64_t low = problem->low[item];
        int64_t covered = min64(low, capped_mul(run->count, run->cuts[c].pieces));
        size = add_entry(entries, size, rows->cover[item], (double)covered, (double)low);
        size = add_entry(entries, size, rows->split[item], 1, covered == low ? 1 : 2);
    }
    size = add_entry(entries, size, rows->material, objects * stock->weight, rows->least_material);
    size = add_entry(entries, size, rows->setups, 1, rows->least_setups);
    size = add_entry(entries, size, rows->max_setups, -1, (double)problem->max_setups);
    size = add_entry(entries, size, rows->max_objects, -objects, (double)problem->max_objects);
    return add_entry(entries, size, rows->stock[run->stock], -objects, (double)stock->available);
}

double rows_objective(const struct rows *rows, const double *duals)
{
    double objective = 0;
    for (int r = 0; r < rows->count; r++) {
        objective += rows->rhs[r] * duals[r];
    }
    return objective;
}

static double dual_per(const double *duals, int row, double scale)
{
    return row >= 0 ? duals[row] / scale : 0;
}

void rows_convert(const struct rows *rows, const double *duals, struct run_duals *converted)
{
    const struct problem *problem = rows->problem;
    converted->base = rows_objective(rows, duals);
    for (int i = 0; i < problem->m; i++) {
        converted->per_piece[i] = dual_per(duals, rows->cover[i], (double)problem->low[i]);
        converted->per_item[i] = dual_per(duals, rows->split[i], 1);
        converted->base -= dual_per(duals, rows->cover[i], 1) + converted->per_item[i];
    }
    converted->per_setup = problem->c2 - dual_per(duals, rows->setups, rows->least_setups) +
                           dual_per(duals, rows->max_setups, (double)problem->max_setups);
    double per_weight = problem->c1 - dual_per(duals, rows->material, rows->least_material);
    double per_object = dual_per(duals, rows->max_objects, (double)problem->max_objects);
    for (int s = 0; s < problem->stock_count; s++) {
        const struct stock *stock = &problem->stocks[s];
        converted->per_object[s] = per_weight * stock->weight + per_object +
                                   dual_per(duals, rows->stock[s], (double)stock->available);
    }
}

void run_duals_init(struct run_duals *duals, const struct problem *problem, struct arena *arena)
{
    *duals = (struct run_duals){.per_setup = problem->c2,
                                .per_object = ARENA_NEW(arena, double, problem->stock_count),
                                .per_piece = ARENA_NEW(arena, double, problem->m),
                                .per_item = ARENA_NEW(arena, double, problem->m)};
    for (int s = 0; duals->per_object && s < problem->stock_count; s++) {
        duals->per_object[s] = objective_object_cost(problem, s);
    }
}
