/* The values in a table's records. Which rows are records is the matter of sift.c. */
#include "io/read/rows/records.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "io/read/columns/columns.h"
#include "model/limits.h"

static bool is_nothing(struct cell cell)
{
    struct measure measure;
    return cell_is_blank(cell) ||
           (cell_measure(cell, MARK_AUTO, &measure) == MEASURE_OK && measure.numerator == 0);
}

int records_next_variant(const struct records *records, int after)
{
    const struct column_list *variants = &records->columns.variants;
    for (int i = after + 1; i < variants->count; i++) {
        if (!is_nothing(table_at(records->table, records->row, variants->at[i]))) {
            return i;
        }
    }
    return -1;
}

struct cell records_cell(const struct records *records, enum role role)
{
    const struct table_columns *columns = &records->columns;
    int column = columns->of[role];
    if (role == ROLE_QUANTITY && columns->variants_count) {
        int variant = records->variant >= 0 ? records->variant : records_next_variant(records, -1);
        column = variant < 0 ? column : columns->variants.at[variant];
    }
    struct cell cell = table_at(records->table, records->row, column);
    if (role == ROLE_LENGTH && columns->of[ROLE_INCHES] >= 0 && cell_is_blank(cell) &&
        !cell_is_blank(table_at(records->table, records->row, columns->of[ROLE_INCHES]))) {
        cell.text = "0";
    }
    return cell;
}

long records_line(const struct records *records)
{
    return records->table->rows[records->row].line;
}

/* Makes inches of the whole feet in `measure`, and adds those of their own column. */
static enum measure_fault add_inches(const struct records *records, struct measure *measure)
{
    struct cell cell = records_cell(records, ROLE_INCHES);
    struct measure inches = {0, 1, UNIT_NONE};
    enum measure_fault fault =
        cell_is_blank(cell) ? MEASURE_OK : cell_measure(cell, records->mark, &inches);
    if (fault != MEASURE_OK) {
        return fault;
    }
    if (measure->unit != UNIT_FOOT || (inches.unit != UNIT_NONE && inches.unit != UNIT_INCH)) {
        return MEASURE_NOT_NUMBER;
    }
    return measure_add_inches(measure, inches);
}

/* The length as written, with the unit that its cell, its row or its header names. */
static enum measure_fault written_length(const struct records *records, struct measure *measure)
{
    enum measure_fault fault =
        cell_measure(records_cell(records, ROLE_LENGTH), records->mark, measure);
    if (measure->unit == UNIT_NONE && records->columns.of[ROLE_UNIT] >= 0) {
        measure->unit = words_unit(records_cell(records, ROLE_UNIT).text);
    }
    if (measure->unit == UNIT_NONE) {
        measure->unit = column_of(&records->columns, ROLE_LENGTH)->heading.unit;
    }
    bool in_two = fault == MEASURE_OK && records->columns.of[ROLE_INCHES] >= 0;
    return in_two ? add_inches(records, measure) : fault;
}

static void ask_unit(const struct records *records, struct cell cell)
{
    static const char *const units[][2] = {{"mm", "Millimetres"},
                                           {"cm", "Centimetres"},
                                           {"m", "Metres"},
                                           {"in", "Inches"},
                                           {"ft", "Feet"}};
    doubt_ask(records->wanted.doubt,
              "Some lengths have a unit and some have none (see %s on line %ld). Which unit are "
              "those without one in?",
              text_quote(cell.text).text, records_line(records));
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        doubt_offer(records->wanted.doubt, "unit", units[i][0], "%s", units[i][1]);
    }
}

