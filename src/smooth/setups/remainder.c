#include "smooth/setups/remainder.h"

void remainder_init(struct remainder *remainder, const struct problem *problem,
                    struct arena *memory)
{
    *remainder = (struct remainder){.problem = problem,
                                    .wanted = ARENA_NEW(memory, int64_t, problem->m),
                                    .allowed = ARENA_NEW(memory, int64_t, problem->m),
                                    .available = ARENA_NEW(memory, int64_t, problem->stock_count),
                                    .item_order = ARENA_NEW(memory, int, problem->m),
                                    .stock_order = ARENA_NEW(memory, int, problem->stock_count),
                                    .item_row = ARENA_NEW(memory, int, problem->m),
                                    .stock_row = ARENA_NEW(memory, int, problem->stock_count)};
}

static void draw_order(int *order, int count, struct random *random)
{
    for (int k = 0; k < count; k++) {
        int place = random_index(random, k + 1);
        order[k] = order[place];
        order[place] = k;
    }
}

void remainder_reset(struct remainder *remainder, struct random *random)
{
    const struct problem *problem = remainder->problem;
    for (int i = 0; i < problem->m; i++) {
        remainder->wanted[i] = problem->low[i];
        remainder->allowed[i] = problem->high[i];
    }
    for (int s = 0; s < problem->stock_count; s++) {
        remainder->available[s] = problem->stocks[s].available;
    }
    draw_order(remainder->item_order, problem->m, random);
    draw_order(remainder->stock_order, problem->stock_count, random);
}

int64_t remainder_most_repeats(const struct remainder *remainder, const struct pattern *pattern)
{
    int64_t most = remainder->available[pattern->stock];
    for (int c = 0; c < pattern->size; c++) {
        int64_t allowed = remainder->allowed[pattern->cuts[c].item];
        most = allowed == ANLCP_UNLIMITED ? most : min64(most, allowed / pattern->cuts[c].pieces);
    }
    return most;
}

static void take(int64_t *limit, int64_t amount)
{
    *limit -= *limit == ANLCP_UNLIMITED ? 0 : amount;
}

void remainder_cut(struct remainder *remainder, const struct pattern *run)
{
    for (int c = 0; c < run->size; c++) {
        int item = run->cuts[c].item;
        int64_t pieces = capped_mul(run->count, run->cuts[c].pieces);
        remainder->wanted[item] = max64(0, remainder->wanted[item] - pieces);
        take(&remainder->allowed[item], pieces);
    }
    take(&remainder->available[run->stock], run->count);
}

/* Stocks with no count go first, so that a rack of offcuts cannot crowd them out. Returns the
 * largest capacity among those chosen. */
static int64_t choose_stocks(struct remainder *remainder, int64_t shortest)
{
    const struct problem *problem = remainder->problem;
    int64_t longest = 0;
    remainder->stock_count = 0;
    for (int counted = 0; counted <= 1; counted++) {
        for (int k = 0; k < problem->stock_count; k++) {
            int s = remainder->stock_order[k];
            if ((remainder->available[s] != ANLCP_UNLIMITED) != counted) {
                continue;
            }
            remainder->stock_row[s] = -1;
            if (remainder->available[s] >= problem->min_run &&
                problem->stocks[s].capacity >= shortest &&
                remainder->stock_count < MOST_STOCK_ROWS) {
                remainder->stock_row[s] = remainder->stock_count;
                remainder->stocks[remainder->stock_count++] = s;
                longest = max64(longest, problem->stocks[s].capacity);
            }
        }
    }
    return longest;
}

bool remainder_choose_rows(struct remainder *remainder)
{
    const struct problem *problem = remainder->problem;
    int shortest = problem->m - 1;
    while (shortest > 0 && remainder->wanted[shortest] == 0) {
        shortest--;
    }
    int64_t capacity = choose_stocks(remainder, problem->width[shortest]);
    remainder->item_count = 0;
    for (int k = 0; k < problem->m; k++) {
        int i = remainder->item_order[k];
        remainder->item_row[i] = -1;
        if (remainder->wanted[i] > 0 && problem->width[i] <= capacity &&
            remainder->item_count < MOST_ITEM_ROWS) {
            remainder->item_row[i] = remainder->item_count;
            remainder->items[remainder->item_count++] = i;
        }
    }
    return remainder->item_count > 0;
}
