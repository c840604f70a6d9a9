/* Reading a stock file: a table of lengths, with counts and costs. */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "io/read/columns/columns.h"
#include "io/read/decode.h"
#include "io/read/own.h"
#include "io/read/respell.h"
#include "io/read/rows/carry.h"
#include "io/read/rows/demand.h"
#include "io/read/rows/sift.h"
#include "io/read/sheets.h"
#include "model/limits.h"

/* Too large for the stack of a caller's thread. */
struct stock_reader {
    struct sifter sifter;
    struct carried_text carried;
    struct table_notices notices;
    int first;    /* of the order's stocks, the first from this file */
    bool singles; /* each row is one piece */
};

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
        if (!*cell.text && cell.column >= 0) {
            notices_note(records->wanted.notices, TOPIC_UNLIMITED, records_line(records),
                         "the quantity is empty, so this stock is taken as unlimited");
        }
    } else if (demand_is_weight(records)) {
        doubt_ask(
            records->wanted.doubt,
            "The stock is given by weight, which cannot be counted. Plan as if there were enough?");
        doubt_offer(records->wanted.doubt, "stock-quantity-column", "none", "Yes, with no limit");
        return cell_refuse(records->table, records->row, cell, "quantity",
                           "is a weight, but stock is counted in pieces; choose another column, or "
                           "none, with --stock-quantity-column");
    } else {
        return records_count(records, cell, "quantity", available);
    }
    return ANLCP_OK;
}

static anlcp_code read_cost(const struct records *records, struct order_stock *stock)
{
    struct cell cell = records_cell(records, ROLE_COST);
    if (cell_is_blank(cell) || is_default(records, cell)) {
        stock->cost =
            !cell_is_blank(cell) ? (double)stock->length / (double)ANLCP_UNIT : COST_BY_LENGTH;
        return ANLCP_OK;
    }
    struct measure cost;
    enum measure_fault fault = cell_amount(cell, records->mark, &cost);
    stock->cost = (double)cost.numerator / (double)cost.denominator;
    if (fault == MEASURE_OK && records->columns.cost_by_length) {
        enum unit per = column_of(&records->columns, ROLE_COST)->heading.unit;
        if (records->unit == UNIT_NONE) {
            return records_refuse(records, cell, "cost by length", MEASURE_NEEDS_UNIT);
        }
        stock->cost = stock->cost * (double)stock->length * measure_unit_size(records->unit) /
                      (measure_unit_size(per) * (double)ANLCP_UNIT);
    }
    if (fault == MEASURE_OK && cost.unit != UNIT_NONE) {
        fault = MEASURE_NOT_NUMBER;
    } else if (fault == MEASURE_OK && stock->cost > LIMIT_COST) {
        fault = MEASURE_TOO_LARGE;
    }
    return fault == MEASURE_OK ? ANLCP_OK : records_refuse(records, cell, "cost", fault);
}

/* With no counts a length is unlimited, and then there is no reason to list it twice: such a list
 * is one of single pieces, unless it has prices and may be one of offers. */
static anlcp_code check_repeat(const anlcp_order *order, struct stock_reader *reader,
                               const struct order_stock *stock)
{
    const struct records *records = &reader->sifter.records;
    if (records->columns.of[ROLE_QUANTITY] >= 0 || records->packingsolver ||
        records->wanted.given->quantity || reader->singles) {
        return ANLCP_OK;
    }
    for (int i = reader->first; i < order->stock_count; i++) {
        const char *material = order->stocks[i].material;
        if (order->stocks[i].length == stock->length &&
            strcmp(material ? material : "", stock->material) == 0) {
            if (records->columns.of[ROLE_COST] < 0) {
                reader->singles = true;
                notices_note(
                    &reader->notices, TOPIC_ONE_PIECE, stock->line,
                    "this length is listed twice and no column gives a quantity, so each "
                    "row is taken as one piece; --stock-quantity-column none lifts the limit");
                return ANLCP_OK;
            }
            doubt_ask(records->wanted.doubt, "The stock lists a length twice, and has no "
                                             "quantities. Is there as much of each as is needed?");
            doubt_offer(records->wanted.doubt, "stock-quantity-column", "none",
                        "Yes, there is no limit");
            return cell_refuse(records->table, records->row, records_cell(records, ROLE_LENGTH),
                               "length",
                               "is listed twice, but with no quantity column every length is "
                               "unlimited; add that column, with 1 for a single piece");
        }
    }
    return ANLCP_OK;
}

