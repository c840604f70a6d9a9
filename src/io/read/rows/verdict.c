#include "io/read/rows/verdict.h"

#include <string.h>

#include "io/read/designation.h"
#include "io/read/rows/naming.h"

enum { SEARCHED_BYTES = 256, SEARCHED_CELLS = 32 };

static bool has_any(const char *text, const char *characters)
{
    for (int i = 0; i < SEARCHED_BYTES && text[i]; i++) {
        if (strchr(characters, text[i])) {
            return true;
        }
    }
    return false;
}

static int cell_count(const struct records *records)
{
    return records->table->rows[records->row].count;
}

static struct cell nth(const struct records *records, int index)
{
    return table_nth(records->table, records->row, index);
}

/* In a label, # may stand for "number". */
static bool is_comment(const struct records *records)
{
    struct cell first = nth(records, 0);
    if (records->table->is_sheet || first.column > 0 || *first.text != '#') {
        return false;
    }
    if (first.column == records->columns.of[ROLE_LENGTH] ||
        first.column == records->columns.of[ROLE_QUANTITY]) {
        return !cell_is_error(first) || (first.text[1] == '#' && cell_count(records) == 1);
    }
    return !cell_is_number(records_cell(records, ROLE_LENGTH)) && !records_has_quantity(records);
}

static bool is_ruled(const struct records *records)
{
    const char *text = nth(records, 0).text;
    return (text_starts(text, "---") || text_starts(text, "===") || text_starts(text, ":--") ||
            text_starts(text, "___") || text_starts(text, "```")) &&
           !records_has_quantity(records) && !naming_is_heading(records);
}

/* The header's row, or its row of units, as at the top of each page. */
static bool repeats(const struct records *records, int row)
{
    const struct table_columns *columns = &records->columns;
    bool same = true;
    bool filled = false;
    for (enum role role = ROLE_LENGTH; role <= ROLE_QUANTITY; role++) {
        const char *text = table_at(records->table, records->row, columns->of[role]).text;
        same = same && words_equal(text, table_at(records->table, row, columns->of[role]).text);
        filled |= *text != '\0';
    }
    return same && filled;
}

/* TEXT for a row that is no header. */
static enum row_verdict judge_header(const struct records *records)
{
    const struct table_columns *columns = &records->columns;
    if (columns->header >= 0 &&
        (repeats(records, columns->header) || repeats(records, columns->first - 1))) {
        return HEADER_AGAIN;
    }
    int known = 0;
    bool has_length = false;
    for (int i = 0; i < cell_count(records) && i < SEARCHED_CELLS; i++) {
        struct cell cell = nth(records, i);
        if (cell_count(records) < 2 || cell_is_number(cell)) {
            return TEXT;
        }
        struct heading heading = words_heading(cell.text, records->wanted.stock);
        known += heading.senses && !heading.unknown && !strchr(cell.text, ':') &&
                 !(heading.senses & SENSE(PAGE));
        bool only_size = (heading.senses & DIMENSION_SENSES) == SENSE(SIZE) &&
                         !column_has_number(records->table, records->row + 1, cell.column);
        has_length |= (heading.role == ROLE_LENGTH && !only_size) || words_mean_stock(cell.text);
    }
    if (known < 2 || 2 * known < cell_count(records) || records->row > records->last_row) {
        return TEXT;
    }
    return has_length ? MOVED_HEADER : OTHER_HEADER;
}

static bool mentions_page(const struct records *records)
{
    for (int i = 0; i < cell_count(records) && i < SEARCHED_CELLS; i++) {
        if (words_mention(nth(records, i).text, SENSE(PAGE))) {
            return true;
        }
    }
    return false;
}

static bool is_zero(struct cell cell)
{
    struct amount amount;
    return cell_quantity(cell, MARK_AUTO, &amount) == MEASURE_OK && amount.number.numerator == 0;
}

/* What a template leaves in a row that nobody filled in: its number, zeros, a unit, a formula. */
static bool is_template(const struct records *records)
{
    for (int i = 0; i < cell_count(records); i++) {
        struct cell cell = nth(records, i);
        const struct table_column *column = column_at(&records->columns, cell.column);
        bool computed = column->heading.role == ROLE_LABEL || column->heading.role == ROLE_COST ||
                        column->heading.role == ROLE_OTHER ||
                        (i == 0 && column->role != ROLE_QUANTITY && column->role != ROLE_LENGTH);
        bool preset = column->role == ROLE_UNIT || column->role == ROLE_QUANTITY_UNIT ||
                      column->role == ROLE_SWITCH;
        if (!cell_is_blank(cell) && !preset && !is_zero(cell) &&
            !(computed && cell_is_number(cell))) {
            return false;
        }
    }
    return true;
}

/* Below the last record, and set apart from it by an empty line. */
static bool is_footer(const struct records *records)
{
    const struct table_row *rows = records->table->rows;
    int last = records->last_row;
    return last >= 0 && records->row > last &&
           rows[records->row].line - rows[last].line > records->row - last;
}

