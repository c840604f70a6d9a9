/* The totals of a plan, and which order row gets which pieces. */
#include <stdlib.h>

#include "base/error.h"
#include "model/objective.h"
#include "model/plan.h"
#include "model/plan_knives.h"
#include "model/plan_rows.h"

anlcp_length plan_offcut(const anlcp_plan *plan, const struct plan_pattern *pattern)
{
    anlcp_length left = plan->order.stocks[pattern->stock].length - 2 * plan->rules.trim;
    for (int c = 0; c < pattern->cut_count; c++) {
        left -= (pattern->cuts[c].length + plan->rules.kerf) * pattern->cuts[c].pieces;
    }
    return max64(0, left);
}

static void total_objects(anlcp_plan *plan)
{
    plan->objects = 0;
    plan->setups = plan->pattern_count;
    for (int p = 0; p < plan->pattern_count; p++) {
        struct plan_pattern *pattern = &plan->patterns[p];
        pattern->offcut = plan_offcut(plan, pattern);
        plan->used[pattern->stock] += pattern->count;
        plan->objects += pattern->count;
    }
    anlcp_length longest = order_longest_stock(&plan->order);
    plan->material = 0;
    plan->stock_length = 0;
    for (int s = 0; s < plan->order.stock_count; s++) {
        const struct order_stock *stock = &plan->order.stocks[s];
        plan->stock_cost[s] = order_stock_cost(stock, longest);
        plan->material += (double)plan->used[s] * plan->stock_cost[s];
        plan->stock_length += (wide)plan->used[s] * stock->length;
    }
    struct rates rates = {plan->rules.c1, plan->rules.c2};
    plan->cost = rates_cost(rates, plan->material, (double)plan->setups);
}

/* The remnant is one object's offcut, so it adds nothing where that pattern's are all kept. */
static void total_kept(anlcp_plan *plan)
{
    const struct rules *rules = &plan->rules;
    plan->remnant = 0;
    plan->kept_count = 0;
    plan->kept_length = 0;
    for (int p = 0; p < plan->pattern_count; p++) {
        const struct plan_pattern *pattern = &plan->patterns[p];
        bool all = rules->keep_offcuts > 0 && pattern->offcut >= rules->keep_offcuts;
        if (p == plan->pattern_count - 1 && rules->remnant > 0 &&
            pattern->offcut >= rules->remnant) {
            plan->remnant = pattern->offcut;
        }
        if (all || plan->remnant > 0) {
            int64_t count = all ? pattern->count : 1;
            plan->kept[plan->kept_count++] =
                (struct kept_offcut){pattern->offcut, count, p, pattern->stock};
            plan->kept_length += (wide)pattern->offcut * count;
        }
    }
}

/* Moves pieces from *left to the row until it has `level`. */
static void top_up(int64_t *produced, int64_t level, int64_t *left)
{
    int64_t pieces = min64(*left, level - *produced);
    *produced += pieces;
    *left -= pieces;
}

struct turn {
    uint64_t rank; /* the priority less 1, so that none comes last */
    int row;
};

static int by_rank_then_row(const void *a, const void *b)
{
    const struct turn *x = a;
    const struct turn *y = b;
    return x->rank != y->rank ? (x->rank > y->rank) - (x->rank < y->rank) : x->row - y->row;
}

/* The rows of a length get the least that they need, by priority, and then their demands, earlier
 * rows first. The surplus goes to the last rows, which are served last. `left` is by first row and
 * is used up. */
static void deal_to_rows(anlcp_plan *plan, const int *first, int64_t *left, struct turn *turns)
{
    const struct order_row *rows = plan->order.rows;
    for (int r = 0; r < plan->order.row_count; r++) {
        turns[r] = (struct turn){(uint64_t)rows[r].priority - 1, r};
    }
    if (plan->status == ANLCP_SHORT) {
        qsort(turns, (size_t)plan->order.row_count, sizeof *turns, by_rank_then_row);
    }
    for (int t = 0; t < plan->order.row_count; t++) {
        int r = turns[t].row;
        top_up(&plan->produced[r], row_least(&rows[r], &plan->rules), &left[first[r]]);
    }
    for (int r = 0; r < plan->order.row_count; r++) {
        top_up(&plan->produced[r], rows[r].demand, &left[first[r]]);
    }
    for (int r = plan->order.row_count - 1; r >= 0; r--) {
        top_up(&plan->produced[r], row_most(&rows[r], &plan->rules), &left[first[r]]);
    }
}

