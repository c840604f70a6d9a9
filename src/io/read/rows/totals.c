#include "io/read/rows/totals.h"

#include <stdlib.h>
#include <string.h>

#include "base/decimal.h"

enum { SEARCHED_CELLS = 32 };

/* A row's values, 0 where it has none, and whether they are the sums of the rows above. */
struct row_values {
    anlcp_length length;
    int64_t quantity;
    bool has_length, has_quantity;
    bool length_sums, length_nearly, quantity_sums;
};

static struct row_values read_values(const struct records *records)
{
    struct row_values values = {0};
    struct cell quantity = records_cell(records, ROLE_QUANTITY);
    if (records_try_length(records, &values.length) != MEASURE_OK) {
        values.length = 0;
    }
    if (records_try_count(records, quantity, &values.quantity) != MEASURE_OK) {
        values.quantity = 0;
    }
    values.has_length = values.length > 0 || cell_is_number(records_cell(records, ROLE_LENGTH));
    values.has_quantity = values.quantity > 0 || records_has_quantity(records);
    return values;
}

/* A program rounds each length that it prints, by less than a unit, but adds them up unrounded. */
static bool is_near(anlcp_length length, wide sum, wide roundings)
{
    wide gap = length > sum ? length - sum : sum - length;
    return length > 0 && gap <= roundings * ANLCP_UNIT && 200 * gap <= sum;
}

static void compare(struct row_values *values, const struct row_sums *sums)
{
    anlcp_length length = values->length;
    values->length_sums |= length > 0 && (length == sums->length || length == sums->product);
    values->length_nearly |=
        is_near(length, sums->length, sums->rows) || is_near(length, sums->product, sums->quantity);
    values->quantity_sums |= values->quantity > 0 && values->quantity == sums->quantity;
}

/* In a row that could be a piece, only the cells that would name it count. */
static enum total_words find_words(const struct records *records, bool anywhere)
{
    const struct table_columns *columns = &records->columns;
    enum total_words most = TOTAL_WORDS_NONE;
    for (int i = 0; i < records->table->rows[records->row].count && i < SEARCHED_CELLS; i++) {
        struct cell cell = table_nth(records->table, records->row, i);
        if (!is_digit(*cell.text) && (anywhere || i == 0 || columns_taken(columns, cell.column) ||
                                      cell.column == columns->of[ROLE_LENGTH] - 1)) {
            enum total_words words = words_total(cell.text);
            most = words > most ? words : most;
        }
    }
    return most;
}

static enum total_verdict judge_worded(const struct running_totals *totals,
                                       const struct row_values *values, enum total_words words)
{
    bool sums = values->length_nearly && (values->quantity_sums || !values->has_quantity);
    if (words == TOTAL_WORDS_ONLY) {
        bool certain =
            !values->has_length || sums || (values->quantity_sums && totals->all.rows > 1);
        return certain ? TOTAL : MAYBE_TOTAL;
    }
    if (!values->has_length) {
        return values->quantity_sums || !values->has_quantity ? TOTAL : NO_TOTAL;
    }
    if (sums && values->has_quantity &&
        (totals->all.rows > 1 || values->length > totals->all.length * 3 / 2)) {
        return TOTAL;
    }
    bool towers = totals->all.rows > 1 && values->length > totals->longest &&
                  values->quantity >= totals->section.quantity && values->has_quantity;
    return values->length_sums || values->quantity_sums || towers ? MAYBE_TOTAL : NO_TOTAL;
}

/* Whether the row lacks the label or the material that all before it have. */
static bool stands_out(const struct running_totals *totals, const struct records *records)
{
    return (totals->labelled == totals->all.rows && !*records_cell(records, ROLE_LABEL).text) ||
           (totals->with_material == totals->all.rows &&
            !*records_cell(records, ROLE_MATERIAL).text);
}

/* Revit ends a group with its name and its count, as in `W12X26: 3`. */
static bool ends_with_count(const struct records *records, int64_t count)
{
    const char *text = table_nth(records->table, records->row, 0).text;
    const char *colon = memrchr(text, ':', strnlen(text, 256));
    char *end = NULL;
    return colon && colon[1] == ' ' && count > 0 && strtoll(colon + 1, &end, 10) == count && !*end;
}

