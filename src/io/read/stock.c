/* Reading a stock file: a table of lengths, with counts and costs. */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "io/read/cell.h"
#include "io/read/decode.h"
#include "io/read/records.h"
#include "io/read/sheets.h"
#include "model/limits.h"

/* packingsolver writes -1 for "no limit" and for "the default cost". */
static bool is_default(const struct records *records, struct cell cell)
{
    return records->packingsolver && strcmp(cell.text, "-1") == 0;
}

static anlcp_code read_count(const struct records *records, int64_t *available)
{
    struct cell cell = records_cell(records, ROLE_QUANTITY);
    if (cell.column < 0 && records->packingsolver) {
        *available = 1;
    } else if (!*cell.text || words_mean_unlimited(cell.text) || is_default(records, cell)) {
        *available = ANLCP_UNLIMITED;
    } else {
        return records_quantity(records, 0, available);
    }
    return ANLCP_OK;
}

static anlcp_code read_cost(const struct records *records, struct order_stock *stock)
{
    struct cell cell = records_cell(records, ROLE_COST);
    if (!*cell.text || is_default(records, cell)) {
        stock->cost = *cell.text ? (double)stock->length / (double)ANLCP_UNIT : COST_BY_LENGTH;
        return ANLCP_OK;
    }
    struct measure cost;
    enum measure_fault fault = cell_amount(cell, records->mark, &cost);
    stock->cost = (double)cost.numerator / (double)cost.denominator;
    if (fault == MEASURE_OK && cost.unit != UNIT_NONE) {
        fault = MEASURE_NOT_NUMBER;
    } else if (fault == MEASURE_OK && stock->cost > LIMIT_COST) {
        fault = MEASURE_TOO_LARGE;
    }
    return fault == MEASURE_OK
               ? ANLCP_OK
               : cell_refuse(records->table, records->row, cell, "cost", measure_fault_text(fault));
}

/* With no counts a length is unlimited, and then there is no reason to list it twice. */
static anlcp_code check_repeat(const anlcp_order *order, int first, const struct records *records,
                               const struct order_stock *stock)
{
    if (records->columns.of[ROLE_QUANTITY] >= 0 || records->packingsolver ||
        records->wanted.given->quantity) {
        return ANLCP_OK;
    }
    for (int i = first; i < order->stock_count; i++) {
        if (order->stocks[i].length == stock->length) {
            return cell_refuse(records->table, records->row, records_cell(records, ROLE_LENGTH),
                               "length",
                               "is listed twice, but with no quantity column every length is "
                               "unlimited; add that column, with 1 for a single piece");
        }
    }
    return ANLCP_OK;
}

static anlcp_code add_record(anlcp_order *order, int first, const struct records *records)
{
    if (order->stock_count >= LIMIT_STOCKS) {
        return REFUSE_ROW(records->table, records->row, "the stock is past the limit of %d rows",
                          LIMIT_STOCKS);
    }
    struct order_stock stock = {0};
    anlcp_code code = records_length(records, &stock.length);
    code = code == ANLCP_OK ? read_count(records, &stock.available) : code;
    code = code == ANLCP_OK ? read_cost(records, &stock) : code;
    code = code == ANLCP_OK ? check_repeat(order, first, records, &stock) : code;
    return code == ANLCP_OK ? order_add_stock(order, stock, records->table->error) : code;
}

/* A price by the metre or by weight is not what an object costs. */
static anlcp_code check_cost_header(const struct records *records)
{
    const struct columns *columns = &records->columns;
    if (columns->header < 0 || records->wanted.given->cost) {
        return ANLCP_OK;
    }
    const char *header = table_at(records->table, columns->header, columns->of[ROLE_COST]).text;
    if (words_heading(header, true).unit == UNIT_NONE && !strstr(header, "kg")) {
        return ANLCP_OK;
    }
    return REFUSE_ROW(records->table, columns->header,
                      "%s is not the cost of one piece of stock; choose another column, or none, "
                      "with --stock-cost-column",
                      text_quote(header).text);
}

/* Whether the text is just as --stock-out writes it, with no decimal that ends in a zero. */
static bool is_our_own(const char *text)
{
    static const char header_end[] = ",quantity,cost\n";
    const char *at = strchrnul(text, ',');
    if (!text_starts(text, "length") || !text_starts(at, header_end)) {
        return false;
    }
    at += strlen(header_end);
    if (at[strspn(at, DIGITS ".,+-\nunlimited")]) {
        return false;
    }
    while ((at = strchr(at, '.')) != NULL) {
        at += 1 + strspn(at + 1, DIGITS);
        if (at[-1] == '0') {
            return false;
        }
    }
    return true;
}

/* The options may be meant for the order alone, and our own file needs none. */
static anlcp_code read_text(struct table *table, const struct read_source *source,
                            struct read_options *options, anlcp_findings *notices)
{
    struct text text = {0};
    if (!text_append(&text, source->size > 0 ? source->bytes : "", source->size)) {
        return FAIL_MEMORY(table->error);
    }
    if (strlen(text.bytes) == source->size && is_our_own(text.bytes)) {
        options->encoding = NULL;
        options->delimiter = ",";
        options->decimal = MARK_POINT;
        options->totals = TOTALS_KEEP;
    }
    text_free(&text);
    anlcp_code code = decode_source(&text, source, options, notices, table->error);
    if (code == ANLCP_OK) {
        code = sheets_from_text(table, text.bytes, options, options->stock.sheet);
    }
    text_free(&text);
    return code;
}

anlcp_code read_stock(anlcp_order *order, const struct read_source *source,
                      const struct read_options *options, anlcp_error *error)
{
    struct table table = table_start(source->name, error);
    struct wanted wanted = {&options->stock, true};
    struct read_options chosen = *options;
    anlcp_code code = decode_is_workbook(source)
                          ? sheets_from_workbook(&table, source, &wanted)
                          : read_text(&table, source, &chosen, &order->notices);
    struct records records;
    code = code == ANLCP_OK ? records_open(&records, &table, &chosen, wanted, order->unit) : code;
    code = code == ANLCP_OK ? check_cost_header(&records) : code;
    int first = order->stock_count;
    for (bool found = true; code == ANLCP_OK && found;) {
        code = records_next(&records, &found);
        if (code == ANLCP_OK && found) {
            code = add_record(order, first, &records);
        }
    }
    table_free(&table);
    return code;
}
