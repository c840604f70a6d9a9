/* Which column holds the length to cut. A saw cuts the length and a slitter the width, so between
 * the two only the rest of the table, or the user, can decide. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "io/read/columns/choice.h"
#include "io/read/columns/steps.h"

senses length_dimension(const struct table_column *column)
{
    senses named = column->heading.senses & DIMENSION_SENSES;
    if (named & SENSE(HEIGHT) && !(named & (SENSE(LENGTH) | SENSE(WIDTH)))) {
        return SENSE(HEIGHT);
    }
    if (named) {
        return named & -named;
    }
    switch (column->heading.letter) {
    case 'l':
        return SENSE(LENGTH);
    case 'w':
        return SENSE(WIDTH);
    case 'h':
        return SENSE(HEIGHT);
    case 't':
        return SENSE(THICKNESS);
    default:
        return column->heading.role == ROLE_LENGTH && column->heading.senses & SENSE(CUT)
                   ? SENSE(LENGTH)
                   : 0;
    }
}

/* Whether a column holds the inches that are left over from the whole feet before it. */
static bool holds_inches(const struct table_columns *columns, int index)
{
    const struct table_column *feet = column_at(columns, index - 1);
    const struct table_column *inches = column_at(columns, index);
    senses named = inches->heading.senses & (DIMENSION_SENSES | MATERIAL_SENSES);
    if (feet->heading.unit != UNIT_FOOT || inches->heading.unit != UNIT_INCH ||
        inches->heading.role != ROLE_LENGTH || inches->role != ROLE_UNKNOWN ||
        named & ~feet->heading.senses || feet->content.fractional > 0) {
        return false;
    }
    int larger = 0;
    int rows = 0;
    for (int row = columns->first; row < table_sample_end(columns->table, columns->first); row++) {
        double value = columns_value(columns, row, index);
        rows += value >= 0;
        larger += value >= 12 && value == 12 * columns_value(columns, row, index - 1);
    }
    return 2 * larger <= rows; /* else it is the same length again */
}

static int score(const struct table_column *column)
{
    return 2 * (int)column->heading.rank +
           (column->heading.rank > RANK_WEAK && column->heading.senses & SENSE(CUT));
}

/* Lengths in a notation that is not known are to be refused, and not replaced by a bar's size. */
static bool has_figures(const struct table_column *column)
{
    return column_is_numeric(column) ||
           (column->heading.senses == SENSE(LENGTH) && column->heading.rank == RANK_EXACT &&
            column->content.first && is_digit(*column->content.first));
}

/* One length for all rows, and longer than another that varies, is that of the stock. */
static bool is_stock_beside(const struct table_columns *columns, int index, int other)
{
    const struct table_column *bar = &columns->all[index];
    const struct table_column *piece = &columns->all[other];
    return !columns->wanted.stock && !bar->content.varies && piece->content.varies &&
           column_is_numeric(bar) && column_is_numeric(piece) && score(bar) == score(piece) &&
           bar->heading.unit == piece->heading.unit &&
           length_dimension(bar) == length_dimension(piece) &&
           columns_mostly_larger(columns, index, other, 1);
}

static bool is_outdone(const struct table_column *column, const struct table_column *other)
{
    if (has_figures(column) != has_figures(other)) {
        return has_figures(other);
    }
    if ((column->heading.senses ^ other->heading.senses) & SENSE(NOTE)) { /* Edge length */
        return column->heading.senses & SENSE(NOTE) && other->heading.rank > RANK_WEAK;
    }
    senses own = length_dimension(column);
    senses others = length_dimension(other);
    if (column->heading.rank == RANK_WEAK && own != SENSE(LENGTH)) {
        return other->heading.rank > RANK_WEAK;
    }
    return own == others && score(other) > score(column);
}

/* The columns headed as a length, less those that another is plainly better than. */
static struct column_list contenders(const struct table_columns *columns)
{
    struct column_list named = {0};
    struct column_list kept = {0};
    for (int index = 0; index < columns->table->width; index++) {
        const struct table_column *column = &columns->all[index];
        if (column->heading.role == ROLE_LENGTH && column->role == ROLE_UNKNOWN &&
            !holds_inches(columns, index)) {
            column_list_add(&named, index);
        }
    }
    for (int i = 0; i < named.count; i++) {
        bool outdone = false;
        for (int j = 0; j < named.count; j++) {
            outdone |= is_outdone(&columns->all[named.at[i]], &columns->all[named.at[j]]) ||
                       is_stock_beside(columns, named.at[i], named.at[j]);
        }
        if (!outdone) {
            column_list_add(&kept, named.at[i]);
        }
    }
    return kept;
}

static int distinct_values(const struct table_columns *columns, int column)
{
    double seen[TABLE_SAMPLE] = {0};
    int count = 0;
    for (int row = columns->first; row < table_sample_end(columns->table, columns->first); row++) {
        int i = 0;
        seen[count] = columns_value(columns, row, column);
        while (seen[i] != seen[count]) {
            i++;
        }
        count += i == count && seen[i] > 0;
    }
    return count;
}

