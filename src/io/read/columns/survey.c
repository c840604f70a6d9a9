#include "io/read/columns/survey.h"

#include <stdlib.h>
#include <string.h>

#include "io/read/designation.h"

enum { COMPARED_BYTES = 256, WIDE_TABLE = 256, WIDE_SAMPLE = 8 };

static void add_number(struct column_content *content, struct cell cell)
{
    struct measure measure;
    int64_t count = 0;
    bool measured = cell_measure(cell, MARK_AUTO, &measure) == MEASURE_OK;
    content->numbers++;
    content->fractional += measured && measure_count(measure, &count) == MEASURE_NOT_WHOLE;
    content->serial = count == content->numbers && (content->serial || count == 1);
}

static void add_cell(struct column_content *content, struct cell cell)
{
    struct amount amount;
    bool is_amount = cell_quantity(cell, MARK_AUTO, &amount) != MEASURE_NOT_NUMBER;
    content->diameters += designation_diameter(cell.text) > 0;
    if (is_amount || cell_is_number(cell) || words_mean_unlimited(cell.text)) {
        add_number(content, cell);
        content->weights += is_amount && amount.weight_unit != WEIGHT_NONE;
        content->sections += designation_find(cell.text).size > 0;
        content->percents += is_amount && amount.percent;
    } else if (!cell_is_blank(cell)) {
        content->texts++;
        content->units += words_unit(cell.text) != UNIT_NONE;
        content->amount_units += words_mean_pieces(cell.text) ||
                                 words_weight_unit(cell.text) != WEIGHT_NONE ||
                                 words_value(cell.text, SENSE(TON));
        content->sections += designation_find(cell.text).size > 0;
    }
}

static void survey_row(struct table_columns *columns, int row, int sample)
{
    const struct table *table = columns->table;
    for (int i = 0; i < table->rows[row].count; i++) {
        struct cell cell = table_nth(table, row, i);
        struct column_content *content = &columns->all[cell.column].content;
        content->first = content->first ? content->first : cell.text;
        content->varies =
            content->varies || strncmp(content->first, cell.text, COMPARED_BYTES) != 0;
        bool note = table->rows[row].count == 1 && table->width > 1 && !cell_is_number(cell);
        if (content->numbers + content->texts < sample && !note) {
            add_cell(content, cell);
        }
    }
}

void columns_survey(struct table_columns *columns)
{
    const struct table *table = columns->table;
    int length = columns->of[ROLE_LENGTH];
    for (int column = 0; column < table->width; column++) {
        columns->all[column].content = (struct column_content){0};
    }
    for (int row = columns->first; row < table->row_count; row++) {
        if (length < 0 || cell_is_number(table_at(table, row, length)) ||
            cell_is_number(table_at(table, row, columns->of[ROLE_INCHES]))) {
            survey_row(columns, row, table->width > WIDE_TABLE ? WIDE_SAMPLE : TABLE_SAMPLE);
        }
    }
    for (int column = 0; column < table->width; column++) {
        columns->all[column].content.serial &= columns->all[column].content.numbers >= 3;
    }
}

const struct table_column *column_at(const struct table_columns *columns, int column)
{
    static const struct table_column blank = {
        .name = "", .heading.role = ROLE_UNKNOWN, .role = ROLE_UNKNOWN};
    return column >= 0 && column < columns->table->width ? &columns->all[column] : &blank;
}

const struct table_column *column_of(const struct table_columns *columns, enum role role)
{
    return column_at(columns, columns->of[role]);
}

bool column_is_numeric(const struct table_column *column)
{
    return column->content.numbers > 0 && column->content.numbers >= column->content.texts;
}

bool column_is_open(const struct table_column *column)
{
    return column->role == ROLE_UNKNOWN && column->content.first;
}

void column_list_add(struct column_list *list, int column)
{
    if (list->count < MOST_LISTED) {
        list->at[list->count++] = column;
    }
}

void columns_take(struct table_columns *columns, int column, enum role role)
{
    if (column < 0) {
        return;
    }
    columns->all[column].role = role;
    if (role < ROLE_COUNT && columns->of[role] < 0) {
        columns->of[role] = column;
    }
    if (role == ROLE_LABEL || role == ROLE_MATERIAL) {
        column_list_add(role == ROLE_LABEL ? &columns->labels : &columns->materials, column);
    }
}

bool columns_taken(const struct table_columns *columns, int column)
{
    return column_at(columns, column)->role < ROLE_COUNT;
}

long columns_line(const struct table_columns *columns)
{
    int row = columns->header >= 0 ? columns->header : columns->first;
    return columns->table->rows[row < columns->table->row_count ? row : 0].line;
}

double columns_value(const struct table_columns *columns, int row, int column)
{
    struct cell cell = table_at(columns->table, row, column);
    struct measure measure;
    enum measure_fault fault = cell_amount(cell, MARK_POINT, &measure);
    if (fault == MEASURE_OTHER_MARK) {
        fault = cell_amount(cell, MARK_COMMA, &measure);
    }
    return fault == MEASURE_OK ? (double)measure.numerator / (double)measure.denominator : -1;
}

double columns_millimetres(const struct table_columns *columns, int row, int column)
{
    struct measure measure;
    cell_measure(table_at(columns->table, row, column), MARK_AUTO, &measure);
    enum unit unit = measure.unit ? measure.unit : column_at(columns, column)->heading.unit;
    double value = columns_value(columns, row, column);
    return value < 0 || unit == UNIT_NONE
               ? -1
               : value * measure_unit_size(unit) / measure_unit_size(UNIT_MM);
}

bool columns_mostly_larger(const struct table_columns *columns, int first, int second, double share)
{
    int rows = 0;
    int larger = 0;
    for (int row = columns->first; row < table_sample_end(columns->table, columns->first); row++) {
        double a = columns_value(columns, row, first);
        double b = columns_value(columns, row, second);
        rows += a >= 0 && b >= 0;
        larger += b >= 0 && a >= b;
    }
    return larger >= share * rows;
}
