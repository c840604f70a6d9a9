/* Reading a CSV plan, also after a spreadsheet has saved it in its own way. */
#include <inttypes.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "io/read/cell.h"
#include "io/read/delimited.h"
#include "io/read/plan.h"
#include "io/read/words.h"
#include "model/limits.h"

enum column { PATTERN, COUNT, STOCK, STOCK_LENGTH, LENGTH, PIECES, UNIT, FORMAT, VERSION, COLUMNS };
enum { REQUIRED_COLUMNS = UNIT };

static const char *const headers[COLUMNS] = {"pattern", "count", "stock",  "stock_length", "length",
                                             "pieces",  "unit",  "format", "version"};

/* What all rows of a pattern say alike. */
struct solver {
    int64_t number, count, stock;
    anlcp_length stock_length;
    long line;
};

struct rows {
    struct plan_reader *reader;
    const struct table *table;
    int of[COLUMNS];
    int row;
    struct solver run;  /* its number is 0 before the first */
    bool *pattern_seen; /* by number */
    bool *stock_seen;
};

static struct plan_field field(const struct rows *rows, enum column column)
{
    return (struct plan_field){column == PIECES ? "number of pieces" : headers[column],
                               table_at(rows->table, rows->row, rows->of[column]).text,
                               rows->table->rows[rows->row].line};
}

static anlcp_code find_columns(struct rows *rows)
{
    const struct table *table = rows->table;
    for (int column = 0; column < COLUMNS; column++) {
        rows->of[column] = -1;
        for (int i = 0; i < table->rows[0].count; i++) {
            struct cell cell = table_nth(table, 0, i);
            if (!words_equal(cell.text, headers[column])) {
                continue;
            }
            if (rows->of[column] >= 0) {
                return REFUSE_ROW(table, 0, "the column `%s` stands twice", headers[column]);
            }
            rows->of[column] = cell.column;
        }
        if (rows->of[column] < 0 && column < REQUIRED_COLUMNS) {
            return REFUSE_ROW(table, 0,
                              "this is not a plan as --format json or --format csv writes it: "
                              "there is no column `%s`",
                              headers[column]);
        }
    }
    return ANLCP_OK;
}

static anlcp_code read_number(const struct rows *rows, enum column column, int most,
                              int64_t *number)
{
    anlcp_code code = plan_read_count(rows->reader, field(rows, column), number);
    return code == ANLCP_OK && (*number < 1 || *number > most)
               ? REFUSE_ROW(rows->table, rows->row, "the %s's number must be from 1 to %d",
                            headers[column], most)
               : code;
}

static anlcp_code read_run(const struct rows *rows, struct solver *run)
{
    struct plan_reader *reader = rows->reader;
    *run = (struct solver){.line = rows->table->rows[rows->row].line};
    anlcp_code code = ANLCP_OK;
    if (*field(rows, FORMAT).text) {
        code = plan_read_format(reader, field(rows, FORMAT));
    }
    if (code == ANLCP_OK && *field(rows, VERSION).text) {
        code = plan_read_version(reader, field(rows, VERSION));
    }
    code = code == ANLCP_OK ? plan_read_unit(reader, field(rows, UNIT)) : code;
    code = code == ANLCP_OK ? read_number(rows, PATTERN, LIMIT_ROWS, &run->number) : code;
    code = code == ANLCP_OK ? plan_read_count(reader, field(rows, COUNT), &run->count) : code;
    code = code == ANLCP_OK ? read_number(rows, STOCK, LIMIT_STOCKS, &run->stock) : code;
    return code == ANLCP_OK
               ? plan_read_length(reader, field(rows, STOCK_LENGTH), &run->stock_length)
               : code;
}

