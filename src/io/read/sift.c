/* Which rows of a table are records, and which are comments, notes or totals. A row is passed over
 * only where it cannot be a piece; one that might be either is refused. */
#include <string.h>

#include "io/read/cell.h"
#include "io/read/records.h"

enum verdict { RECORD, NOTE, TOTAL, MAYBE_TOTAL };

enum { SEARCHED_BYTES = 256 };

static bool has_any(const char *text, const char *characters)
{
    for (int i = 0; i < SEARCHED_BYTES && text[i]; i++) {
        if (strchr(characters, text[i])) {
            return true;
        }
    }
    return false;
}

/* #N/A, #REF!, #NAME? or the ##### of a narrow column. */
static bool is_spreadsheet_error(const char *text)
{
    size_t size = strnlen(text, 16);
    return size > 1 && size < 16 && text[1] != ' ' &&
           (strchr("!?#", text[size - 1]) || text_listed("#N/A #NV #N/D", text, size));
}

/* In a label, # may stand for "number". */
static bool is_comment(const struct records *records)
{
    const struct table *table = records->table;
    struct cell first = table_nth(table, records->row, 0);
    if (table->is_sheet || first.column > 0 || *first.text != '#') {
        return false;
    }
    if (first.column == records->columns.of[ROLE_LENGTH] ||
        first.column == records->columns.of[ROLE_QUANTITY]) {
        return !is_spreadsheet_error(first.text) ||
               (first.text[1] == '#' && table->rows[records->row].count == 1);
    }
    return !cell_is_number(records_cell(records, ROLE_LENGTH)) &&
           !cell_is_number(records_cell(records, ROLE_QUANTITY));
}

/* The header again, as at the top of each page, or a line drawn with dashes. */
static bool is_furniture(const struct records *records)
{
    const struct columns *columns = &records->columns;
    bool repeated = columns->header >= 0;
    bool drawn = true;
    for (enum role role = ROLE_LENGTH; role <= ROLE_QUANTITY; role++) {
        const char *text = records_cell(records, role).text;
        repeated = repeated &&
                   strncmp(text, table_at(records->table, columns->header, columns->of[role]).text,
                           SEARCHED_BYTES) == 0;
        drawn = drawn && (text_starts(text, "---") || text_starts(text, "===") ||
                          text_starts(text, ":--") || (role == ROLE_QUANTITY && !*text));
    }
    return repeated || drawn;
}

/* A row of units under the header, for columns that have none. */
static bool is_only_dashes(const struct records *records)
{
    for (int i = 0; i < records->table->rows[records->row].count; i++) {
        if (strcmp(table_nth(records->table, records->row, i).text, "-") != 0) {
            return false;
        }
    }
    return records->row == records->columns.first;
}

/* Below the last record, and set apart from it by an empty line. */
static bool is_footer(const struct records *records)
{
    const struct table_row *rows = records->table->rows;
    int last = records->last_row;
    return last >= 0 && records->row > last &&
           rows[records->row].line - rows[last].line > records->row - last;
}

/* For a row whose length is no number. */
static bool is_note(const struct records *records)
{
    const struct table_row *row = &records->table->rows[records->row];
    const char *length = records_cell(records, ROLE_LENGTH).text;
    const char *first = table_nth(records->table, records->row, 0).text;
    int64_t quantity = 0;
    if (*records_cell(records, ROLE_QUANTITY).text) {
        return !*length && records_try_quantity(records, &quantity) == MEASURE_OK && quantity == 0;
    }
    if (text_starts(first, "```") ||
        (is_footer(records) && !is_digit(*length) && !has_any(first, ";\t|"))) {
        return true;
    }
    if (records->columns.of[ROLE_QUANTITY] < 0 || (*length && row->count > 1)) {
        return false;
    }
    /* Digits in a line that was not split may be a record with another delimiter. */
    return (!*length && (row->width > 1 || records->table->is_sheet)) ||
           (!has_any(first, DIGITS) && (!*length || !records->wanted.stock));
}

