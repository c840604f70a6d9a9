#include "smooth/setups/interior.h"

/* An interior point leaves the runs that it does not use a share below this. */
static const double UNUSED = 1e-3;

/* What the run covers of each item's row, and minus its objects in its stock's. */
static struct pattern column_of(const struct smoothed *smoothed, const struct pattern *run,
                                const int64_t *low, struct cut *cuts)
{
    const struct remainder *remainder = smoothed->remainder;
    struct pattern column = {.cuts = cuts};
    for (int c = 0; c < run->size; c++) {
        int item = run->cuts[c].item;
        int row = remainder->item_row[item];
        if (row >= 0) {
            double made = (double)run->count * (double)run->cuts[c].pieces;
            double share = run_covers(remainder, &smoothed->steady, item, made) /
                           (double)remainder->wanted[item];
            cuts[column.size++] = (struct cut){row, (int64_t)ceil(share * (double)low[row])};
        }
    }
    if (remainder->available[run->stock] != ANLCP_UNLIMITED) {
        int row = remainder->item_count + remainder->stock_row[run->stock];
        cuts[column.size++] = (struct cut){row, -run->count};
    }
    return column;
}

enum ipopt_result interior_solve(struct smoothed *smoothed, struct budget *budget)
{
    const struct remainder *remainder = smoothed->remainder;
    int items = remainder->item_count;
    for (int halved = 1; halved < 8 && smoothed->size > SETUPS_TUNING.ipopt_columns * items;
         halved++) {
        smoothed_drop_columns(smoothed, ldexp(SETUPS_TUNING.most_loss, -halved));
    }
    int n = smoothed->size + items;
    struct arena memory = {0};
    struct pattern *columns = ARENA_NEW(&memory, struct pattern, n);
    struct cut *cuts = ARENA_NEW(&memory, struct cut, smoothed->cut_count + n);
    double *costs = ARENA_NEW(&memory, double, n);
    double *x = ARENA_NEW(&memory, double, n);
    if (memory.failed) {
        smoothed->no_memory = true;
        arena_free(&memory);
        return IPOPT_STOPPED;
    }
    /* Entries are whole numbers, so an item's row counts in hundredths at least. */
    int64_t low[MOST_ITEM_ROWS + MOST_STOCK_ROWS] = {0};
    for (int r = 0; r < items; r++) {
        low[r] = max64(100, remainder->wanted[remainder->items[r]]);
        *cuts = (struct cut){r, low[r]};
        columns[smoothed->size + r] = (struct pattern){.size = 1, .cuts = cuts++};
        costs[smoothed->size + r] = smoothed->uncut[r] / smoothed->unit;
    }
    for (int r = 0; r < remainder->stock_count; r++) {
        int64_t available = remainder->available[remainder->stocks[r]];
        low[items + r] = available == ANLCP_UNLIMITED ? 0 : -available;
    }
    for (int j = 0; j < smoothed->size; j++) {
        columns[j] = column_of(smoothed, &smoothed->runs[j], low, cuts);
        cuts += columns[j].size;
        costs[j] = smoothed_gradient(smoothed, &smoothed->runs[j], 0) / smoothed->unit;
        x[j] = random_unit(smoothed->random) / SETUPS_TUNING.ipopt_columns;
    }
    struct problem rows = {.m = items + remainder->stock_count, .low = low};
    struct smooth smooth = {&rows, columns,       n, smoothed->rates.setup / smoothed->unit,
                            costs, SMOOTH_CONCAVE};
    enum ipopt_result result = ipopt_solve(&smooth, IPOPT_COLD, x, budget);
    for (int j = 0; j < smoothed->size && result == IPOPT_SOLVED; j++) {
        smoothed->shares[j] = x[j] > UNUSED ? x[j] : 0;
    }
    arena_free(&memory);
    return result;
}
