/* Reading an order, in any layout. */
#include <string.h>

#include "base/error.h"
#include "io/read/cell.h"
#include "io/read/decode.h"
#include "io/read/delimited.h"
#include "io/read/instance.h"
#include "io/read/records.h"
#include "io/read/sheets.h"
#include "model/limits.h"

enum { LONGEST_LABEL = 4096 };

/* Many cells of a workbook can share one text, so the labels' sum has a limit of its own. */
static anlcp_code check_label(const struct records *records, int64_t *label_bytes)
{
    struct cell label = records_cell(records, ROLE_LABEL);
    size_t size = strnlen(label.text, LONGEST_LABEL + 1);
    *label_bytes += (int64_t)size;
    if (size > LONGEST_LABEL || *label_bytes > LIMIT_FILE_BYTES) {
        return REFUSE_ROW(records->table, records->row,
                          "the labels are past the limit of %d bytes each or %d MB in all; "
                          "--label-column none leaves them out",
                          LONGEST_LABEL, (int)(LIMIT_FILE_BYTES >> 20));
    }
    return label.kind == CELL_UNCOMPUTED
               ? cell_refuse(records->table, records->row, label, "label", "")
               : ANLCP_OK;
}

static anlcp_code add_record(anlcp_order *order, const struct records *records,
                             int64_t *label_bytes)
{
    anlcp_length length = 0;
    int64_t quantity = 1;
    anlcp_code code = records_length(records, &length);
    if (code == ANLCP_OK && records->columns.of[ROLE_QUANTITY] >= 0) {
        code = records_quantity(records, 1, &quantity);
    }
    if (code == ANLCP_OK) {
        code = check_label(records, label_bytes);
    }
    if (code == ANLCP_OK) {
        code = order_add_row(order, length, quantity, records_cell(records, ROLE_LABEL).text,
                             records->table->rows[records->row].line, records->table->error);
    }
    return code;
}

static anlcp_code read_table(anlcp_order *order, const struct table *table,
                             const struct read_options *options, struct wanted wanted)
{
    struct records records;
    anlcp_code code = records_open(&records, table, options, wanted, options->unit);
    order->unit = records.unit;
    int64_t label_bytes = 0;
    for (bool found = true; code == ANLCP_OK && found;) {
        code = records_next(&records, &found);
        if (code == ANLCP_OK && found) {
            code = add_record(order, &records, &label_bytes);
        }
    }
    if (code == ANLCP_OK && order->row_count == 0) {
        return REFUSE_ROW(table, table->row_count - 1, "the table has no rows to cut");
    }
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
    struct wanted wanted = {&options->order, false};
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