anlcp_code records_refuse(const struct records *records, struct cell cell, const char *what,
                          enum measure_fault fault)
{
    anlcp_doubt *doubt = records->wanted.doubt;
    if (fault == MEASURE_AMBIGUOUS || fault == MEASURE_OTHER_MARK) {
        doubt_ask(doubt, "Which is the decimal mark in %s on line %ld?", text_quote(cell.text).text,
                  records_line(records));
        doubt_offer(doubt, "decimal", "point", "The point: 1,200 is twelve hundred");
        doubt_offer(doubt, "decimal", "comma", "The comma: 1.200 is twelve hundred");
    } else if (fault == MEASURE_NEEDS_UNIT) {
        ask_unit(records, cell);
    }
    return cell_refuse(records->table, records->row, cell, what, measure_fault_text(fault));
}

/* A length that a program has computed, such as 1000 / 3, comes with all the digits of a double.
 * It is cut to six decimals, so that three of those still fit into 1000. */
static bool cut_decimals(struct measure *measure)
{
    enum { KEPT = 1000000 };
    const wide computed = 100000000000; /* twelve digits */
    if (measure->denominator <= ANLCP_UNIT || measure->denominator % KEPT != 0 ||
        measure->numerator < computed) {
        return false;
    }
    measure->numerator /= measure->denominator / KEPT;
    measure->denominator = KEPT;
    return true;
}

enum measure_fault records_try_length(const struct records *records, anlcp_length *length)
{
    struct measure measure;
    enum measure_fault fault = written_length(records, &measure);
    cut_decimals(&measure);
    return fault == MEASURE_OK ? measure_convert(measure, records->unit, length) : fault;
}

anlcp_code records_length(const struct records *records, anlcp_length *length)
{
    struct measure measure;
    struct cell cell = records_cell(records, ROLE_LENGTH);
    enum measure_fault fault = records_try_length(records, length);
    if (fault != MEASURE_OK) {
        bool in_inches = records->columns.of[ROLE_INCHES] >= 0 &&
                         cell_measure(cell, records->mark, &measure) == MEASURE_OK &&
                         !cell_is_blank(records_cell(records, ROLE_INCHES));
        return records_refuse(records, in_inches ? records_cell(records, ROLE_INCHES) : cell,
                              "length", fault);
    }
    if (*length == 0) {
        return cell_refuse(records->table, records->row, cell, "length", "is zero");
    }
    written_length(records, &measure);
    if (cut_decimals(&measure)) {
        notices_note(records->wanted.notices, TOPIC_ROUNDED, records_line(records),
                     "the length %s is cut to six decimals", text_quote(cell.text).text);
    }
    if ((*length < records->bare_least || *length > records->bare_most) &&
        measure.unit == UNIT_NONE) {
        ask_unit(records, cell);
        return cell_refuse(records->table, records->row, cell, "length",
                           "has no unit, while other lengths have; name it with --unit");
    }
    return ANLCP_OK;
}

struct typed_length records_typed(const struct records *records)
{
    struct typed_length typed = {"", NOTATION_DECIMAL};
    struct cell cell = records_cell(records, ROLE_LENGTH);
    struct measure own;
    struct measure written;
    cell_measure(cell, records->mark, &own);
    written_length(records, &written);
    const char *text = cell.text + strspn(cell.text, "~ ");
    bool feet = measure_is_in_feet(text);
    bool fraction = measure_has_fraction(text);
    if (records->columns.of[ROLE_INCHES] >= 0) {
        struct cell inches = records_cell(records, ROLE_INCHES);
        const char *rest = cell_is_blank(inches) ? "0" : inches.text;
        snprintf(typed.text, sizeof typed.text, "%.*s' %.40s%s", (int)strspn(text, DIGITS), text,
                 rest,
                 cell_measure(inches, records->mark, &own) == MEASURE_OK && own.unit ? "" : "\"");
        feet = true;
    } else if (feet || fraction || own.unit == UNIT_INCH ||
               (own.unit != UNIT_NONE && own.unit != records->unit)) {
        /* A bare fraction in another unit than the order's would be misread without that unit. */
        bool plain =
            own.unit != UNIT_NONE || written.unit == UNIT_NONE || written.unit == records->unit;
        text_copy_start(typed.text, plain ? text : "", sizeof typed.text - 1);
    }
    bool imperial = records->unit == UNIT_INCH || records->unit == UNIT_FOOT;
    if (feet && imperial) {
        typed.notation = NOTATION_FEET_AND_INCHES;
    } else if (fraction && (records->unit == UNIT_INCH || records->unit == UNIT_NONE)) {
        typed.notation = NOTATION_FRACTIONS;
    }
    return typed;
}