/* Small orders add up by chance, as in 100 x 1, 200 x 1, 300 x 2, so it takes more than that. */
static enum total_verdict judge_unworded(const struct running_totals *totals,
                                         const struct records *records,
                                         const struct row_values *values)
{
    bool last = records->row == records->last_row;
    bool has_column = records->columns.of[ROLE_QUANTITY] >= 0;
    bool formula = records_cell(records, ROLE_LENGTH).kind == CELL_SUM && totals->formulas == 0;
    int rows = last ? totals->listed.rows : totals->section.rows;
    if ((values->quantity_sums || !values->has_quantity) &&
        (values->length_nearly || !values->has_length) &&
        ends_with_count(records,
                        has_column ? (int64_t)totals->section.quantity : totals->section.rows)) {
        return TOTAL;
    }
    if (!values->has_length) {
        bool unnamed = !*records_cell(records, ROLE_LABEL).text;
        return values->quantity_sums && rows > 1 && unnamed ? TOTAL : NO_TOTAL;
    }
    if (!(has_column ? values->length_nearly : values->length_sums) ||
        (values->has_quantity && !values->quantity_sums)) {
        return formula && stands_out(totals, records) && rows > 1 ? MAYBE_TOTAL : NO_TOTAL;
    }
    bool several =
        rows > 1 || (values->length > totals->section.length * 3 / 2 && totals->section.rows == 1);
    if (!several) {
        return NO_TOTAL;
    }
    if (formula) {
        return TOTAL;
    }
    bool suspect = has_column && rows > 2 &&
                   (values->has_quantity ? values->length_sums : !records->wanted.stock);
    if (suspect || (stands_out(totals, records) && (last || has_column))) {
        return MAYBE_TOTAL;
    }
    if (values->quantity_sums && values->length_sums && rows > 1 &&
        !*records_cell(records, ROLE_LABEL).text && records->options->totals == TOTALS_AUTO) {
        notices_note(records->wanted.notices, TOPIC_POSSIBLE_TOTAL, records_line(records),
                     "this row is read like the others, though it is the sum of those above it");
    }
    return NO_TOTAL;
}

static void check_count(const struct running_totals *totals, const struct records *records,
                        const struct row_values *values)
{
    if (values->quantity > 0 && !values->quantity_sums && !totals->incomplete &&
        records->options->totals == TOTALS_AUTO && totals->section.rows > 0) {
        notices_note(records->wanted.notices, TOPIC_WRONG_TOTAL, records_line(records),
                     "the total is %s, but the quantities above it add up to %s",
                     decimal((wide)values->quantity * ANLCP_UNIT).text,
                     decimal(totals->section.quantity * ANLCP_UNIT).text);
    }
}

enum total_verdict totals_judge(const struct running_totals *totals, const struct records *records)
{
    struct row_values values = read_values(records);
    if (values.has_length && records->options->totals == TOTALS_KEEP) {
        return NO_TOTAL;
    }
    compare(&values, &totals->section);
    compare(&values, &totals->all);
    compare(&values, &totals->listed);
    /* Where a piece needs a quantity, a row with none is no piece. */
    bool uncounted = records->columns.of[ROLE_QUANTITY] >= 0 && !records->wanted.stock &&
                     !*records_cell(records, ROLE_QUANTITY).text;
    enum total_words words = find_words(records, uncounted || !values.has_length);
    if (uncounted && values.length_nearly &&
        (words != TOTAL_WORDS_NONE || stands_out(totals, records))) {
        return TOTAL;
    }
    if (uncounted && values.has_length && words != TOTAL_WORDS_NONE) {
        notices_note(
            records->wanted.notices, TOPIC_WRONG_TOTAL, records_line(records),
            "this row is passed over as a total, though the lengths above it do not add up to %s",
            text_quote(records_cell(records, ROLE_LENGTH).text).text);
        return TOTAL;
    }
    enum total_verdict verdict = words == TOTAL_WORDS_NONE
                                     ? judge_unworded(totals, records, &values)
                                     : judge_worded(totals, &values, words);
    if (verdict == TOTAL) {
        check_count(totals, records, &values);
    }
    return verdict;
}

static void add_to_sums(struct row_sums *sums, const struct row_values *values)
{
    sums->rows++;
    sums->quantity += min64(values->quantity, INT32_MAX);
    sums->length += values->length;
    sums->product += capped_mul(values->length, values->quantity);
}

void totals_add(struct running_totals *totals, const struct records *records)
{
    struct row_values values = read_values(records);
    add_to_sums(&totals->section, &values);
    add_to_sums(&totals->all, &values);
    add_to_sums(&totals->listed, &values);
    totals->longest = max64(totals->longest, values.length);
    totals->formulas += records_cell(records, ROLE_LENGTH).kind == CELL_SUM;
    totals->labelled += *records_cell(records, ROLE_LABEL).text != '\0';
    totals->with_material += *records_cell(records, ROLE_MATERIAL).text != '\0';
    totals->incomplete |= values.quantity == 0 || records->columns.variants_count ||
                          records->columns.of[ROLE_MEMBERS] >= 0;
}

void totals_leave_out(struct running_totals *totals, const struct records *records)
{
    struct row_values values = read_values(records);
    add_to_sums(&totals->listed, &values);
    totals->incomplete = true;
}
