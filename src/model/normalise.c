/* From an order and its rules to the problem that the methods solve. */
#include <inttypes.h>
#include <stdlib.h>

#include "base/decimal.h"
#include "base/error.h"
#include "model/limits.h"
#include "model/priority.h"

static anlcp_code check_fit(const anlcp_order *order, const struct rules *rules, anlcp_error *error)
{
    if (order->row_count == 0) {
        return FAIL(error, ANLCP_BAD_INPUT, "%sthe order has no rows", order_place(order, 0).text);
    }
    if (order->stock_count == 0) {
        return FAIL(error, ANLCP_BAD_INPUT, "%sno stock is given; name it with --stock LENGTH",
                    order_place(order, 0).text);
    }
    anlcp_length longest = order_longest_stock(order);
    for (int r = 0; r < order->row_count; r++) {
        const struct order_row *row = &order->rows[r];
        if (row->length > longest) {
            return FAIL(error, ANLCP_BAD_INPUT, "%sthe length %s is longer than the %sstock (%s)",
                        order_place(order, row->line).text, decimal(row->length).text,
                        order->stock_count > 1 ? "longest " : "", decimal(longest).text);
        }
        if (row->length > longest - 2 * rules->trim) {
            return FAIL(error, ANLCP_BAD_INPUT,
                        "%sthe length %s is longer than the stock (%s) less --trim %s at each end",
                        order_place(order, row->line).text, decimal(row->length).text,
                        decimal(longest).text, decimal(rules->trim).text);
        }
    }
    return ANLCP_OK;
}

static int longest_first(const void *a, const void *b)
{
    anlcp_length x = *(const anlcp_length *)a;
    anlcp_length y = *(const anlcp_length *)b;
    return (x < y) - (x > y);
}

static anlcp_code merge_lengths(struct problem *problem, const anlcp_order *order,
                                anlcp_error *error)
{
    anlcp_length *length = ARENA_NEW(&problem->memory, anlcp_length, order->row_count);
    if (!length) {
        return FAIL_MEMORY(error);
    }
    for (int r = 0; r < order->row_count; r++) {
        length[r] = order->rows[r].length;
    }
    qsort(length, (size_t)order->row_count, sizeof *length, longest_first);
    for (int r = 0; r < order->row_count; r++) {
        if (r == 0 || length[r] != length[problem->m - 1]) {
            length[problem->m++] = length[r];
        }
    }
    problem->length = length;
    if (problem->m > LIMIT_LENGTHS) {
        return FAIL(error, ANLCP_BAD_INPUT, "%sthe order has %d distinct lengths; the limit is %d",
                    order_place(order, 0).text, problem->m, LIMIT_LENGTHS);
    }
    return ANLCP_OK;
}

static anlcp_code scale_items(struct problem *problem, const anlcp_order *order,
                              const struct rules *rules, anlcp_error *error)
{
    int64_t *width = ARENA_NEW(&problem->memory, int64_t, problem->m);
    int64_t *low = ARENA_NEW(&problem->memory, int64_t, problem->m);
    int64_t *high = ARENA_NEW(&problem->memory, int64_t, problem->m);
    int64_t *demand = ARENA_NEW(&problem->memory, int64_t, problem->m);
    if (!width || !low || !high || !demand) {
        return FAIL_MEMORY(error);
    }
    problem->step = gcd64(problem->length[0], rules->kerf);
    for (int i = 1; i < problem->m; i++) {
        problem->step = gcd64(problem->step, problem->length[i]);
    }
    for (int i = 0; i < problem->m; i++) {
        width[i] = (problem->length[i] + rules->kerf) / problem->step;
    }
    for (int r = 0; r < order->row_count; r++) {
        const struct order_row *row = &order->rows[r];
        int i = problem_find(problem, row->length);
        demand[i] += row->demand;
        low[i] += row_least(row, rules);
        high[i] = capped_add(high[i], row_most(row, rules));
    }
    problem->width = width;
    problem->low = low;
    problem->high = high;
    problem->demand = demand;
    problem->kerf = rules->kerf / problem->step;
    problem->min_used = ceil_div(rules->min_used, problem->step);
    return ANLCP_OK;
}

static anlcp_code scale_stocks(struct problem *problem, const anlcp_order *order,
                               const struct rules *rules, anlcp_error *error)
{
    struct stock *stocks = ARENA_NEW(&problem->memory, struct stock, order->stock_count);
    if (!stocks) {
        return FAIL_MEMORY(error);
    }
    anlcp_length longest = order_longest_stock(order);
    for (int s = 0; s < order->stock_count; s++) {
        const struct order_stock *given = &order->stocks[s];
        anlcp_length room = max64(0, given->length - 2 * rules->trim + rules->kerf);
        stocks[s] = (struct stock){room / problem->step, given->available,
                                   order_stock_cost(given, longest), given->length};
        problem->offcuts_first |=
            rules->offcuts_first && given->available == ANLCP_UNLIMITED && stocks[s].weight > 0;
        if (stocks[s].capacity > LIMIT_SCALED_LENGTH) {
            return FAIL(error, ANLCP_BAD_INPUT,
                        "%sthe stock %s is more than the limit of %" PRId64
                        " steps of %s, the lengths' common divisor; give fewer decimals",
                        order_place(order, 0).text, decimal(given->length).text,
                        LIMIT_SCALED_LENGTH, decimal(problem->step).text);
        }
    }
    problem->stocks = stocks;
    problem->stock_count = order->stock_count;
    return ANLCP_OK;
}

static void drop_idle_limits(struct problem *problem)
{
    int64_t room = problem_capacity(problem);
    if (problem->max_pieces >= room / problem->width[problem->m - 1]) {
        problem->max_pieces = ANLCP_UNLIMITED;
    }
    int64_t distinct = 0;
    for (int i = problem->m - 1; i >= 0 && problem->width[i] <= room; i--) {
        room -= problem->width[i];
        distinct++;
    }
    if (problem->max_distinct >= min64(distinct, problem->max_pieces)) {
        problem->max_distinct = ANLCP_UNLIMITED;
    }
}

anlcp_code problem_build(struct problem *problem, const anlcp_order *order,
                         const struct rules *rules, anlcp_error *error)
{
    *problem = (struct problem){.c1 = rules->c1,
                                .c2 = rules->c2,
                                .high_by_rows = rules->over == ANLCP_UNLIMITED,
                                .min_run = rules->min_run,
                                .max_pieces = rules->max_pieces,
                                .max_distinct = rules->max_distinct,
                                .max_objects = rules->max_objects,
                                .max_setups = rules->max_setups,
                                .max_open = rules->max_open,
                                .trim = rules->trim,
                                .remnant = rules->remnant,
                                .keep_offcuts = rules->keep_offcuts};
    anlcp_code code = check_fit(order, rules, error);
    if (code == ANLCP_OK) {
        code = merge_lengths(problem, order, error);
    }
    if (code == ANLCP_OK) {
        code = scale_items(problem, order, rules, error);
    }
    if (code == ANLCP_OK) {
        code = scale_stocks(problem, order, rules, error);
    }
    if (code == ANLCP_OK) {
        drop_idle_limits(problem);
        code = priority_build(problem, order, rules) ? ANLCP_OK : FAIL_MEMORY(error);
    }
    return code;
}
