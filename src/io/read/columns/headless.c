/* Telling the columns of a table that has no header by what they hold. */
#include "io/read/columns/choice.h"
#include "io/read/columns/steps.h"

enum { KEPT = 4 };

/* The columns that no option has claimed. */
struct survey {
    int numeric[KEPT];
    bool fractional[KEPT];
    int count;
    int label;
    bool mixed; /* the labels hold numbers too */
};

static struct survey survey_columns(const struct table_columns *columns, const struct table *table)
{
    struct survey survey = {.label = -1};
    for (int column = 0; column < table->width && survey.count < KEPT; column++) {
        if (columns_taken(columns, column)) {
            continue;
        }
        struct column_content content = columns->all[column].content;
        if (content.numbers > 0 && content.numbers >= content.texts) {
            survey.fractional[survey.count] = content.fractional > 0;
            survey.numeric[survey.count++] = column;
        } else if (content.texts > content.units + content.amount_units && survey.label < 0) {
            survey.label = column;
            survey.mixed = content.numbers > 0;
        }
    }
    return survey;
}

/* Whether the first column's number is the larger in most rows. */
static bool mostly_larger(const struct table *table, int first_row, int first, int second)
{
    int balance = 0;
    for (int row = first_row; row < table_sample_end(table, first_row); row++) {
        struct measure a;
        struct measure b;
        if (cell_amount(table_at(table, row, first), MARK_POINT, &a) == MEASURE_OK &&
            cell_amount(table_at(table, row, second), MARK_POINT, &b) == MEASURE_OK) {
            balance += a.numerator / a.denominator > b.numerator / b.denominator ? 1 : -1;
        }
    }
    return balance >= 0;
}

/* The index in the survey of the length's column, or -1 if it is in doubt. */
static int pick_length(const struct survey *survey, const struct table *table, int first_row,
                       bool stock)
{
    if (survey->count == 1 || (survey->fractional[0] && (stock || !survey->fractional[1]))) {
        return 0;
    }
    if (survey->fractional[1] && !stock) {
        return survey->fractional[0] ? -1 : 1;
    }
    return mostly_larger(table, first_row, survey->numeric[0], survey->numeric[1]) ? 0 : -1;
}

/* Asks for the length first, and then for what else is open. */
static anlcp_code refuse_doubt(const struct table_columns *columns)
{
    struct column_list numeric = {0};
    for (int column = 0; column < columns->table->width; column++) {
        if (!columns_taken(columns, column) && columns->all[column].content.numbers > 0) {
            column_list_add(&numeric, column);
        }
    }
    enum role role = columns->of[ROLE_LENGTH] < 0 ? ROLE_LENGTH : ROLE_QUANTITY;
    const char *cause =
        role == ROLE_LENGTH
            ? "the table has no header, and it is not clear which column holds the length"
            : "the table has no header, and it is not clear which column holds the quantity";
    return choice_refuse(columns, role, &numeric, role == ROLE_QUANTITY, cause);
}

/* A stock's count and cost follow its length, as in --stock, and either may be left empty. */
static void place_stock_columns(struct table_columns *columns)
{
    int column = columns->of[ROLE_LENGTH];
    for (enum role role = ROLE_QUANTITY; role <= ROLE_COST; role += ROLE_COST - ROLE_QUANTITY) {
        struct column_content content;
        do {
            content = column_at(columns, ++column)->content;
        } while (content.texts > content.numbers);
        if (!choice_given(columns->wanted, role) && column < columns->table->width &&
            !columns_taken(columns, column)) {
            columns_take(columns, column, role);
        }
    }
}

anlcp_code headless_choose(struct table_columns *columns)
{
    struct wanted wanted = columns->wanted;
    struct survey survey = survey_columns(columns, columns->table);
    bool needs_length = columns->of[ROLE_LENGTH] < 0;
    bool needs_quantity = !choice_given(wanted, ROLE_QUANTITY);
    int open = needs_length + needs_quantity + !choice_given(wanted, ROLE_COST);
    /* Numbers among the labels may be the quantities or the lengths that no column holds. */
    bool hidden = survey.mixed && survey.count < open && !wanted.given->label && needs_quantity &&
                  !wanted.stock;
    if ((needs_length || needs_quantity) &&
        (hidden || survey.count > open || (needs_length && survey.count == 0))) {
        return refuse_doubt(columns);
    }
    if (needs_length) {
        int picked = pick_length(&survey, columns->table, columns->first, wanted.stock);
        if (picked < 0) {
            return refuse_doubt(columns);
        }
        columns_take(columns, survey.numeric[picked], ROLE_LENGTH);
    }
    if (wanted.stock) {
        place_stock_columns(columns);
    }
    for (int i = 0; needs_quantity && i < survey.count; i++) {
        if (columns_taken(columns, survey.numeric[i])) {
            continue;
        }
        if (columns->of[ROLE_QUANTITY] >= 0) {
            return refuse_doubt(columns);
        }
        columns_take(columns, survey.numeric[i], ROLE_QUANTITY);
    }
    if (!choice_given(wanted, ROLE_LABEL)) {
        columns_take(columns, survey.label, ROLE_LABEL);
    }
    return ANLCP_OK;
}