/* A stock keeps its number, so those that no pattern uses are listed too, at some length. */
static anlcp_code note_stock(struct rows *rows, const struct solver *run)
{
    anlcp_order *order = &rows->reader->plan->order;
    while (order->stock_count < run->stock) {
        anlcp_code code = plan_keep_stock(rows->reader, run->stock_length, run->line);
        if (code != ANLCP_OK) {
            return code;
        }
    }
    struct order_stock *stock = &order->stocks[run->stock - 1];
    if (rows->stock_seen[run->stock] && stock->length != run->stock_length) {
        return REFUSE_ROW(rows->table, rows->row,
                          "stock %" PRId64 " has another stock_length in a row above", run->stock);
    }
    rows->stock_seen[run->stock] = true;
    stock->length = run->stock_length;
    return ANLCP_OK;
}

static anlcp_code end_pattern(const struct rows *rows)
{
    const struct solver *run = &rows->run;
    return run->number > 0 ? plan_keep_pattern(rows->reader, run->stock - 1, run->count, run->line)
                           : ANLCP_OK;
}

static anlcp_code join_pattern(struct rows *rows, const struct solver *run)
{
    if (run->number == rows->run.number) {
        return run->count == rows->run.count && run->stock == rows->run.stock
                   ? ANLCP_OK
                   : REFUSE_ROW(rows->table, rows->row,
                                "pattern %" PRId64 " has another count or stock on line %ld",
                                run->number, rows->run.line);
    }
    if (rows->pattern_seen[run->number]) {
        return REFUSE_ROW(rows->table, rows->row,
                          "the rows of pattern %" PRId64
                          " do not stand together; sort by `pattern`",
                          run->number);
    }
    rows->pattern_seen[run->number] = true;
    anlcp_code code = end_pattern(rows);
    rows->run = *run;
    return code;
}

static anlcp_code read_row(struct rows *rows)
{
    if (strcmp(field(rows, PATTERN).text, "uncut") == 0) {
        return ANLCP_OK;
    }
    struct plan_reader *reader = rows->reader;
    struct solver run;
    struct plan_cut cut = {0};
    anlcp_code code = read_run(rows, &run);
    code = code == ANLCP_OK ? plan_read_length(reader, field(rows, LENGTH), &cut.length) : code;
    code = code == ANLCP_OK ? plan_read_count(reader, field(rows, PIECES), &cut.pieces) : code;
    code = code == ANLCP_OK ? note_stock(rows, &run) : code;
    code = code == ANLCP_OK ? join_pattern(rows, &run) : code;
    return code == ANLCP_OK ? plan_keep_cut(reader, cut) : code;
}

/* Between commas the mark is the point that we write, whatever --decimal says of the order. */
static enum mark find_mark(const struct rows *rows)
{
    const struct table *table = rows->table;
    int lengths[] = {rows->of[LENGTH], rows->of[STOCK_LENGTH]};
    if (table->delimiter == ',') {
        return table_mark(table, 1, lengths, 2, MARK_POINT) == MARK_COMMA ? MARK_COMMA : MARK_POINT;
    }
    return rows->reader->mark == MARK_AUTO ? table_mark(table, 1, lengths, 2, MARK_AUTO)
                                           : rows->reader->mark;
}

static anlcp_code read_rows(struct plan_reader *reader, const struct table *table)
{
    struct arena arena = {0};
    struct rows rows = {.reader = reader,
                        .table = table,
                        .pattern_seen = ARENA_NEW(&arena, bool, LIMIT_ROWS + 1),
                        .stock_seen = ARENA_NEW(&arena, bool, LIMIT_STOCKS + 1)};
    anlcp_code code =
        rows.pattern_seen && rows.stock_seen ? find_columns(&rows) : FAIL_MEMORY(reader->error);
    if (code == ANLCP_OK) {
        reader->mark = find_mark(&rows);
    }
    for (rows.row = 1; rows.row < table->row_count && code == ANLCP_OK; rows.row++) {
        code = read_row(&rows);
    }
    arena_free(&arena);
    return code == ANLCP_OK ? end_pattern(&rows) : code;
}

anlcp_code plan_read_csv(struct plan_reader *reader, const char *text)
{
    struct table table = table_start(reader->plan->order.source, reader->error);
    anlcp_code code = delimited_read(&table, text, NULL);
    code = code == ANLCP_OK ? read_rows(reader, &table) : code;
    table_free(&table);
    return code;
}