static void total_rows(anlcp_plan *plan)
{
    plan->waste = plan->stock_length - plan->kept_length;
    plan->shortfall = plan->shortfall_rows = 0;
    plan->surplus = plan->uncut = 0;
    plan->surplus_length = plan->uncut_length = 0;
    for (int r = 0; r < plan->order.row_count; r++) {
        const struct order_row *row = &plan->order.rows[r];
        int64_t surplus = max64(0, plan->produced[r] - row->demand);
        int64_t uncut = max64(0, row_least(row, &plan->rules) - plan->produced[r]);
        int64_t shortfall = max64(0, row->demand - plan->produced[r]) - uncut;
        plan->shortfall += shortfall;
        plan->shortfall_rows += shortfall > 0;
        plan->waste -= (wide)plan->produced[r] * row->length;
        plan->surplus += surplus;
        plan->surplus_length += (wide)surplus * row->length;
        plan->uncut += uncut;
        plan->uncut_length += (wide)uncut * row->length;
    }
}

struct queues {
    const struct row_index *index;
    int *serving;   /* by first row: the row whose turn it is */
    int64_t *given; /* for each row */
};

static bool share_out(const anlcp_plan *plan, struct plan_pattern *pattern, struct queues *queues)
{
    free(pattern->shares);
    pattern->shares = NULL;
    pattern->share_count = 0;
    int room = 0;
    for (int c = 0; c < pattern->cut_count; c++) {
        int *row = &queues->serving[row_index_find(queues->index, pattern->cuts[c].length)];
        for (int64_t left = pattern->cuts[c].pieces * pattern->count; left > 0;) {
            int64_t pieces = min64(left, plan->produced[*row] - queues->given[*row]);
            if (pieces == 0) {
                *row = queues->index->next[*row];
                continue;
            }
            if (!RESERVE(pattern->shares, room, pattern->share_count + 1)) {
                return false;
            }
            pattern->shares[pattern->share_count++] = (struct plan_share){*row, pieces};
            queues->given[*row] += pieces;
            left -= pieces;
        }
    }
    return true;
}

static bool total_pieces(anlcp_plan *plan, struct arena *arena)
{
    struct row_index index;
    struct tally tally;
    int *first = ARENA_NEW(arena, int, plan->order.row_count);
    int64_t *given = ARENA_NEW(arena, int64_t, plan->order.row_count);
    struct turn *turns = ARENA_NEW(arena, struct turn, plan->order.row_count);
    if (!first || !given || !turns || !row_index_build(&index, &plan->order, arena) ||
        !tally_plan(&tally, plan, &index, arena)) {
        return false;
    }
    for (int r = 0; r < plan->order.row_count; r++) {
        first[r] = row_index_find(&index, plan->order.rows[r].length);
    }
    plan->max_open = tally.most_open;
    deal_to_rows(plan, first, tally.made, turns);
    total_rows(plan);
    struct queues queues = {&index, first, given};
    bool enough = true;
    for (int p = 0; p < plan->pattern_count && enough; p++) {
        enough = share_out(plan, &plan->patterns[p], &queues);
    }
    return enough;
}

bool plan_reserve_totals(anlcp_plan *plan)
{
    free(plan->produced);
    free(plan->used);
    free(plan->stock_cost);
    free(plan->kept);
    plan->produced = calloc((size_t)plan->order.row_count + 1, sizeof *plan->produced);
    plan->used = calloc((size_t)plan->order.stock_count + 1, sizeof *plan->used);
    plan->stock_cost = calloc((size_t)plan->order.stock_count + 1, sizeof *plan->stock_cost);
    plan->kept = calloc((size_t)plan->pattern_count + 1, sizeof *plan->kept);
    return plan->produced && plan->used && plan->stock_cost && plan->kept;
}

anlcp_code plan_total(anlcp_plan *plan, anlcp_error *error)
{
    if (!plan_reserve_totals(plan)) {
        return FAIL_MEMORY(error);
    }
    total_objects(plan);
    total_kept(plan);
    plan->knife_moves = knives_moved(plan);
    struct arena arena = {0};
    bool enough = total_pieces(plan, &arena);
    arena_free(&arena);
    return enough ? ANLCP_OK : FAIL_MEMORY(error);
}
