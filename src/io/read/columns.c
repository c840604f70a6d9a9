#include "io/read/columns.h"

#include <string.h>

#include "io/read/cell.h"

static const char *const role_names[] = {"length", "quantity", "label", "cost", "unit"};

const char *columns_given(struct wanted wanted, enum role role)
{
    const char *given[ROLE_COUNT] = {wanted.given->length, wanted.given->quantity,
                                     wanted.stock ? "none" : wanted.given->label,
                                     wanted.stock ? wanted.given->cost : "none"};
    return given[role];
}

const char *columns_option(struct wanted wanted, enum role role)
{
    static const char *const options[2][ROLE_COUNT] = {
        {"--length-column", "--quantity-column", "--label-column"},
        {"--stock-length-column", "--stock-quantity-column", NULL, "--stock-cost-column"}};
    return options[wanted.stock][role];
}

bool columns_taken(const struct columns *columns, int column)
{
    for (int role = 0; role < ROLE_COUNT; role++) {
        if (columns->of[role] == column) {
            return true;
        }
    }
    return false;
}

/* The column that a number from 1 or a spreadsheet's letter stands for, or -1. */
static int position(const char *given)
{
    size_t size = strlen(given);
    int number = 0;
    if (size <= 5 && strspn(given, DIGITS) == size) {
        for (; *given; given++) {
            number = number * 10 + (*given - '0');
        }
    } else if (size == 1 || (size == 2 && strspn(given, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == 2)) {
        for (; (*given | 0x20) >= 'a' && (*given | 0x20) <= 'z'; given++) {
            number = number * 26 + ((*given | 0x20) - 'a' + 1);
        }
    }
    return number - 1;
}

/* Whether a header is the given name, with or without what it has in brackets. */
static bool has_name(const char *header, const char *name)
{
    char stem[128] = {0};
    memccpy(stem, header, '\0', sizeof stem - 1);
    stem[strcspn(stem, "([")] = '\0';
    return words_equal(header, name) || words_equal(stem, name);
}

/* The column of that name in a row: -1 if there is none, -2 if there are several. */
static int named_column(const struct table *table, int row, const char *name)
{
    int found = -1;
    for (int i = 0; i < table->rows[row].count; i++) {
        struct cell cell = table_nth(table, row, i);
        if (cell.kind == CELL_TEXT && has_name(cell.text, name) && !cell_is_number(cell)) {
            found = found == -1 ? cell.column : -2;
        }
    }
    return found;
}

/* How much a row looks like the header; 0 for not at all. */
static int header_score(const struct table *table, int row, struct wanted wanted)
{
    int ranks[ROLE_UNKNOWN + 1] = {0};
    for (int i = 0; i < table->rows[row].count; i++) {
        struct cell cell = table_nth(table, row, i);
        if (!is_digit(*cell.text)) {
            struct heading heading = words_heading(cell.text, wanted.stock);
            ranks[heading.role] = (int)max64(ranks[heading.role], heading.rank);
        }
    }
    for (enum role role = ROLE_LENGTH; role <= ROLE_QUANTITY; role++) {
        const char *given = columns_given(wanted, role);
        if (given && named_column(table, row, given) != -1) {
            ranks[role] = RANK_EXACT + (position(given) < 0);
        }
    }
    int length = ranks[ROLE_LENGTH];
    int quantity = ranks[ROLE_QUANTITY];
    if (length == RANK_NONE ||
        ((length == RANK_WEAK || quantity <= RANK_WEAK) && row_has_number(table, row))) {
        return 0;
    }
    /* A line of prose, such as a title, may mention a length too. */
    if (table->rows[row].count == 1 && table->width > 1 && length < RANK_EXACT) {
        return 0;
    }
    return (length > RANK_WEAK ? 8 : 1) + 2 * (quantity > 0) + (ranks[ROLE_LABEL] > 0) +
           16 * (length > RANK_EXACT);
}

static int first_with_number(const struct table *table)
{
    int row = 0;
    while (row < table->row_count &&
           (!row_has_number(table, row) ||
            (table->rows[row].count == 1 && *table_nth(table, row, 0).text == '#'))) {
        row++;
    }
    return row;
}

static int find_header(const struct table *table, struct wanted wanted)
{
    int header = -1;
    int best = 0;
    bool numbers_since = false;
    for (int row = 0; row < table_sample_end(table, 0); row++) {
        int score = header_score(table, row, wanted);
        if (score > best || (score > 0 && score == best && !numbers_since)) {
            header = row;
            best = score;
            numbers_since = false;
        } else {
            numbers_since = numbers_since || row_has_number(table, row);
        }
    }
    if (header >= 0) {
        return header;
    }
    /* Words that are not known still make a header, unless they are a title. */
    int above = first_with_number(table) - 1;
    bool title = above < 0 || *table_nth(table, above, 0).text == '#' ||
                 (table->rows[above].count == 1 && table->width > 1);
    return title ? -1 : above;
}

static anlcp_code take_given(struct columns *columns, const struct table *table,
                             struct wanted wanted, enum role role)
{
    const char *given = columns_given(wanted, role);
    if (!given || (role != ROLE_LENGTH && strcmp(given, "none") == 0)) {
        return ANLCP_OK;
    }
    int column = columns->header < 0 ? -1 : named_column(table, columns->header, given);
    column = column == -1 ? position(given) : column;
    const char *fault = column == -2 ? "names several columns; give its number"
                        : column < 0 || column >= table->width ? "names no column of this table"
                        : columns_taken(columns, column) ? "names a column that another option does"
                                                         : NULL;
    if (fault) {
        return REFUSE_ROW(table, max64(columns->header, 0), "%s %s %s",
                          columns_option(wanted, role), text_quote(given).text, fault);
    }
    columns->of[role] = column;
    return ANLCP_OK;
}

struct candidate {
    struct cell cell;
    struct heading heading;
    bool numeric;
};

/* Positive if `a` is the better column for their role, 0 if only the user can tell. */
static int compare(const struct candidate *a, const struct candidate *b)
{
    enum role role = a->heading.role;
    if (role == ROLE_LABEL || role == ROLE_UNIT) {
        return a->heading.rank > b->heading.rank ? 1 : -1;
    }
    if (a->numeric != b->numeric) {
        return a->numeric ? 1 : -1;
    }
    bool rivals = role == ROLE_LENGTH && a->heading.sense != b->heading.sense &&
                  a->heading.rank > RANK_WEAK && b->heading.rank > RANK_WEAK;
    return rivals ? 0 : (int)a->heading.rank - (int)b->heading.rank;
}

static anlcp_code take_named(struct columns *columns, const struct table *table,
                             struct wanted wanted, enum role role)
{
    struct candidate best = {.cell.column = -1};
    const char *rival = NULL;
    for (int i = 0; i < table->rows[columns->header].count; i++) {
        struct candidate next = {.cell = table_nth(table, columns->header, i)};
        next.heading = words_heading(next.cell.text, wanted.stock);
        if (next.heading.role != role || columns_taken(columns, next.cell.column)) {
            continue;
        }
        struct content content = column_content(table, columns->first, next.cell.column);
        next.numeric = content.numbers > 0 && content.numbers >= content.texts;
        if (role == ROLE_QUANTITY && next.heading.rank == RANK_WEAK && content.numbers == 0 &&
            content.texts > 0) {
            continue;
        }
        int order = best.cell.column < 0 ? 1 : compare(&next, &best);
        if (order > 0) {
            rival =
                next.numeric == best.numeric && best.heading.rank > RANK_WEAK && role == ROLE_LENGTH
                    ? rival
                    : NULL;
            best = next;
        } else if (order == 0) {
            rival = next.cell.text;
        }
    }
    if (rival) {
        return REFUSE_ROW(table, columns->header,
                          "either %s or %s may be the %s; choose the column with %s",
                          text_quote(best.cell.text).text, text_quote(rival).text, role_names[role],
                          columns_option(wanted, role));
    }
    columns->of[role] = best.cell.column;
    return ANLCP_OK;
}

/* With no quantity column every row is one piece, which is safe only if no column could be it. */
static anlcp_code check_no_quantity(const struct columns *columns, const struct table *table,
                                    struct wanted wanted)
{
    for (int column = 0; column < table->width; column++) {
        const char *header = table_at(table, columns->header, column).text;
        struct heading heading = words_heading(header, wanted.stock);
        bool unclear = heading.role == ROLE_UNKNOWN || heading.role == ROLE_UNIT ||
                       (heading.role == ROLE_LABEL && heading.rank > RANK_WEAK) ||
                       words_total(header) != TOTAL_WORDS_NONE || words_mean_stock(header);
        bool read = columns_taken(columns, column) &&
                    (column != columns->of[ROLE_LABEL] || wanted.given->label);
        if (!unclear || read ||
            (!table->is_sheet && column >= table->rows[columns->header].width)) {
            continue;
        }
        struct content content = column_content(table, columns->first, column);
        if (content.numbers > content.texts && content.fractional < content.numbers) {
            const char *option = columns_option(wanted, ROLE_QUANTITY);
            return REFUSE_ROW(table, columns->header,
                              "no column is named as the quantity, but column %d (%s) holds "
                              "numbers; give %s %d, or %s none",
                              column + 1, *header ? text_quote(header).text : "no header", option,
                              column + 1, option);
        }
    }
    return ANLCP_OK;
}

/* The unit stands in the length's header, or alone below it. */
static void take_unit(struct columns *columns, const struct table *table, struct wanted wanted)
{
    int column = columns->of[ROLE_LENGTH];
    struct heading heading =
        words_heading(table_at(table, columns->header, column).text, wanted.stock);
    columns->unit = heading.unit;
    columns->foreign = heading.foreign;
    if (columns->first < table->row_count && !row_has_number(table, columns->first)) {
        enum unit below = words_unit(table_at(table, columns->first, column).text);
        if (below != UNIT_NONE && (heading.unit == UNIT_NONE || heading.unit == below)) {
            columns->unit = below;
            columns->first++;
        }
    }
}

/* "Stock" alone is a count beside a length, but the length beside a count. */
static void take_stock_as_length(struct columns *columns, const struct table *table)
{
    for (int i = 0; i < table->rows[columns->header].count; i++) {
        struct cell cell = table_nth(table, columns->header, i);
        if (words_equal(cell.text, "stock") && !columns_taken(columns, cell.column)) {
            columns->of[ROLE_LENGTH] = cell.column;
            return;
        }
    }
}

static anlcp_code by_header(struct columns *columns, const struct table *table,
                            struct wanted wanted)
{
    for (enum role role = ROLE_LENGTH; role < ROLE_COUNT; role++) {
        anlcp_code code =
            columns_given(wanted, role) ? ANLCP_OK : take_named(columns, table, wanted, role);
        if (code != ANLCP_OK) {
            return code;
        }
    }
    if (columns->of[ROLE_LENGTH] < 0 && wanted.stock) {
        take_stock_as_length(columns, table);
    }
    if (columns->of[ROLE_LENGTH] < 0) {
        return REFUSE_ROW(table, columns->header,
                          "no column is named as the length in the header that starts with %s; "
                          "choose one with %s",
                          text_quote(table_nth(table, columns->header, 0).text).text,
                          columns_option(wanted, ROLE_LENGTH));
    }
    take_unit(columns, table, wanted);
    bool unnamed = columns->of[ROLE_QUANTITY] < 0 && !wanted.given->quantity;
    return unnamed ? check_no_quantity(columns, table, wanted) : ANLCP_OK;
}

anlcp_code columns_find(struct columns *columns, const struct table *table, struct wanted wanted)
{
    int header = find_header(table, wanted);
    *columns = (struct columns){.header = header,
                                .first = header < 0 ? first_with_number(table) : header + 1,
                                .of = {-1, -1, -1, -1, -1}};
    if (header < 0 && columns->first == table->row_count) {
        return REFUSE_ROW(table, 0, "the table has neither a header nor a number");
    }
    anlcp_code code = ANLCP_OK;
    for (enum role role = ROLE_LENGTH; role < ROLE_COUNT && code == ANLCP_OK; role++) {
        code = take_given(columns, table, wanted, role);
    }
    if (code == ANLCP_OK) {
        code = header < 0 ? columns_by_content(columns, table, wanted)
                          : by_header(columns, table, wanted);
    }
    int next = columns->of[ROLE_LENGTH] + 1;
    if (code == ANLCP_OK && columns->of[ROLE_UNIT] < 0 && !columns_taken(columns, next)) {
        struct content content = column_content(table, columns->first, next);
        bool units = content.units > 0 && content.units == content.texts + content.numbers;
        columns->of[ROLE_UNIT] = units ? next : -1;
    }
    return code;
}
