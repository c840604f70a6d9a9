/* Telling the columns of a table that has no header by what they hold. */
#include "io/read/cell.h"
#include "io/read/columns.h"

enum { KEPT = 4 };

/* The columns that no option has claimed. */
struct survey {
    int numeric[KEPT];
    bool fractional[KEPT];
    int count;
    int label;
    bool mixed; /* the labels hold numbers too */
};

static struct survey survey_columns(const struct columns *columns, const struct table *table)
{
    struct survey survey = {.label = -1};
    for (int column = 0; column < table->width && survey.count < KEPT; column++) {
        if (columns_taken(columns, column)) {
            continue;
        }
        struct content content = column_content(table, columns->first, column);
        if (content.numbers > 0 && content.numbers >= content.texts) {
            survey.fractional[survey.count] = content.fractional > 0;
            survey.numeric[survey.count++] = column;
        } else if (content.texts > content.units && survey.label < 0) {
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

static anlcp_code refuse_doubt(const struct columns *columns, const struct table *table,
                               struct wanted wanted)
{
    return REFUSE_ROW(table, columns->first,
                      "the table has no header, and it is not clear which columns hold the length "
                      "and the quantity; give their numbers with %s and %s",
                      columns_option(wanted, ROLE_LENGTH), columns_option(wanted, ROLE_QUANTITY));
}

/* A stock's count and cost follow its length, as in --stock, and either may be left empty. */
static void place_stock_columns(struct columns *columns, const struct table *table,
                                struct wanted wanted)
{
    int column = columns->of[ROLE_LENGTH];
    for (enum role role = ROLE_QUANTITY; role <= ROLE_COST; role += ROLE_COST - ROLE_QUANTITY) {
        struct content content;
        do {
            content = column_content(table, columns->first, ++column);
        } while (content.texts > content.numbers);
        if (!columns_given(wanted, role) && column < table->width &&
            !columns_taken(columns, column)) {
            columns->of[role] = column;
        }
    }
}

anlcp_code columns_by_content(struct columns *columns, const struct table *table,
                              struct wanted wanted)
{
    struct survey survey = survey_columns(columns, table);
    bool needs_length = columns->of[ROLE_LENGTH] < 0;
    int open =
        needs_length + !columns_given(wanted, ROLE_QUANTITY) + !columns_given(wanted, ROLE_COST);
    /* Numbers among the labels may be the quantities or the lengths that no column holds. */
    bool hidden = survey.mixed && survey.count < open && !wanted.given->label &&
                  !wanted.given->quantity && !wanted.stock;
    if (open > 0 && (hidden || survey.count > open || (needs_length && survey.count == 0))) {
        return refuse_doubt(columns, table, wanted);
    }
    if (needs_length) {
        int picked = pick_length(&survey, table, columns->first, wanted.stock);
        if (picked < 0) {
            return refuse_doubt(columns, table, wanted);
        }
        columns->of[ROLE_LENGTH] = survey.numeric[picked];
    }
    if (wanted.stock) {
        place_stock_columns(columns, table, wanted);
    }
    for (int i = 0; open > 0 && i < survey.count; i++) {
        if (columns_taken(columns, survey.numeric[i])) {
            continue;
        }
        if (wanted.given->quantity || columns->of[ROLE_QUANTITY] >= 0) {
            return refuse_doubt(columns, table, wanted);
        }
        columns->of[ROLE_QUANTITY] = survey.numeric[i];
    }
    if (!columns_given(wanted, ROLE_LABEL)) {
        columns->of[ROLE_LABEL] = survey.label;
    }
    return ANLCP_OK;
}
