/* Reading an order, in any layout. */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "io/read/columns/columns.h"
#include "io/read/decode.h"
#include "io/read/instance.h"
#include "io/read/own.h"
#include "io/read/respell.h"
#include "io/read/rows/carry.h"
#include "io/read/rows/demand.h"
#include "io/read/rows/sift.h"
#include "io/read/sheets.h"

/* Too large for the stack of a caller's thread. */
struct order_reader {
    struct sifter sifter;
    struct carried_text carried;
    struct table_notices notices;
};

static anlcp_code add_record(anlcp_order *order, struct order_reader *reader)
{
    const struct records *records = &reader->sifter.records;
    char *material = reader->sifter.naming.name;
    struct order_row row = {.line = records_line(records), .material = material};
    anlcp_code code = records_length(records, &row.length);
    code = code == ANLCP_OK ? demand_read(records, reader->sifter.multiplier, &row) : code;
    code = code == ANLCP_OK ? carry_text(&reader->carried, records, material) : code;
    if (code != ANLCP_OK) {
        return code;
    }
    struct typed_length typed = records_typed(records);
    order->notation = typed.notation > order->notation ? typed.notation : order->notation;
    row.typed = typed.text;
    row.label = reader->carried.label;
    row.notes = reader->carried.notes;
    return order_append_row(order, row, records->table->error);
}

static anlcp_code read_rows(anlcp_order *order, struct order_reader *reader)
{
    const struct table_columns *columns = &reader->sifter.records.columns;
    const struct table *table = columns->table;
    order->unit = reader->sifter.records.unit;
    if (!RESERVE(order->rows, order->row_room, table->row_count)) {
        return FAIL_MEMORY(table->error);
    }
    anlcp_code code = columns_describe(columns, order, &order->table);
    for (bool found = true; code == ANLCP_OK && found;) {
        code = sift_next(&reader->sifter, &found);
        code = code == ANLCP_OK && found ? add_record(order, reader) : code;
    }
    if (code == ANLCP_OK && order->row_count == 0) {
        const struct table_notices *notices = &reader->notices;
        return REFUSE_ROW(table, table->row_count - 1, "the table has no rows to cut%s",
                          notices->of[TOPIC_NO_LENGTH].count      ? ": a length is missing or zero"
                          : notices->of[TOPIC_ZERO].count         ? ": a quantity is zero"
                          : notices->of[TOPIC_SWITCHED_OFF].count ? ": they are switched off"
                                                                  : "");
    }
    if (columns->of[ROLE_QUANTITY] < 0 && !columns->wanted.given->quantity) {
        notices_note(&reader->notices, TOPIC_ONE_PIECE, columns_line(columns),
                     "no column gives a quantity, so each row's quantity is taken as 1");
    }
    return code == ANLCP_OK
               ? notices_hand_over(&reader->notices, &order->notices, table->name, table->error)
               : code;
}

static anlcp_code read_table(anlcp_order *order, struct table *table,
                             const struct read_options *options, struct wanted wanted)
{
    struct order_reader *reader = calloc(1, sizeof *reader);
    if (!reader) {
        return FAIL_MEMORY(table->error);
    }
    wanted.notices = &reader->notices;
    anlcp_code code = respell_lengths(table, wanted);
    code =
        code != ANLCP_OK ? code : sift_open(&reader->sifter, table, options, wanted, options->unit);
    code = code == ANLCP_OK ? read_rows(order, reader) : code;
    columns_release(&reader->sifter.records.columns);
    free(reader);
    return code;
}

/* The first option given that only a table has use for, or NULL. */
static const char *table_option(const struct read_options *options)
{
    const struct read_columns *given = &options->order;
    bool delimited = options->delimiter && !options->more_files;
    return given->length     ? "--length-column"
           : given->quantity ? "--quantity-column"
           : given->label    ? "--label-column"
           : given->material ? "--material-column"
           : given->least    ? "--min-column"
           : given->most     ? "--max-column"
           : given->priority ? "--priority-column"
           : given->sheet    ? "--sheet"
           : delimited       ? "--delimiter"
                             : NULL;
}

static anlcp_code read_workbook(struct table *table, const struct read_source *source,
                                const struct read_options *options, const struct wanted *wanted)
{
    if (options->layout != LAYOUT_AUTO && options->layout != LAYOUT_TABLE) {
        return REFUSE(table->error, source->name, 0,
                      "a workbook is a table, whatever --layout says");
    }
    if ((options->delimiter || options->encoding) && !options->more_files) {
        return REFUSE(table->error, source->name, 0, "%s is for text files, but this is a workbook",
                      options->delimiter ? "--delimiter" : "--encoding");
    }
    return sheets_from_workbook(table, source, wanted);
}

/* Leaves the table empty, and *done set, if the text is in one of the layouts of instance.h. */
static anlcp_code read_text(anlcp_order *order, struct table *table, const char *text,
                            const struct read_options *options, bool *done)
{
    enum layout layout = options->layout == LAYOUT_AUTO ? instance_layout(text) : options->layout;
    *done = layout != LAYOUT_TABLE;
    if (*done && table_option(options)) {
        doubt_ask(options->doubt, "The file starts as a research instance does. Is it a table?");
        doubt_offer(options->doubt, "layout", "table", "Yes, read it as a table");
        return REFUSE(table->error, table->name, 0,
                      "%s is for tables, but the file starts as a BPPLIB, Umetani or .vbp instance "
                      "does; --layout table reads it as a table",
                      table_option(options));
    }
    if (*done) {
        return instance_read(order, text, layout, options->decimal, table->error);
    }
    const char *start = text + strspn(text, " \t\n");
    if (*start == '{' && start[1 + strspn(start + 1, " \t\n")] == '"') {
        return REFUSE(table->error, table->name, 0,
                      "this is JSON, which is not a layout for orders; a plan goes after --plan");
    }
    return sheets_from_text(table, text, options, options->order.sheet);
}

anlcp_code read_order(anlcp_order *order, const struct read_source *source,
                      const struct read_options *options, anlcp_error *error)
{
    order->unit = options->unit;
    order->source = strdup(source->name);
    if (!order->source) {
        return FAIL_MEMORY(error);
    }
    struct table table = table_start(source->name, error);
    struct read_options chosen = *options;
    struct wanted wanted = {.given = &options->order,
                            .stock_weight = options->stock_weight,
                            .own =
                                options->layout <= LAYOUT_TABLE && own_file(source, false, &chosen),
                            .doubt = options->doubt};
    options = &chosen;
    bool done = false;
    anlcp_code code = ANLCP_OK;
    if (!decode_is_workbook(source)) {
        struct text text = {0};
        code = decode_source(&text, source, options, &order->notices, error);
        code = code == ANLCP_OK ? read_text(order, &table, text.bytes, options, &done) : code;
        text_free(&text);
    } else {
        code = read_workbook(&table, source, options, &wanted);
    }
    if (code == ANLCP_OK && !done) {
        code = read_table(order, &table, options, wanted);
    }
    table_free(&table);
    return code;
}