/* Whether the table is one of bars or boards, with `length` beside the sizes of their section. */
static bool is_sawn(const struct table_columns *columns, int length,
                    const struct column_list *rivals)
{
    senses said = 0;
    for (int index = 0; index < columns->table->width; index++) {
        const struct table_column *column = &columns->all[index];
        said |= column->heading.senses | length_dimension(column);
        said |= column->heading.role == ROLE_QUANTITY && column->heading.senses & SENSE(WEIGHT)
                    ? SENSE(ROLLS)
                    : 0;
    }
    bool has_section =
        said & (SENSE(THICKNESS) | SENSE(SECTION)) || (said & SENSE(WIDTH) && said & SENSE(HEIGHT));
    bool sawn = !(said & SENSE(ROLLS)) && !columns->wanted.stock_weight;
    for (int i = 0; i < rivals->count && sawn; i++) {
        int index = rivals->at[i];
        const struct table_column *rival = &columns->all[index];
        senses dimension = length_dimension(rival);
        enum unit unit = columns->all[length].heading.unit;
        sawn =
            index == length ||
            (dimension && dimension != SENSE(LENGTH) && (dimension == SENSE(SIZE) || has_section) &&
             (rival->heading.unit == unit || rival->heading.unit == UNIT_NONE) &&
             columns_mostly_larger(columns, length, index, 0.75) &&
             distinct_values(columns, length) >= distinct_values(columns, index));
    }
    return sawn;
}

/* Whether two columns give the same lengths, as `42` under `Inches` and `3' 6"` do. */
static bool are_twins(const struct table_columns *columns, int first, int second)
{
    int rows = 0;
    for (int row = columns->first; row < table_sample_end(columns->table, columns->first); row++) {
        double a = columns_millimetres(columns, row, first);
        double b = columns_millimetres(columns, row, second);
        if (fabs(a - b) > 1e-6) {
            return false;
        }
        rows += a > 0;
    }
    return rows > 0 &&
           length_dimension(&columns->all[first]) == length_dimension(&columns->all[second]);
}

static anlcp_code settle(struct table_columns *columns, const struct column_list *rivals)
{
    if (rivals->count == 2 && are_twins(columns, rivals->at[0], rivals->at[1])) {
        columns_take(columns, rivals->at[0], ROLE_LENGTH);
        columns_take(columns, rivals->at[1], ROLE_OTHER);
        return ANLCP_OK;
    }
    for (int i = 0; i < rivals->count; i++) {
        int index = rivals->at[i];
        if (length_dimension(&columns->all[index]) == SENSE(LENGTH) &&
            is_sawn(columns, index, rivals)) {
            columns_take(columns, index, ROLE_LENGTH);
            bool plain = rivals->count == 2 && columns->all[index].heading.rank > RANK_WEAK &&
                         length_dimension(&columns->all[rivals->at[i == 0]]) == SENSE(SIZE);
            notices_note(
                plain ? NULL : columns->wanted.notices, TOPIC_CHOSEN_LENGTH, columns_line(columns),
                "%s is taken as the length to cut, and not %s; --%s chooses another",
                choice_name(columns, index).text, choice_name(columns, rivals->at[i == 0]).text,
                choice_option(columns->wanted, ROLE_LENGTH));
            return ANLCP_OK;
        }
    }
    return choice_refuse(columns, ROLE_LENGTH, rivals, false, "several columns may be the length");
}

/* "Stock" alone is a count beside a length, but the length beside a count. */
static anlcp_code take_unnamed(struct table_columns *columns)
{
    struct column_list numeric = {0};
    for (int index = 0; index < columns->table->width; index++) {
        const struct table_column *column = &columns->all[index];
        if (columns->wanted.stock && column->role == ROLE_UNKNOWN &&
            words_equal(column->name, "stock")) {
            columns_take(columns, index, ROLE_LENGTH);
            return ANLCP_OK;
        }
        if (column_is_open(column) && column_is_numeric(column)) {
            column_list_add(&numeric, index);
        }
    }
    char cause[160];
    snprintf(cause, sizeof cause,
             "no column is named as the length in the header that starts with %s",
             text_quote(table_nth(columns->table, columns->header, 0).text).text);
    return choice_refuse(columns, ROLE_LENGTH, &numeric, false, cause);
}

anlcp_code length_choose(struct table_columns *columns)
{
    anlcp_code code = ANLCP_OK;
    if (columns->of[ROLE_LENGTH] < 0) {
        struct column_list rivals = contenders(columns);
        if (rivals.count == 1) {
            columns_take(columns, rivals.at[0], ROLE_LENGTH);
        } else {
            code = rivals.count == 0 ? take_unnamed(columns) : settle(columns, &rivals);
        }
    }
    if (code == ANLCP_OK && holds_inches(columns, columns->of[ROLE_LENGTH] + 1)) {
        columns_take(columns, columns->of[ROLE_LENGTH] + 1, ROLE_INCHES);
    }
    return code;
}
