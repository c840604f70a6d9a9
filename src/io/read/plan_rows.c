#include "io/read/plan_rows.h"

#include <inttypes.h>
#include <string.h>

#include "base/error.h"
#include "model/limits.h"

struct plan_field plan_cell(struct plan_rows *rows, int column, const char *name)
{
    struct cell cell = table_at(rows->table, rows->row, column);
    enum unit headed = column >= 0 ? rows->columns.all[column].unit : UNIT_NONE;
    rows->reader->mark = cell.kind == CELL_TEXT ? rows->mark : MARK_POINT;
    rows->reader->written = rows->unit == UNIT_NONE ? headed : rows->unit;
    return (struct plan_field){name, cell.text, rows->table->rows[rows->row].line};
}

/* Our CSV has an apostrophe before whatever a spreadsheet would take for a formula. */
static bool read_material(struct plan_rows *rows)
{
    const char *text = plan_text(rows, rows->row, PLAN_MATERIAL);
    rows->material.size = 0;
    bool stored = text_append(&rows->material, "", 0);
    for (const char *at = text; *at && stored; at++) {
        bool guard = *at == '\'' && !rows->table->is_sheet && (at == text || at[-1] == ';') &&
                     strspn(at + 1 + strspn(at + 1, " \""), "=+-@") > 0;
        stored = guard || text_append(&rows->material, at, 1);
    }
    return stored;
}

static bool is_same(const struct order_stock *stock, anlcp_length length, const char *material)
{
    return stock->length == length && strcmp(stock->material ? stock->material : "", material) == 0;
}

/* A stock keeps its number, so those that no pattern uses are listed too, as copies of another. */
static anlcp_code number_stock(struct plan_rows *rows, anlcp_length length, int64_t *index)
{
    anlcp_order *order = &rows->reader->plan->order;
    const char *material = rows->material.bytes;
    struct plan_field field = plan_cell(rows, rows->columns.of[PLAN_STOCK], "stock");
    int64_t number = 0;
    anlcp_code code = plan_read_count(rows->reader, field, &number);
    if (code == ANLCP_OK && (number < 1 || number > LIMIT_STOCKS)) {
        return REFUSE_ROW(rows->table, rows->row, "the stock's number must be from 1 to %d",
                          LIMIT_STOCKS);
    }
    while (code == ANLCP_OK && order->stock_count < number) {
        code = plan_keep_stock(rows->reader, length, material, field.line);
    }
    if (code != ANLCP_OK) {
        return code;
    }
    *index = number - 1;
    struct order_stock *stock = &order->stocks[*index];
    if (!is_same(stock, length, material)) {
        if (rows->stock_seen[*index]) {
            return REFUSE_ROW(rows->table, rows->row,
                              "stock %" PRId64 " has another %s in a row above", number,
                              stock->length != length ? "stock_length" : "material");
        }
        stock->length = length;
        stock->material = *material ? text_pool_copy(&order->text, material) : NULL;
    }
    rows->stock_seen[*index] = true;
    return order->text.arena.failed ? FAIL_MEMORY(rows->reader->error) : ANLCP_OK;
}

static anlcp_code find_stock(struct plan_rows *rows, anlcp_length length, int64_t *index)
{
    const anlcp_order *order = &rows->reader->plan->order;
    for (*index = order->stock_count - 1; *index >= 0; --*index) {
        if (is_same(&order->stocks[*index], length, rows->material.bytes)) {
            return ANLCP_OK;
        }
    }
    *index = order->stock_count;
    return plan_keep_stock(rows->reader, length, rows->material.bytes,
                           rows->table->rows[rows->row].line);
}

anlcp_code plan_row_stock(struct plan_rows *rows, int64_t *stock)
{
    const int *of = rows->columns.of;
    if (!read_material(rows)) {
        return FAIL_MEMORY(rows->reader->error);
    }
    bool numbered = of[PLAN_STOCK] >= 0 && of[PLAN_STOCK_LENGTH] >= 0;
    int column = of[PLAN_STOCK_LENGTH] >= 0 ? of[PLAN_STOCK_LENGTH]
                 : rows->sole_stock         ? -1
                                            : of[PLAN_STOCK];
    struct plan_field field = plan_cell(rows, column, "stock length");
    anlcp_length length = STOCK_NOT_NAMED;
    anlcp_code code =
        numbered || *field.text ? plan_read_length(rows->reader, field, &length) : ANLCP_OK;
    if (code != ANLCP_OK) {
        return code;
    }
    return numbered ? number_stock(rows, length, stock) : find_stock(rows, length, stock);
}
