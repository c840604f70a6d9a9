/* The values in a table's records. Which rows are records is the matter of sift.c. */
#include "io/read/records.h"

#include <inttypes.h>
#include <string.h>

#include "io/read/cell.h"
#include "model/limits.h"

struct cell records_cell(const struct records *records, enum role role)
{
    return table_at(records->table, records->row, records->columns.of[role]);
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
        measure->unit = records->columns.unit;
    }
    return fault;
}

enum measure_fault records_try_length(const struct records *records, anlcp_length *length)
{
    struct measure measure;
    enum measure_fault fault = written_length(records, &measure);
    return fault == MEASURE_OK ? measure_convert(measure, records->unit, length) : fault;
}

anlcp_code records_length(const struct records *records, anlcp_length *length)
{
    struct measure measure;
    enum measure_fault fault = records_try_length(records, length);
    const char *cause = fault != MEASURE_OK ? measure_fault_text(fault)
                        : *length == 0      ? "is zero"
                                            : NULL;
    if (!cause && (*length < records->bare_least || *length > records->bare_most) &&
        written_length(records, &measure) == MEASURE_OK && measure.unit == UNIT_NONE) {
        cause = "has no unit, while other lengths have; name it with --unit";
    }
    return cause ? cell_refuse(records->table, records->row, records_cell(records, ROLE_LENGTH),
                               "length", cause)
                 : ANLCP_OK;
}

static enum measure_fault count_by(struct cell cell, enum mark mark, int64_t *count)
{
    struct measure measure;
    enum measure_fault fault = cell_amount(cell, mark, &measure);
    return fault == MEASURE_OK ? measure_count(measure, count) : fault;
}

enum measure_fault records_try_quantity(const struct records *records, int64_t *quantity)
{
    struct cell cell = records_cell(records, ROLE_QUANTITY);
    enum measure_fault fault = count_by(cell, records->mark, quantity);
    /* 1,200 pieces are not 1.2, but 1,000 may well be 1. */
    enum mark other = records->likely_mark == MARK_POINT ? MARK_COMMA : MARK_POINT;
    if (fault == MEASURE_AMBIGUOUS && records->likely_mark != MARK_AUTO &&
        count_by(cell, other, quantity) == MEASURE_NOT_WHOLE) {
        return count_by(cell, records->likely_mark, quantity);
    }
    return fault;
}

anlcp_code records_quantity(const struct records *records, int64_t least, int64_t *quantity)
{
    struct cell cell = records_cell(records, ROLE_QUANTITY);
    enum measure_fault fault = records_try_quantity(records, quantity);
    if (fault == MEASURE_OK && *quantity > LIMIT_DEMAND) {
        return REFUSE_ROW(records->table, records->row,
                          "the quantity %s is past the limit of %" PRId64,
                          text_quote(cell.text).text, LIMIT_DEMAND);
    }
    if (fault != MEASURE_OK || *quantity < least) {
        return cell_refuse(records->table, records->row, cell, "quantity",
                           fault == MEASURE_OK ? "is zero" : measure_fault_text(fault));
    }
    return ANLCP_OK;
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
    enum { SPREAD = 20 };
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
            records->bare_most = max64(records->bare_most, capped_mul(length, SPREAD));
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
    const struct columns *columns = &records->columns;
    if (table->delimiter == ';' || columns->foreign) {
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
        bool quantity = cell_is_number(records_cell(records, ROLE_QUANTITY));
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
    *records = (struct records){
        .table = table, .options = options, .wanted = wanted, .unit = unit, .bare_most = INT64_MAX};
    struct columns *columns = &records->columns;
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