/* For a row with no number for a length or a quantity: whether it may still be meant as a piece. */
static bool may_be_mistyped(const struct records *records)
{
    struct cell length = records_cell(records, ROLE_LENGTH);
    const char *first = nth(records, 0).text;
    bool has_column = records->columns.of[ROLE_QUANTITY] >= 0;
    bool unsplit = !records->table->is_sheet && records->table->rows[records->row].width == 1;
    if (unsplit && has_any(first, DIGITS) && has_any(first, ";\t|")) {
        return true;
    }
    if (naming_is_heading(records) && (has_column || cell_is_blank(length))) {
        return false;
    }
    if (cell_is_blank(length)) { /* it may be a record with another delimiter */
        return unsplit && is_digit(first[strlen(first) - 1]) && !is_footer(records) &&
               (has_any(first, ",") || strchr(first, ' ') != strrchr(first, ' '));
    }
    if (is_digit(*length.text)) {
        return true;
    }
    bool closing = records->row > records->last_row && has_column &&
                   !has_any(length.text, DIGITS) && strchr(first, ':');
    return !is_footer(records) && !closing &&
           (!has_column || cell_count(records) > 1 || records->wanted.stock ||
            (has_any(first, DIGITS) && !strchr(first, ' ')));
}

/* 1200 x 600, as a panel has in place of a length. */
static bool is_sheet_size(const char *text)
{
    struct designation size = designation_find(text);
    return is_digit(*text) && size.numbered && size.start == 0 && !text[size.size];
}

static enum row_verdict judge_without_length(const struct records *records)
{
    struct cell length = records_cell(records, ROLE_LENGTH);
    if (records_has_quantity(records)) {
        if (!cell_is_blank(length) && !is_zero(length)) {
            return words_value(length.text, SENSE(PAGE)) ? NOTHING
                   : is_sheet_size(length.text)          ? NO_LENGTH
                                                         : RECORD;
        }
        return is_template(records) ? NOTHING : NO_LENGTH;
    }
    if (is_template(records)) {
        return NOTHING;
    }
    if (is_zero(length)) {
        return NO_LENGTH;
    }
    if (mentions_page(records) && !naming_is_heading(records) &&
        (!is_digit(*length.text) || length.kind == CELL_DATE || records->row > records->last_row)) {
        return NOTHING;
    }
    return may_be_mistyped(records) ? RECORD : TEXT;
}

static bool is_switched_off(const struct records *records)
{
    const char *text = records_cell(records, ROLE_SWITCH).text;
    bool says_on = column_of(&records->columns, ROLE_SWITCH)->heading.senses & SENSE(ON);
    if (column_of(&records->columns, ROLE_SWITCH)->heading.senses & SENSE(TYPE)) {
        return (words_value(text, SENSE(STOCK)) != 0) != records->wanted.stock;
    }
    if (!*text) { /* where the wanted rows are ticked, a blank is a no */
        const struct column_content *ticks = &column_of(&records->columns, ROLE_SWITCH)->content;
        return says_on && !ticks->varies && words_value(ticks->first, SENSE(YES));
    }
    return words_value(text, SENSE(YES) | SENSE(NO)) == (says_on ? SENSE(NO) : SENSE(YES));
}

/* A line such as `Stock length,6000` or `Kerf,3` beside the pieces. */
static bool is_setting(const struct records *records)
{
    if (cell_count(records) > 3 || records_has_quantity(records) ||
        is_digit(*nth(records, 0).text)) {
        return false;
    }
    const char *name = nth(records, 0).text;
    if (!words_mention(name, SENSE(STOCK) | SENSE(SPOILER))) {
        return false;
    }
    struct heading heading = words_heading(name, true);
    /* Where a piece needs no quantity, `Trim` may be one. */
    return !heading.unknown && (records->columns.of[ROLE_QUANTITY] >= 0 ||
                                heading.role == ROLE_LENGTH || words_equal(name, "kerf"));
}

static enum row_verdict judge_with_length(const struct records *records)
{
    const struct table_columns *columns = &records->columns;
    if (is_switched_off(records)) {
        return SWITCHED_OFF;
    }
    if (records->wanted.stock) {
        return columns->variants_count && records_next_variant(records, -1) < 0 ? NOTHING : RECORD;
    }
    if (columns->of[ROLE_QUANTITY] >= 0 && !records_has_quantity(records) &&
        mentions_page(records) && records->row == records->last_row) {
        return TEXT;
    }
    if (is_setting(records)) {
        return SETTING;
    }
    bool optional = columns->of[ROLE_QUANTITY] == columns->of[ROLE_LEAST] &&
                    !is_zero(records_cell(records, ROLE_MOST));
    struct cell quantity = records_cell(records, ROLE_QUANTITY);
    bool none = columns->variants_count ? records_next_variant(records, -1) < 0
                                        : (is_zero(quantity) && !optional) ||
                                              is_zero(records_cell(records, ROLE_MEMBERS)) ||
                                              (*quantity.text && cell_is_blank(quantity));
    return none ? ZERO : RECORD;
}

enum row_verdict verdict_on_row(const struct records *records, const struct running_totals *totals,
                                bool in_other_table)
{
    struct cell length = records_cell(records, ROLE_LENGTH);
    anlcp_length value = 0;
    bool readable = records_try_length(records, &value) == MEASURE_OK;
    bool has_length = readable ? value > 0 : cell_is_number(length);
    if (records->wanted.own) {
        return RECORD;
    }
    if (is_comment(records) || (!has_length && is_ruled(records))) {
        return NOTHING;
    }
    enum row_verdict header = has_length ? TEXT : judge_header(records);
    if (header != TEXT || in_other_table) {
        return header == TEXT ? NOTHING : header;
    }
    enum total_verdict total = totals_judge(totals, records);
    enum total_rows settled = records->options->totals;
    if (total == TOTAL || (total == MAYBE_TOTAL && settled != TOTALS_KEEP)) {
        return total == TOTAL || settled == TOTALS_SKIP ? SUM : MAYBE_SUM;
    }
    if (cell_is_error(records_cell(records, ROLE_QUANTITY))) {
        return RECORD;
    }
    return has_length ? judge_with_length(records) : judge_without_length(records);
}
