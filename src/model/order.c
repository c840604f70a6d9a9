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
    return place_in(order->source, line);
}

static const char *copy_if_given(anlcp_order *order, const char *text)
{
    return text && *text ? text_pool_copy(&order->text, text) : NULL;
}

static struct notes copy_notes(anlcp_order *order, struct notes notes)
{
    return (struct notes){text_pool_copy_all(&order->text, notes.cells, notes.count), notes.count};
}

static anlcp_code check_range(const anlcp_order *order, const struct order_row *row,
                              anlcp_error *error)
{
    if (row->demand <= 0 || row->demand > LIMIT_DEMAND) {
        return FAIL(error, ANLCP_BAD_INPUT, "%sthe quantity %" PRId64 " must be from 1 to %" PRId64,
                    order_place(order, row->line).text, row->demand, LIMIT_DEMAND);
    }
    if (row->has_least && (row->least < 0 || row->least > row->demand)) {
        return FAIL(error, ANLCP_BAD_INPUT,
                    "%sthe least quantity %" PRId64 " must be from 0 to the quantity, %" PRId64,
                    order_place(order, row->line).text, row->least, row->demand);
    }
    if (row->has_most && (row->most < row->demand || row->most > LIMIT_MOST)) {
        return FAIL(error, ANLCP_BAD_INPUT,
                    "%sthe most quantity %" PRId64 " must be from the quantity, %" PRId64
                    ", to %" PRId64,
                    order_place(order, row->line).text, row->most, row->demand, LIMIT_MOST);
    }
    return ANLCP_OK;
}

anlcp_code order_check_row(const anlcp_order *order, const struct order_row *row,
                           anlcp_error *error)
{
    if (row->length <= 0 || row->length > LIMIT_LENGTH) {
        return FAIL(error, ANLCP_BAD_INPUT, "%sthe length %s must be above 0 and at most %s",
                    order_place(order, row->line).text, decimal(row->length).text,
                    decimal(LIMIT_LENGTH).text);
    }
    if (row->priority < 0 || row->priority > LIMIT_DEMAND) {
        return FAIL(error, ANLCP_BAD_INPUT, "%sthe priority %" PRId64 " must be from 1 to %" PRId64,
                    order_place(order, row->line).text, row->priority, LIMIT_DEMAND);
    }
    return row->ordered_weight > 0 && row->demand == 0 ? ANLCP_OK : check_range(order, row, error);
}

anlcp_code order_append_row(anlcp_order *order, struct order_row row, anlcp_error *error)
{
    anlcp_code code = order_check_row(order, &row, error);
    if (code != ANLCP_OK) {
        return code;
    }
    if (order->row_count == LIMIT_ROWS) {
        return FAIL(error, ANLCP_BAD_INPUT, "%sthe order has more than the limit of %d rows",
                    order_place(order, row.line).text, LIMIT_ROWS);
    }
    order->text.arena.failed = false;
    row.label = text_pool_copy(&order->text, row.label ? row.label : "");
    row.material = copy_if_given(order, row.material);
    row.typed = copy_if_given(order, row.typed);
    row.notes = copy_notes(order, row.notes);
    if (order->text.arena.failed || !RESERVE(order->rows, order->row_room, order->row_count + 1)) {
        return FAIL_MEMORY(error);
    }
    order->rows[order->row_count++] = row;
    return ANLCP_OK;
}

anlcp_code order_add_row(anlcp_order *order, anlcp_length length, int64_t demand, const char *label,
                         long line, anlcp_error *error)
{
    struct order_row row = {.length = length, .demand = demand, .label = label, .line = line};
    return order_append_row(order, row, error);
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
    order->text.arena.failed = false;
    stock.material = copy_if_given(order, stock.material);
    stock.typed = copy_if_given(order, stock.typed);
    stock.notes = copy_notes(order, stock.notes);
    if (order->text.arena.failed ||
        !RESERVE(order->stocks, order->stock_room, order->stock_count + 1)) {
        return FAIL_MEMORY(error);
    }
    order->stocks[order->stock_count++] = stock;
    return ANLCP_OK;
}

anlcp_code order_add_column(anlcp_order *order, struct order_table *table,
                            struct order_column column, anlcp_error *error)
{
    column.header = text_pool_copy(&order->text, column.header ? column.header : "");
    if (!column.header || !RESERVE(table->columns, table->room, table->count + 1)) {
        return FAIL_MEMORY(error);
    }
    table->columns[table->count++] = column;
    return ANLCP_OK;
}

const char *order_note_header(const struct order_table *table, int k)
{
    for (int c = 0; c < table->count; c++) {
        if (table->columns[c].carried && k-- == 0) {
            return table->columns[c].header;
        }
    }
    return NULL;
}

const char *notes_at(struct notes notes, int k)
{
    return k >= 0 && k < notes.count && notes.cells[k] ? notes.cells[k] : "";
}

anlcp_code order_copy_frame(anlcp_order *copy, const anlcp_order *order, anlcp_error *error)
{
    copy->unit = order->unit;
    copy->notation = order->notation;
    copy->weight_unit = order->weight_unit;
    copy->one_weight_unit = order->one_weight_unit;
    copy->stock_weight = order->stock_weight;
    copy->source = order->source ? strdup(order->source) : NULL;
    copy->stock_source = text_pool_copy(&copy->text, order->stock_source);
    if ((order->source && !copy->source) || copy->text.arena.failed) {
        return FAIL_MEMORY(error);
    }
    anlcp_code code = ANLCP_OK;
    for (int c = 0; c < order->table.count && code == ANLCP_OK; c++) {
        code = order_add_column(copy, &copy->table, order->table.columns[c], error);
    }
    for (int c = 0; c < order->stock_table.count && code == ANLCP_OK; c++) {
        code = order_add_column(copy, &copy->stock_table, order->stock_table.columns[c], error);
    }
    return code;
}

anlcp_code order_copy(anlcp_order *copy, const anlcp_order *order, anlcp_error *error)
{
    anlcp_code code = order_copy_frame(copy, order, error);
    copy->stocked = order->stocked;
    copy->order_notices = order->order_notices;
    copy->stock_notices = order->stock_notices;
    for (int r = 0; r < order->row_count && code == ANLCP_OK; r++) {
        code = order_append_row(copy, order->rows[r], error);
    }
    for (int s = 0; s < order->stock_count && code == ANLCP_OK; s++) {
        code = order_add_stock(copy, order->stocks[s], error);
    }
    return code != ANLCP_OK || findings_add_all(&copy->notices, &order->notices)
               ? code
               : FAIL_MEMORY(error);
}

void order_clear(anlcp_order *order)
{
    free(order->rows);
    free(order->stocks);
    free(order->source);
    free(order->table.columns);
    free(order->stock_table.columns);
    findings_clear(&order->notices);
    text_pool_free(&order->text);
    *order = (anlcp_order){0};
}

int64_t row_least(const struct order_row *row, const struct rules *rules)
{
    return row->has_least ? row->least : rules_least(rules, row->demand);
}

int64_t row_most(const struct order_row *row, const struct rules *rules)
{
    return row->has_most && !rules->exact ? row->most : rules_most(rules, row->demand);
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