static enum measure_fault count_by(struct cell cell, enum mark mark, int64_t *count)
{
    struct measure measure;
    enum measure_fault fault = cell_amount(cell, mark, &measure);
    return fault == MEASURE_OK ? measure_count(measure, count) : fault;
}

enum measure_fault records_try_count(const struct records *records, struct cell cell,
                                     int64_t *count)
{
    enum measure_fault fault = count_by(cell, records->mark, count);
    /* 1,200 pieces are not 1.2, but 1,000 may well be 1. */
    enum mark other = records->likely_mark == MARK_POINT ? MARK_COMMA : MARK_POINT;
    if (fault == MEASURE_AMBIGUOUS && records->likely_mark != MARK_AUTO &&
        count_by(cell, other, count) == MEASURE_NOT_WHOLE) {
        return count_by(cell, records->likely_mark, count);
    }
    return fault;
}

anlcp_code records_count(const struct records *records, struct cell cell, const char *what,
                         int64_t *count)
{
    enum measure_fault fault = records_try_count(records, cell, count);
    if (fault == MEASURE_OK && *count > LIMIT_DEMAND) {
        return REFUSE_ROW(records->table, records->row, "the %s %s is past the limit of %" PRId64,
                          what, text_quote(cell.text).text, LIMIT_DEMAND);
    }
    return fault == MEASURE_OK ? ANLCP_OK : records_refuse(records, cell, what, fault);
}

bool records_has_quantity(const struct records *records)
{
    struct cell cell = records_cell(records, ROLE_QUANTITY);
    struct amount amount;
    return *cell.text &&
           (cell_is_number(cell) || cell_quantity(cell, MARK_AUTO, &amount) != MEASURE_NOT_NUMBER);
}

/* The finest of a set of units. Metric and imperial lengths are all exact in millimetres. */
static enum unit finest(unsigned units)
{
    unsigned imperial = 1U << UNIT_INCH | 1U << UNIT_FOOT;
    if (units & imperial && units & ~imperial) {
        return UNIT_MM;
    }
    return units ? (enum unit)__builtin_ctz(units) : UNIT_NONE;
}

/* A bare number among lengths in millimetres, or in inches, is taken for one more of those if it is
 * of their size. Among any others its unit is in doubt. */
static void bound_bare_numbers(struct records *records, unsigned units)
{
    enum { SPREAD = 20, LONGEST_INCHES = 60 * 12 };
    records->bare_least = LIMIT_LENGTH;
    records->bare_most = 0;
    if (units != 1U << UNIT_MM && records->unit != UNIT_INCH) {
        return;
    }
    for (records->row = records->columns.first; records->row <= records->last_row; records->row++) {
        struct measure measure;
        anlcp_length length = 0;
        if (written_length(records, &measure) == MEASURE_OK && measure.unit != UNIT_NONE &&
            measure_convert(measure, records->unit, &length) == MEASURE_OK) {
            records->bare_least = min64(records->bare_least, length / SPREAD);
            anlcp_length most = capped_mul(length, SPREAD);
            if (records->unit == UNIT_INCH) { /* 1500 beside 157 in is likelier in millimetres */
                most = min64(most, max64(2 * length, LONGEST_INCHES * ANLCP_UNIT));
            }
            records->bare_most = max64(records->bare_most, most);
        }
    }
}

static void find_unit(struct records *records)
{
    unsigned units = 0;
    for (records->row = records->columns.first; records->row <= records->last_row; records->row++) {
        struct measure measure;
        if (written_length(records, &measure) == MEASURE_OK && measure.unit != UNIT_NONE &&
            (records->columns.of[ROLE_QUANTITY] < 0 ||
             *records_cell(records, ROLE_QUANTITY).text)) {
            units |= 1U << measure.unit;
        }
    }
    records->unit = finest(units);
    if (units) {
        bound_bare_numbers(records, units);
    }
}

