#include "io/read/plan_table.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "io/read/cell.h"
#include "io/read/plan_cuts.h"
#include "io/read/plan_rows.h"
#include "io/read/words.h"
#include "model/limits.h"

/* What all rows of a pattern say alike. */
struct pattern_head {
    const char *name, *material;
    int64_t count, stock;
    long line;
};

/* The patterns met so far. The last one is not yet in the plan, and gathers the reader's cuts. */
struct pattern_heads {
    struct pattern_head *list;
    int count, room;
    int rows_passed_over;
};

static bool is_blank(const char *text)
{
    return !*text || strcmp(text, "-") == 0 || strcmp(text, "0") == 0;
}

/* The cell beside a single width multiplies it; beside a list, it is the list's total. */
static anlcp_code read_widths(struct plan_rows *rows, int column)
{
    struct plan_reader *reader = rows->reader;
    int first = reader->cut_count;
    struct plan_field widths = plan_cell(rows, column, "length");
    anlcp_code code = plan_read_cuts(reader, widths);
    int partner = rows->columns.all[column].pieces;
    if (code != ANLCP_OK || partner < 0 || reader->cut_count == first) {
        return code;
    }
    struct plan_field field = plan_cell(rows, partner, "number of pieces");
    if (!plan_cuts_listed(widths.text)) {
        return plan_read_count(reader, field, &reader->cuts[first].pieces);
    }
    int64_t stated = 0;
    wide listed = 0;
    for (int i = first; i < reader->cut_count; i++) {
        listed += reader->cuts[i].pieces;
    }
    code = plan_read_count(reader, field, &stated);
    return code == ANLCP_OK && stated != listed
               ? plan_refuse_field(reader, field, "is not that of the widths beside it")
               : code;
}

static anlcp_code read_matrix_cell(struct plan_rows *rows, int column)
{
    struct plan_cut cut = {0};
    anlcp_code code =
        plan_read_count(rows->reader, plan_cell(rows, column, "number of pieces"), &cut.pieces);
    int row = rows->row;
    rows->row = rows->columns.header;
    struct plan_field header = plan_cell(rows, column, "length");
    rows->row = row;
    code = code == ANLCP_OK ? plan_read_length(rows->reader, header, &cut.length) : code;
    return code == ANLCP_OK ? plan_keep_cut(rows->reader, cut) : code;
}

static anlcp_code read_cuts(struct plan_rows *rows)
{
    int before = rows->reader->cut_count;
    anlcp_code code = ANLCP_OK;
    for (int i = 0; i < rows->table->rows[rows->row].count && code == ANLCP_OK; i++) {
        struct cell cell = table_nth(rows->table, rows->row, i);
        enum plan_role role =
            is_blank(cell.text) ? PLAN_REMARK : rows->columns.all[cell.column].role;
        if (role == PLAN_WIDTHS || role == PLAN_MATRIX) {
            code = role == PLAN_WIDTHS ? read_widths(rows, cell.column)
                                       : read_matrix_cell(rows, cell.column);
        }
    }
    return code == ANLCP_OK && rows->reader->cut_count == before
               ? REFUSE_ROW(rows->table, rows->row, "the length is missing: this row cuts nothing")
               : code;
}

static anlcp_code end_pattern(struct plan_reader *reader, const struct pattern_heads *heads)
{
    if (heads->count == 0) {
        return ANLCP_OK;
    }
    const struct pattern_head *head = &heads->list[heads->count - 1];
    return plan_keep_pattern(reader, head->stock, head->count, head->line);
}

static int compare_names(const struct pattern_head *a, const struct pattern_head *b)
{
    int order = strcmp(a->name, b->name);
    return order != 0 ? order : strcmp(a->material, b->material);
}

static int compare_heads(const void *left, const void *right)
{
    const struct pattern_head *a = left;
    const struct pattern_head *b = right;
    int order = compare_names(a, b);
    return order != 0 ? order : (a->line > b->line) - (a->line < b->line);
}

/* With one column of widths, a pattern may take several rows, which `pattern` holds together. */
static bool spans_rows(const struct plan_rows *rows)
{
    return rows->columns.of[PLAN_PATTERN] >= 0 && rows->columns.width_columns == 1;
}

static anlcp_code check_together(const struct plan_reader *reader, struct pattern_heads *heads)
{
    qsort(heads->list, (size_t)heads->count, sizeof *heads->list, compare_heads);
    for (int i = 1; i < heads->count; i++) {
        const struct pattern_head *head = &heads->list[i];
        if (compare_names(head - 1, head) == 0) {
            return PLAN_REFUSE(reader, head->line,
                               "the rows of pattern %s do not stand together; sort by `pattern`",
                               text_quote(head->name).text);
        }
    }
    return ANLCP_OK;
}