static anlcp_code add_record(anlcp_order *order, struct stock_reader *reader)
{
    const struct records *records = &reader->sifter.records;
    if (order->stock_count >= LIMIT_STOCKS) {
        return REFUSE_ROW(records->table, records->row, "the stock is past the limit of %d rows",
                          LIMIT_STOCKS);
    }
    char *material = reader->sifter.naming.name;
    struct order_stock stock = {.line = records_line(records), .material = material};
    anlcp_code code = records_length(records, &stock.length);
    code = code == ANLCP_OK ? read_count(records, &stock.available) : code;
    code = code == ANLCP_OK ? read_cost(records, &stock) : code;
    code = code == ANLCP_OK ? carry_text(&reader->carried, records, material) : code;
    code = code == ANLCP_OK ? check_repeat(order, reader, &stock) : code;
    if (code != ANLCP_OK) {
        return code;
    }
    struct typed_length typed = records_typed(records);
    stock.typed = typed.text;
    stock.notes = reader->carried.notes;
    return order_add_stock(order, stock, records->table->error);
}

/* Beside prices in money, the default cost of about 1 makes a stock seem nearly free. */
static void note_missing_prices(const anlcp_order *order, struct stock_reader *reader)
{
    bool priced = false;
    for (int s = reader->first; s < order->stock_count; s++) {
        priced |= order->stocks[s].cost != COST_BY_LENGTH;
    }
    for (int s = reader->first; s < order->stock_count && priced; s++) {
        if (order->stocks[s].cost == COST_BY_LENGTH && order->stocks[s].available != 0) {
            notices_note(&reader->notices, TOPIC_NO_PRICE, order->stocks[s].line,
                         "this stock has no price while others have, so it costs its length over "
                         "the longest of its material, which is 1 at most");
        }
    }
}

static anlcp_code read_rows(anlcp_order *order, struct stock_reader *reader)
{
    const struct records *records = &reader->sifter.records;
    const struct table_columns *columns = &records->columns;
    const struct table *table = records->table;
    anlcp_code code = columns_describe(columns, order, &order->stock_table);
    for (bool found = true; code == ANLCP_OK && found;) {
        code = sift_next(&reader->sifter, &found);
        code = code == ANLCP_OK && found ? add_record(order, reader) : code;
    }
    if (code != ANLCP_OK) {
        return code;
    }
    for (int s = reader->first; s < order->stock_count && reader->singles; s++) {
        order->stocks[s].available = 1;
    }
    if (columns->of[ROLE_QUANTITY] < 0 && !records->wanted.given->quantity &&
        !records->packingsolver && !reader->singles) {
        notices_note(&reader->notices, TOPIC_UNLIMITED, columns_line(columns),
                     "no column gives a quantity, so every stock is taken as unlimited");
    }
    note_missing_prices(order, reader);
    return notices_hand_over(&reader->notices, &order->notices, table->name, table->error);
}

static anlcp_code read_table(anlcp_order *order, struct table *table,
                             const struct read_options *options, struct wanted wanted)
{
    order->stock_source = text_pool_copy(&order->text, table->name);
    struct stock_reader *reader = order->stock_source ? calloc(1, sizeof *reader) : NULL;
    if (!reader) {
        return FAIL_MEMORY(table->error);
    }
    reader->first = order->stock_count;
    wanted.notices = &reader->notices;
    anlcp_code code = respell_lengths(table, wanted);
    code =
        code != ANLCP_OK ? code : sift_open(&reader->sifter, table, options, wanted, order->unit);
    code = code == ANLCP_OK ? read_rows(order, reader) : code;
    columns_release(&reader->sifter.records.columns);
    free(reader);
    return code;
}

anlcp_code read_stock(anlcp_order *order, const struct read_source *source,
                      const struct read_options *options, anlcp_error *error)
{
    struct table table = table_start(source->name, error);
    struct read_options chosen = *options;
    struct wanted wanted = {.given = &options->stock,
                            .stock = true,
                            .own = own_file(source, true, &chosen),
                            .doubt = options->doubt};
    anlcp_code code = ANLCP_OK;
    if (decode_is_workbook(source)) {
        code = sheets_from_workbook(&table, source, &wanted);
    } else {
        struct text text = {0};
        code = decode_source(&text, source, &chosen, &order->notices, error);
        if (code == ANLCP_OK) {
            code = sheets_from_text(&table, text.bytes, &chosen, options->stock.sheet);
        }
        text_free(&text);
    }
    code = code == ANLCP_OK ? read_table(order, &table, &chosen, wanted) : code;
    table_free(&table);
    return code;
}
