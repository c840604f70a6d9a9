/* Which columns hold a row's least and most quantity. */
#include <math.h>

#include "io/read/columns/choice.h"
#include "io/read/columns/steps.h"

#define AMOUNT_SENSES                                                                              \
    (SENSE(QUANTITY) | SENSE(PIECES) | SENSE(COUNTED) | SENSE(ROLLS) | SENSE(NUMBER) |             \
     SENSE(WEIGHT) | SENSE(TON) | SENSE(PERCENT))
#define DIFFERENCE_SENSES (SENSE(UNDER) | SENSE(OVER) | SENSE(TOLERANCE))

bool range_is_relative(const struct table_column *column)
{
    return column->heading.senses & (DIFFERENCE_SENSES | SENSE(PERCENT)) ||
           column->content.percents > 0;
}

/* Min and Max alone may also be the limits of the length. */
static bool bounds_quantity(const struct table_columns *columns, int index, enum role role)
{
    int quantity = columns->of[ROLE_QUANTITY];
    int rows = 0;
    int near_length = 0;
    for (int row = columns->first; row < table_sample_end(columns->table, columns->first); row++) {
        double value = columns_value(columns, row, index);
        double length = columns_value(columns, row, columns->of[ROLE_LENGTH]);
        rows += value >= 0;
        near_length += value >= 0 && fabs(value - length) <= 0.1 * length;
    }
    const struct column_content *content = &columns->all[index].content;
    return 2 * near_length <= rows && (content->fractional == 0 || content->weights > 0) &&
           (role == ROLE_LEAST ? columns_mostly_larger(columns, quantity, index, 0.5)
                               : columns_mostly_larger(columns, index, quantity, 0.5));
}

static bool is_bound(const struct table_columns *columns, int index, enum role role)
{
    const struct table_column *column = &columns->all[index];
    senses said = column->heading.senses;
    senses lower = SENSE(LEAST) | SENSE(UNDER);
    senses upper = SENSE(MOST) | SENSE(OVER);
    senses own = role == ROLE_LEAST ? lower : upper;
    bool both = said & SENSE(TOLERANCE) && !(said & (lower | upper));
    senses allowed = own | AMOUNT_SENSES | SENSE(TOLERANCE) | SENSE(FILLER) | SENSE(EACH);
    bool free = column->role == ROLE_UNKNOWN || (both && column->role == ROLE_LEAST);
    if (!free || !(said & own || both) || said & ~allowed || column->heading.unknown ||
        column->heading.unit != UNIT_NONE || !column_is_numeric(column)) {
        return false;
    }
    const struct table_column *quantity = column_of(columns, ROLE_QUANTITY);
    if (said & SENSE(WEIGHT) && columns->of[ROLE_QUANTITY] >= 0 &&
        !(quantity->heading.senses & SENSE(WEIGHT)) && quantity->content.weights == 0) {
        return false;
    }
    return said & AMOUNT_SENSES || column->content.percents > 0 ||
           (!(said & DIFFERENCE_SENSES) && bounds_quantity(columns, index, role));
}

anlcp_code range_choose(struct table_columns *columns)
{
    /* packingsolver's COPIES_MIN is a rule of its own, and a row of several diameters has no one
     * quantity to bound. */
    bool foreign = column_of(columns, ROLE_LENGTH)->heading.letter == 'x';
    for (enum role role = ROLE_LEAST; role <= ROLE_MOST; role++) {
        if (choice_given(columns->wanted, role) || foreign || columns->variants_count) {
            continue;
        }
        struct column_list found = {0};
        for (int index = 0; index < columns->table->width; index++) {
            if (is_bound(columns, index, role)) {
                column_list_add(&found, index);
            }
        }
        if (found.count > 1) {
            return choice_refuse(columns, role, &found, true,
                                 role == ROLE_LEAST ? "several columns may be the least quantity"
                                                    : "several columns may be the most quantity");
        }
        columns_take(columns, found.count == 1 ? found.at[0] : -1, role);
    }
    return ANLCP_OK;
}