/* Starts a pattern, unless the row carries on the last one. It then need not repeat the count. */
static anlcp_code join_pattern(struct plan_rows *rows, struct pattern_heads *heads)
{
    struct plan_reader *reader = rows->reader;
    struct plan_field count = plan_cell(rows, rows->columns.of[PLAN_COUNT], "count");
    struct pattern_head head = {.name = plan_text(rows, rows->row, PLAN_PATTERN),
                                .material = plan_text(rows, rows->row, PLAN_MATERIAL),
                                .line = count.line};
    const struct pattern_head *last =
        spans_rows(rows) && heads->count > 0 ? &heads->list[heads->count - 1] : NULL;
    if (last && !*count.text && (!*head.name || strcmp(head.name, last->name) == 0)) {
        return ANLCP_OK;
    }
    if (spans_rows(rows) && !*head.name) {
        return PLAN_REFUSE(reader, head.line, "the pattern is missing");
    }
    anlcp_code code = plan_read_count(reader, count, &head.count);
    code = code == ANLCP_OK ? plan_row_stock(rows, &head.stock) : code;
    if (code == ANLCP_OK && last && compare_names(last, &head) == 0) {
        return head.count == last->count && head.stock == last->stock
                   ? ANLCP_OK
                   : PLAN_REFUSE(reader, head.line,
                                 "pattern %s has another count or stock on line %ld",
                                 text_quote(head.name).text, last->line);
    }
    code = code == ANLCP_OK ? end_pattern(reader, heads) : code;
    if (code == ANLCP_OK && !RESERVE(heads->list, heads->room, heads->count + 1)) {
        return FAIL_MEMORY(reader->error);
    }
    if (code == ANLCP_OK) {
        heads->list[heads->count++] = head;
    }
    return code;
}

/* A total says so, and a note has neither a count nor a width. */
static bool is_total_or_note(const struct plan_rows *rows)
{
    bool numbers = false;
    for (int i = 0; i < rows->table->rows[rows->row].count; i++) {
        struct cell cell = table_nth(rows->table, rows->row, i);
        enum plan_role role = rows->columns.all[cell.column].role;
        if (role != PLAN_REMARK && role != PLAN_MATERIAL && !is_digit(*cell.text) &&
            words_total(cell.text) == TOTAL_WORDS_ONLY) {
            return true;
        }
        numbers |= (role == PLAN_COUNT || role == PLAN_WIDTHS || role == PLAN_MATRIX) &&
                   (is_digit(*cell.text) || cell_is_number(cell));
    }
    return !numbers;
}

static anlcp_code read_row(struct plan_rows *rows, struct pattern_heads *heads)
{
    enum { MOST_NOTICES = 10 };
    struct plan_reader *reader = rows->reader;
    const struct table_row *row = &rows->table->rows[rows->row];
    enum hidden hidden = row->hidden ? reader->options->hidden_rows : HIDDEN_KEEP;
    if (hidden == HIDDEN_SKIP || strcmp(plan_text(rows, rows->row, PLAN_PATTERN), "uncut") == 0) {
        return ANLCP_OK;
    }
    if (is_total_or_note(rows)) {
        return ++heads->rows_passed_over > MOST_NOTICES
                   ? ANLCP_OK
                   : PLAN_NOTICE(reader, "skipped-row", row->line,
                                 "the row %s is no pattern, and is passed over%s",
                                 text_quote(table_nth(rows->table, rows->row, 0).text).text,
                                 heads->rows_passed_over == MOST_NOTICES
                                     ? ", as are any more such rows"
                                     : "");
    }
    if (hidden == HIDDEN_AUTO) {
        doubt_ask(reader->options->doubt, "The plan has hidden rows. Are they part of it?");
        doubt_offer(reader->options->doubt, "hidden-rows", "keep", "Yes, use them");
        doubt_offer(reader->options->doubt, "hidden-rows", "skip", "No, leave them out");
        return PLAN_REFUSE(
            reader, row->line,
            "this row is hidden or filtered out; give --hidden-rows skip or --hidden-rows keep");
    }
    anlcp_code code = plan_read_unit(reader, plan_cell(rows, rows->columns.of[PLAN_UNIT], "unit"));
    rows->unit = reader->written;
    code = code == ANLCP_OK ? join_pattern(rows, heads) : code;
    return code == ANLCP_OK ? read_cuts(rows) : code;
}

/* Sets *front if a row says that it is of a front, or the rows are of several plans. */
static anlcp_code read_kind(struct plan_rows *rows, bool *front)
{
    const int *of = rows->columns.of;
    int first = rows->columns.header + 1;
    anlcp_code code = ANLCP_OK;
    *front = of[PLAN_NUMBER] >= 0 && rows->reader->options->pick > 0;
    rows->sole_stock = true;
    for (rows->row = first; rows->row < rows->table->row_count && code == ANLCP_OK; rows->row++) {
        bool stated = false;
        if (*plan_text(rows, rows->row, PLAN_FORMAT)) {
            code =
                plan_read_format(rows->reader, plan_cell(rows, of[PLAN_FORMAT], "format"), &stated);
        }
        if (code == ANLCP_OK && *plan_text(rows, rows->row, PLAN_VERSION)) {
            code = plan_read_version(rows->reader, plan_cell(rows, of[PLAN_VERSION], "version"));
        }
        const char *number = plan_text(rows, rows->row, PLAN_NUMBER);
        const char *stock = plan_text(rows, rows->row, PLAN_STOCK);
        *front |= stated || (of[PLAN_PATTERN] >= 0 && *number &&
                             strcmp(number, plan_text(rows, first, PLAN_NUMBER)) != 0);
        rows->sole_stock &= !*stock || strcmp(stock, "1") == 0;
    }
    return code;
}

