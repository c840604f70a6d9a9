#include "model/order.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/decimal.h"
#include "base/error.h"
#include "base/memory.h"
#include "model/limits.h"

struct place order_place(const anlcp_order *order, long line)
{
    struct place place = {{0}};
    if (order->source && line > 0) {
        snprintf(place.text, sizeof place.text, "%.480s:%ld: ", order->source, line);
    } else if (order->source) {
        snprintf(place.text, sizeof place.text, "%.480s: ", order->source);
    }
    return place;
}

anlcp_code order_add_row(anlcp_order *order, anlcp_length length, int64_t demand, const char *label,
                         long line, anlcp_error *error)
{
    if (length <= 0 || length > LIMIT_LENGTH) {
        return FAIL(error, ANLCP_BAD_INPUT, "%sthe length %s must be above 0 and at most %s",
                    order_place(order, line).text, decimal(length).text,
                    decimal(LIMIT_LENGTH).text);
    }
    if (demand <= 0 || demand > LIMIT_DEMAND) {
        return FAIL(error, ANLCP_BAD_INPUT, "%sthe quantity %" PRId64 " must be from 1 to %" PRId64,
                    order_place(order, line).text, demand, LIMIT_DEMAND);
    }
    if (order->row_count == LIMIT_ROWS) {
        return FAIL(error, ANLCP_BAD_INPUT, "%sthe order has more than the limit of %d rows",
                    order_place(order, line).text, LIMIT_ROWS);
    }
    if (!RESERVE(order->rows, order->row_room, order->row_count + 1)) {
        return FAIL_MEMORY(error);
    }
    char *copy = strdup(label ? label : "");
    if (!copy) {
        return FAIL_MEMORY(error);
    }
    order->rows[order->row_count++] = (struct order_row){length, demand, copy, line};
    return ANLCP_OK;
}

anlcp_code order_add_stock(anlcp_order *order, struct order_stock stock, anlcp_error *error)
{
    if (stock.length <= 0 || stock.length > LIMIT_LENGTH) {
        return FAIL(error, ANLCP_BAD_INPUT, "the stock length %s must be above 0 and at most %s",
                    decimal(stock.length).text, decimal(LIMIT_LENGTH).text);
    }
    if (stock.available < 0) {
        return FAIL(error, ANLCP_BAD_INPUT, "the count of stock %s is negative",
                    decimal(stock.length).text);
    }
    if (stock.cost != COST_BY_LENGTH && !(stock.cost >= 0 && stock.cost <= LIMIT_COST)) {
        return FAIL(error, ANLCP_BAD_INPUT, "the cost of stock %s must be from 0 to %s",
                    decimal(stock.length).text, decimal_real(LIMIT_COST).text);
    }
    if (order->stock_count == LIMIT_STOCKS) {
        return FAIL(error, ANLCP_BAD_INPUT, "there are more than the limit of %d kinds of stock",
                    LIMIT_STOCKS);
    }
    if (!RESERVE(order->stocks, order->stock_room, order->stock_count + 1)) {
        return FAIL_MEMORY(error);
    }
    order->stocks[order->stock_count++] = stock;
    return ANLCP_OK;
}

anlcp_code order_copy(anlcp_order *copy, const anlcp_order *order, anlcp_error *error)
{
    copy->unit = order->unit;
    if (order->source) {
        copy->source = strdup(order->source);
        if (!copy->source) {
            return FAIL_MEMORY(error);
        }
    }
    anlcp_code code = ANLCP_OK;
    for (int r = 0; r < order->row_count && code == ANLCP_OK; r++) {
        const struct order_row *row = &order->rows[r];
        code = order_add_row(copy, row->length, row->demand, row->label, row->line, error);
    }
    for (int s = 0; s < order->stock_count && code == ANLCP_OK; s++) {
        code = order_add_stock(copy, order->stocks[s], error);
    }
    return code;
}

void order_clear(anlcp_order *order)
{
    for (int r = 0; r < order->row_count; r++) {
        free(order->rows[r].label);
    }
    free(order->rows);
    free(order->stocks);
    free(order->source);
    *order = (anlcp_order){0};
}

anlcp_length order_longest_stock(const anlcp_order *order)
{
    anlcp_length longest = 0;
    for (int s = 0; s < order->stock_count; s++) {
        longest = max64(longest, order->stocks[s].length);
    }
    return longest;
}

double order_stock_cost(const struct order_stock *stock, anlcp_length longest)
{
    return stock->cost == COST_BY_LENGTH ? (double)stock->length / (double)longest : stock->cost;
}
