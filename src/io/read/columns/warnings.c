/* Signs that a table, though it can be read, does not mean what it is read as. Each gets a notice.
 */
#include <string.h>

#include "io/read/columns/choice.h"
#include "io/read/columns/steps.h"

/* The first column of numbers, other than the length, for one of the dimensions; or -1. */
static int find_dimension(const struct table_columns *columns, senses wanted)
{
    for (int index = 0; index < columns->table->width; index++) {
        const struct table_column *column = &columns->all[index];
        senses said = column->heading.senses;
        senses named = said & SENSE(THICKNESS) ? SENSE(THICKNESS) : length_dimension(column);
        if (named & wanted && index != columns->of[ROLE_LENGTH] && column_is_numeric(column) &&
            !(said & (SENSE(NOTE) | SENSE(TOTAL) | SENSE(STOCK)))) {
            return index;
        }
    }
    return -1;
}

static bool names_sheet(const struct table_columns *columns, int row)
{
    enum { SEARCHED_CELLS = 32 };
    for (int i = 0; i < columns->table->rows[row].count && i < SEARCHED_CELLS; i++) {
        struct cell cell = table_nth(columns->table, row, i);
        if (columns->all[cell.column].heading.senses &
                (SENSE(TYPE) | SENSE(GRADE) | SENSE(SECTION) | SENSE(STOCK)) &&
            words_include(cell.text, SENSE(SHEET))) {
            return true;
        }
    }
    return false;
}

/* Whether a part is broader than boards and flats come. With no unit named, it must be so in
 * millimetres, or else be thin enough to be in inches. */
static bool is_broad(const struct table_columns *columns, int row, int across, int thickness)
{
    enum { BROADEST_MM = 320, BROADEST_INCHES = 13 };
    double millimetres = columns_millimetres(columns, row, across);
    double width = columns_value(columns, row, across);
    double thick = columns_value(columns, row, thickness);
    if (millimetres >= 0) {
        return millimetres > BROADEST_MM;
    }
    return width > BROADEST_MM || (width > BROADEST_INCHES && thick > 0 && thick <= 1);
}

/* A slitter's rolls have a length too, and a deep beam a height beside its width. */
static void warn_of_sheets(const struct table_columns *columns)
{
    int length = columns->of[ROLE_LENGTH];
    senses cut = length_dimension(&columns->all[length]);
    int across = find_dimension(columns, SENSE(WIDTH));
    across = across < 0 && cut == SENSE(WIDTH) ? find_dimension(columns, SENSE(HEIGHT)) : across;
    bool framed = across >= 0 && cut & (SENSE(WIDTH) | SENSE(HEIGHT)) &&
                  length_dimension(&columns->all[across]) != cut;
    bool slit = cut == SENSE(WIDTH) && !framed;
    across = slit ? find_dimension(columns, SENSE(LENGTH)) : across;
    int thickness = find_dimension(columns, SENSE(THICKNESS) | SENSE(HEIGHT));
    for (int row = columns->first; across >= 0 && row < columns->table->row_count; row++) {
        if (columns_value(columns, row, length) > 0 && columns_value(columns, row, across) > 0 &&
            (framed || (!slit && is_broad(columns, row, across, thickness)) ||
             names_sheet(columns, row))) {
            notices_note(columns->wanted.notices, TOPIC_SHEET_GOODS, columns->table->rows[row].line,
                         "this part of %s by %s seems to be a panel, but the plan cuts along %s "
                         "alone, as from a bar or a strip: it is no layout for sheets",
                         text_quote(table_at(columns->table, row, length).text).text,
                         text_quote(table_at(columns->table, row, across).text).text,
                         choice_name(columns, length).text);
        }
    }
}

/* Whether a column is the length with a little added, as a rough length is to a finished one. */
static bool has_allowance(const struct table_columns *columns, int index)
{
    bool longer = false;
    for (int row = columns->first; row < table_sample_end(columns->table, columns->first); row++) {
        double rough = columns_value(columns, row, index);
        double finished = columns_value(columns, row, columns->of[ROLE_LENGTH]);
        if (rough > 0 && finished > 0 && (rough < finished || rough > 1.5 * finished)) {
            return false;
        }
        longer |= finished > 0 && rough > finished;
    }
    return longer;
}