static enum total_words total_words(const struct records *records)
{
    enum total_words most = TOTAL_WORDS_NONE;
    for (int i = 0; i < records->table->rows[records->row].count; i++) {
        struct cell cell = table_nth(records->table, records->row, i);
        if (i == 0 || columns_taken(&records->columns, cell.column) ||
            cell.column == records->columns.of[ROLE_LENGTH] - 1) {
            enum total_words words =
                is_digit(*cell.text) ? TOTAL_WORDS_NONE : words_total(cell.text);
            most = words > most ? words : most;
        }
    }
    return most;
}

/* A row's values, 0 where it has none, and whether they are the sums of the rows above. */
struct reading {
    anlcp_length length;
    int64_t quantity;
    bool length_sums, quantity_sums;
};

static struct reading compare_with_sums(const struct records *records)
{
    struct reading reading = {0};
    if (records_try_length(records, &reading.length) != MEASURE_OK) {
        reading.length = 0;
    }
    if (records_try_quantity(records, &reading.quantity) != MEASURE_OK) {
        reading.quantity = 0;
    }
    const struct sums *both[] = {&records->section, &records->all};
    for (int i = 0; i < 2; i++) {
        reading.length_sums |= reading.length > 0 && (reading.length == both[i]->length ||
                                                      reading.length == both[i]->product);
        reading.quantity_sums |= reading.quantity > 0 && reading.quantity == both[i]->quantity;
    }
    return reading;
}

static enum verdict judge_worded(const struct records *records, const struct reading *reading,
                                 enum total_words words)
{
    bool has_length = cell_is_number(records_cell(records, ROLE_LENGTH));
    bool has_quantity = *records_cell(records, ROLE_QUANTITY).text;
    bool sums = reading->length_sums && (reading->quantity_sums || !has_quantity);
    if (words == TOTAL_WORDS_ONLY) {
        bool certain = !has_length || sums || (reading->quantity_sums && records->all.rows > 1);
        return certain ? TOTAL : MAYBE_TOTAL;
    }
    if (!has_length) {
        return reading->quantity_sums || !has_quantity ? TOTAL : MAYBE_TOTAL;
    }
    if (sums && has_quantity && records->all.rows > 1) {
        return TOTAL;
    }
    return reading->length_sums || reading->quantity_sums ? MAYBE_TOTAL : RECORD;
}

/* With no word to say so, only the last row can be a total. */
static enum verdict judge_unworded(const struct records *records, const struct reading *reading)
{
    if (records->row != records->last_row || records->all.rows < 2) {
        return RECORD;
    }
    struct cell length = records_cell(records, ROLE_LENGTH);
    struct cell quantity = records_cell(records, ROLE_QUANTITY);
    bool has_label = *records_cell(records, ROLE_LABEL).text;
    if (!*length.text && reading->quantity_sums) {
        return has_label ? MAYBE_TOTAL : TOTAL;
    }
    if (!reading->length_sums || (*quantity.text && !reading->quantity_sums)) {
        return RECORD;
    }
    if (length.kind == CELL_SUM) {
        return TOTAL;
    }
    /* Small orders add up by chance: 100 x 1, 200 x 1, 300 x 2. */
    bool stands_out = !has_label && records->labelled == records->all.rows;
    return stands_out || (quantity.column >= 0 && records->all.rows > 2) ? MAYBE_TOTAL : RECORD;
}

static enum verdict judge(const struct records *records, const struct reading *reading)
{
    bool has_length = reading->length > 0 || cell_is_number(records_cell(records, ROLE_LENGTH));
    if (is_comment(records) ||
        (!has_length && (is_furniture(records) || is_only_dashes(records) || is_note(records)))) {
        return total_words(records) == TOTAL_WORDS_ONLY ? TOTAL : NOTE;
    }
    if (has_length && records->options->totals == TOTALS_KEEP) {
        return RECORD;
    }
    enum total_words words = total_words(records);
    enum verdict verdict = words == TOTAL_WORDS_NONE ? judge_unworded(records, reading)
                                                     : judge_worded(records, reading, words);
    if (verdict == MAYBE_TOTAL && records->options->totals != TOTALS_AUTO) {
        return records->options->totals == TOTALS_SKIP ? TOTAL : RECORD;
    }
    return verdict;
}