static void find_mark(struct records *records)
{
    const struct table *table = records->table;
    const struct table_columns *columns = &records->columns;
    if (table->delimiter == ';' || column_of(columns, ROLE_LENGTH)->heading.foreign) {
        records->likely_mark = MARK_COMMA;
    } else if (table->delimiter == ',' || columns->header >= 0) {
        records->likely_mark = MARK_POINT;
    }
    int read[] = {columns->of[ROLE_LENGTH], columns->of[ROLE_QUANTITY], columns->of[ROLE_COST]};
    records->mark = records->options->decimal;
    if (records->mark == MARK_AUTO) {
        records->mark = table_mark(table, columns->first, read, 3, records->likely_mark);
    }
}

/* Rows above the header are passed over, so none of them may look like a record. */
static anlcp_code measure_extent(struct records *records)
{
    const struct table *table = records->table;
    records->last_row = -1;
    records->narrowest = TABLE_COLUMNS;
    for (records->row = 0; records->row < table->row_count; records->row++) {
        bool length = cell_is_number(records_cell(records, ROLE_LENGTH));
        bool quantity = records_has_quantity(records);
        if (records->row < records->columns.header && length && quantity) {
            return REFUSE_ROW(table, records->row,
                              "this row looks like data, but the header is below it, on line %ld",
                              table->rows[records->columns.header].line);
        }
        if (records->row >= records->columns.first && length) {
            records->narrowest = (int)min64(records->narrowest, table->rows[records->row].width);
        }
        records->last_row = length || quantity ? records->row : records->last_row;
    }
    return ANLCP_OK;
}

/* packingsolver's files may hold rules that a plan from here would break. */
static anlcp_code check_foreign_rules(const struct records *records)
{
    static const char rules[] = "NESTING_LENGTH MAXIMUM_STACKABILITY MAXIMUM_WEIGHT "
                                "MAXIMUM_WEIGHT_AFTER COPIES_MIN";
    const struct table *table = records->table;
    int header = records->columns.header;
    for (int row = header + 1; row < table->row_count; row++) {
        for (int i = 0; i < table->rows[row].count; i++) {
            struct cell cell = table_nth(table, row, i);
            const char *name = table_at(table, header, cell.column).text;
            struct measure value;
            if (text_listed(rules, name, strnlen(name, sizeof rules)) &&
                cell_measure(cell, MARK_POINT, &value) == MEASURE_OK && value.numerator > 0 &&
                value.numerator / value.denominator < LIMIT_DEMAND) {
                return REFUSE_ROW(table, row,
                                  "packingsolver's rule %s is not supported; remove its column to "
                                  "plan without it",
                                  name);
            }
        }
    }
    return ANLCP_OK;
}

anlcp_code records_open(struct records *records, const struct table *table,
                        const struct read_options *options, struct wanted wanted, enum unit unit)
{
    *records = (struct records){.table = table,
                                .options = options,
                                .wanted = wanted,
                                .unit = unit,
                                .bare_most = INT64_MAX,
                                .variant = -1};
    struct table_columns *columns = &records->columns;
    anlcp_code code = columns_find(columns, table, wanted);
    if (code == ANLCP_OK) {
        code = measure_extent(records);
    }
    if (code != ANLCP_OK) {
        return code;
    }
    find_mark(records);
    if (unit == UNIT_NONE && !wanted.stock) {
        find_unit(records);
    }
    records->row = columns->first - 1;
    records->packingsolver =
        columns->header >= 0 &&
        strcmp(table_at(table, columns->header, columns->of[ROLE_LENGTH]).text, "X") == 0;
    return records->packingsolver ? check_foreign_rules(records) : ANLCP_OK;
}