static bool repeats(const struct plan_rows *rows, int row, enum plan_role role)
{
    return strcmp(plan_text(rows, row, role), plan_text(rows, row - 1, role)) == 0;
}

/* Narrows the rows from *first to *end to the plan that --pick chooses. A front's workbook has no
 * column of setups, so its patterns are counted. */
static anlcp_code pick_rows(struct plan_rows *rows, int *first, int *end)
{
    struct plan_choice choice = {0};
    const int column = rows->columns.of[PLAN_SETUPS];
    for (int from = *first, to = 0; from < rows->table->row_count; from = to) {
        int64_t setups = 1;
        for (to = from + 1; to < rows->table->row_count && repeats(rows, to, PLAN_NUMBER); to++) {
            setups += !spans_rows(rows) || !repeats(rows, to, PLAN_PATTERN) ||
                      !repeats(rows, to, PLAN_MATERIAL);
        }
        rows->row = from;
        anlcp_code code =
            column < 0 ? ANLCP_OK
                       : plan_read_count(rows->reader, plan_cell(rows, column, "number of setups"),
                                         &setups);
        if (code != ANLCP_OK) {
            return code;
        }
        if (plan_offer(rows->reader, &choice, setups)) {
            *first = from;
            *end = to;
        }
    }
    return plan_settle(rows->reader, &choice);
}

/* Between commas the mark is the point that we write, whatever --decimal says of the order. */
static enum mark find_mark(const struct plan_rows *rows)
{
    enum { MOST_COLUMNS = 16 };
    const struct table *table = rows->table;
    int lengths[MOST_COLUMNS] = {0};
    int count = 0;
    for (int column = 0; column < table->width && count < MOST_COLUMNS - 1; column++) {
        lengths[count] = column;
        count += rows->columns.all[column].role == PLAN_WIDTHS;
    }
    lengths[count++] = rows->columns.of[PLAN_STOCK_LENGTH];
    int first = rows->columns.header + 1;
    if (table->delimiter == ',') {
        return table_mark(table, first, lengths, count, MARK_POINT) == MARK_COMMA ? MARK_COMMA
                                                                                  : MARK_POINT;
    }
    enum mark given = rows->reader->options->decimal;
    return given == MARK_AUTO ? table_mark(table, first, lengths, count, MARK_AUTO) : given;
}

/* Names what was assumed about the columns. A table with our `format` has no surprises. */
static anlcp_code note_columns(const struct plan_rows *rows)
{
    const struct plan_columns *columns = &rows->columns;
    const struct table *table = rows->table;
    if (columns->header < 0) {
        return PLAN_NOTICE(
            rows->reader, "no-header", table->rows[0].line,
            "there is no header, so each row is taken as a count and then its widths");
    }
    anlcp_code code = ANLCP_OK;
    for (int column = 0; column < table->width && columns->of[PLAN_FORMAT] < 0 && code == ANLCP_OK;
         column++) {
        const char *header = table_at(table, columns->header, column).text;
        if (columns->all[column].role == PLAN_UNKNOWN &&
            column_has_number(table, columns->header + 1, column)) {
            code = PLAN_NOTICE(rows->reader, "unused-column", table->rows[columns->header].line,
                               "column %d%s%s is not used", column + 1, *header ? " " : "",
                               *header ? text_quote(header).text : "");
        }
    }
    return code;
}

static anlcp_code read_rows(struct plan_rows *rows, struct pattern_heads *heads)
{
    int first = rows->columns.header + 1;
    int end = rows->table->row_count;
    bool front = false;
    rows->mark = find_mark(rows);
    anlcp_code code = read_kind(rows, &front);
    if (code == ANLCP_OK) {
        code = front ? pick_rows(rows, &first, &end) : plan_settle(rows->reader, NULL);
    }
    code = code == ANLCP_OK ? note_columns(rows) : code;
    for (rows->row = first; rows->row < end && code == ANLCP_OK; rows->row++) {
        code = read_row(rows, heads);
    }
    code = code == ANLCP_OK ? end_pattern(rows->reader, heads) : code;
    return code == ANLCP_OK && spans_rows(rows) && heads->count > 1
               ? check_together(rows->reader, heads)
               : code;
}

anlcp_code plan_read_table(struct plan_reader *reader, const struct table *table)
{
    reader->name = table->name;
    struct pattern_heads heads = {0};
    struct plan_rows rows = {
        .reader = reader, .table = table, .stock_seen = calloc(LIMIT_STOCKS, sizeof(bool))};
    anlcp_code code =
        rows.stock_seen ? plan_columns_find(&rows.columns, table) : FAIL_MEMORY(reader->error);
    code = code == ANLCP_OK ? read_rows(&rows, &heads) : code;
    plan_columns_free(&rows.columns);
    text_free(&rows.material);
    free(rows.stock_seen);
    free(heads.list);
    return code;
}