/* A delimiter within a number or a label moves the fields after it to the right. */
static bool is_shifted(const struct records *records)
{
    const struct table *table = records->table;
    const struct columns *columns = &records->columns;
    const struct table_row *row = &table->rows[records->row];
    if (table->is_sheet || columns->header < 0) {
        return false;
    }
    int width = table->rows[columns->header].width;
    int last = table_nth(table, records->row, row->count - 1).column;
    return last >= width || (row->width > width && row->width > records->narrowest &&
                             last > max64(columns->of[ROLE_LENGTH], columns->of[ROLE_QUANTITY]));
}

static anlcp_code check_record(const struct records *records)
{
    const struct table *table = records->table;
    if (table->rows[records->row].hidden && records->options->hidden_rows == HIDDEN_AUTO) {
        return REFUSE_ROW(table, records->row,
                          "this row is hidden or filtered out; give --hidden-rows skip or "
                          "--hidden-rows keep");
    }
    if (is_shifted(records)) {
        return REFUSE_ROW(table, records->row,
                          "the row has %d fields but the header has %d; a number such as 1,200 or "
                          "a label that holds the delimiter must stand in quotation marks",
                          table->rows[records->row].width,
                          table->rows[records->columns.header].width);
    }
    if (!table->is_sheet && text_starts(table_at(table, records->row, 0).text, "# ")) {
        return REFUSE_ROW(table, records->row,
                          "this may be a comment or a piece whose label starts with `# `; remove "
                          "the line or the `#`");
    }
    return ANLCP_OK;
}

/* A note such as "Stock" or "Offcuts", with records both above and below it. */
static bool starts_stock(const struct records *records)
{
    if (records->wanted.stock || records->all.rows == 0 || records->row > records->last_row) {
        return false;
    }
    const char *note = table_nth(records->table, records->row, 0).text;
    struct heading heading = words_heading(note, true);
    return *note != '#' && words_mean_stock(note) && heading.role <= ROLE_QUANTITY &&
           heading.rank != RANK_PARTLY;
}

static void add_to_sums(struct sums *sums, const struct reading *reading)
{
    sums->rows++;
    sums->quantity += reading->quantity;
    sums->length += reading->length;
    sums->product += capped_mul(reading->length, reading->quantity);
}

anlcp_code records_next(struct records *records, bool *found)
{
    const struct table *table = records->table;
    *found = false;
    while (++records->row < table->row_count) {
        if (table->rows[records->row].hidden && records->options->hidden_rows == HIDDEN_SKIP) {
            continue;
        }
        struct reading reading = compare_with_sums(records);
        enum verdict verdict = judge(records, &reading);
        if (verdict == MAYBE_TOTAL) {
            return REFUSE_ROW(table, records->row,
                              "this row may be a total or a piece; give --totals skip to leave it "
                              "out, or --totals keep to read it");
        }
        if (verdict == NOTE && starts_stock(records)) {
            return REFUSE_ROW(table, records->row,
                              "the rows below seem to be stock, not pieces to cut; move them to "
                              "a sheet or file of their own for --stock-file, or remove this row");
        }
        if (verdict == TOTAL) {
            records->section = (struct sums){0};
        } else if (verdict == RECORD) {
            add_to_sums(&records->section, &reading);
            add_to_sums(&records->all, &reading);
            records->labelled += *records_cell(records, ROLE_LABEL).text != '\0';
            *found = true;
            return check_record(records);
        }
    }
    return ANLCP_OK;
}