static void warn_of_allowance(struct table_columns *columns)
{
    if (choice_given(columns->wanted, ROLE_LENGTH) ||
        column_of(columns, ROLE_LENGTH)->heading.senses & SENSE(CUT)) {
        return;
    }
    for (int index = 0; index < columns->table->width; index++) {
        const struct table_column *column = &columns->all[index];
        senses said = column->heading.senses;
        if (column_is_open(column) && column->content.varies && said & SENSE(LENGTH) &&
            !(said & (SENSE(TOTAL) | SENSE(MOST))) && has_allowance(columns, index)) {
            notices_note(columns->wanted.notices, TOPIC_LONGER_LENGTH, columns_line(columns),
                         "%s is taken as the length to cut, with no allowance; --length-column %d "
                         "cuts to %s, which is longer",
                         choice_name(columns, columns->of[ROLE_LENGTH]).text, index + 1,
                         choice_name(columns, index).text);
            columns_take(columns, index, ROLE_OTHER);
            return;
        }
    }
}

/* A row whose code stands above it with another length, as a piece's own code never does; or -1. */
static int find_shared_code(const struct table_columns *columns, int index)
{
    enum { COMPARED_BYTES = 64 };
    int length = columns->of[ROLE_LENGTH];
    for (int row = columns->first; row < table_sample_end(columns->table, columns->first); row++) {
        const char *code = table_at(columns->table, row, index).text;
        double own = columns_value(columns, row, length);
        for (int above = columns->first; *code && own > 0 && above < row; above++) {
            if (strncmp(code, table_at(columns->table, above, index).text, COMPARED_BYTES) != 0) {
                continue;
            }
            double other = columns_value(columns, above, length);
            if (other > 0 && other != own) {
                return row;
            }
        }
    }
    return -1;
}

/* Window makers name a profile by its article number alone. */
static void warn_of_articles(const struct table_columns *columns)
{
    enum { MOST_SEARCHED = 4 };
    if (columns->materials.count > 0 || columns->described >= 0 || columns->variants.count > 0 ||
        choice_given(columns->wanted, ROLE_MATERIAL)) {
        return;
    }
    for (int index = 0, searched = 0; index < columns->table->width && searched < MOST_SEARCHED;
         index++) {
        const struct table_column *column = &columns->all[index];
        if (column->heading.role != ROLE_LABEL || !column->content.varies ||
            !strpbrk(column->content.first, DIGITS) ||
            !words_include(column->name, SENSE(ARTICLE))) {
            continue;
        }
        searched++;
        int row = find_shared_code(columns, index);
        if (row >= 0) {
            notices_note(columns->wanted.notices, TOPIC_SECTIONS_MIXED,
                         columns->table->rows[row].line,
                         "%s may name profiles, since %s comes in several lengths, but all rows "
                         "are taken as one material; --material-column %d keeps them apart",
                         choice_name(columns, index).text,
                         text_quote(table_at(columns->table, row, index).text).text, index + 1);
            return;
        }
    }
}

/* A list that was once a plan has a row for what is left of each bar. */
static void warn_of_leftovers(const struct table_columns *columns)
{
    enum { SEARCHED_CELLS = 32 };
    const struct table *table = columns->table;
    for (int row = columns->first; row < table_sample_end(table, columns->first); row++) {
        for (int i = 0; i < table->rows[row].count && i < SEARCHED_CELLS; i++) {
            struct cell cell = table_nth(table, row, i);
            const struct table_column *column = &columns->all[cell.column];
            bool names =
                column->heading.role == ROLE_LABEL || column->heading.senses == SENSE(TYPE);
            if (names && column->role != ROLE_SWITCH && words_value(cell.text, SENSE(LEFTOVER)) &&
                columns_value(columns, row, columns->of[ROLE_LENGTH]) > 0) {
                notices_note(
                    columns->wanted.notices, TOPIC_LEFTOVER, table->rows[row].line,
                    "the row %s is cut like any other; remove it if it is what was left over",
                    text_quote(cell.text).text);
                break;
            }
        }
    }
}

void warnings_give(struct table_columns *columns)
{
    if (!columns->wanted.stock && columns->wanted.notices) {
        warn_of_sheets(columns);
        warn_of_allowance(columns);
        warn_of_leftovers(columns);
        if (columns->wanted.notices->of[TOPIC_SECTIONS_MIXED].count == 0) {
            warn_of_articles(columns);
        }
    }
}
