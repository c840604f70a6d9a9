/* Finding the header, which may have a second row of units or of words. */
#include <stdio.h>
#include <string.h>

#include "base/error.h"
#include "io/read/columns/choice.h"
#include "io/read/columns/steps.h"
#include "io/read/designation.h"

enum { SCORED_CELLS = 256, LONGEST_NAME = 256 };

/* Whether a row has numbers other than the rising diameters that head a bar schedule's columns. */
static bool has_data(const struct table *table, int row)
{
    int numbers = 0;
    int diameter = 0;
    for (int i = 0; i < table->rows[row].count; i++) {
        struct cell cell = table_nth(table, row, i);
        if (cell_is_number(cell)) {
            int next = designation_diameter(cell.text);
            if (next <= diameter) {
                return true;
            }
            diameter = next;
            numbers++;
        }
    }
    return numbers == 1;
}

/* How much a row looks like the header; 0 for not at all. */
static int header_score(const struct table *table, int row, struct wanted wanted)
{
    int ranks[ROLE_UNKNOWN + 1] = {0};
    for (int i = 0; i < table->rows[row].count && i < SCORED_CELLS; i++) {
        struct cell cell = table_nth(table, row, i);
        if (!cell_is_number(cell) && !is_digit(*cell.text)) {
            struct heading heading = words_heading(cell.text, wanted.stock);
            ranks[heading.role] = (int)max64(ranks[heading.role], heading.rank);
        }
    }
    for (enum role role = ROLE_LENGTH; role <= ROLE_QUANTITY; role++) {
        const char *given = choice_given(wanted, role);
        if (given && choice_named(table, row, given) != -1) {
            ranks[role] = RANK_EXACT + (choice_position(given) < 0);
        }
    }
    int length = ranks[ROLE_LENGTH];
    int quantity = ranks[ROLE_QUANTITY];
    if (length == RANK_NONE || (length == RANK_WEAK && row_has_number(table, row)) ||
        (quantity <= RANK_WEAK && has_data(table, row))) {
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
    for (; row < table->row_count; row++) {
        struct cell first = table_nth(table, row, 0);
        bool comment = table->rows[row].count == 1 && *first.text == '#' &&
                       (!cell_is_error(first) || first.text[1] == '#');
        if (row_has_number(table, row) && !comment) {
            break;
        }
    }
    return row;
}

/* Of two equal rows the lower is the header, unless the upper has data below it: then the lower is
 * the header again, or that of a second table. */
static int find_row(const struct table *table, struct wanted wanted)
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

/* What the cells of a row beside the header are. */
struct header_words {
    int units, known, diameters, others;
};

static struct header_words count_words(const struct table *table, int row)
{
    struct header_words words = {0};
    for (int i = 0; i < table->rows[row].count && i < SCORED_CELLS; i++) {
        struct cell cell = table_nth(table, row, i);
        struct heading heading = words_heading(cell.text, false);
        if (words_unit(cell.text) != UNIT_NONE || words_weight_unit(cell.text) != WEIGHT_NONE ||
            words_mean_pieces(cell.text) || heading.senses == SENSE(PERCENT)) {
            words.units++;
        } else if (designation_diameter(cell.text) > 0) {
            words.diameters++;
        } else if (heading.senses && !heading.unknown && !strchr(cell.text, ':')) {
            words.known++;
        } else {
            words.others += !cell_is_blank(cell) && !heading.letter;
        }
    }
    return words;
}

/* Bare diameters could be a record's numbers, but that would have a length. */
static bool has_length_below(const struct table *table, int header, bool stock)
{
    bool found = false;
    for (int i = 0; i < table->rows[header].count && i < SCORED_CELLS; i++) {
        struct cell cell = table_nth(table, header, i);
        if (words_heading(cell.text, stock).role == ROLE_LENGTH) {
            if (!cell_is_number(table_at(table, header + 1, cell.column))) {
                return false;
            }
            found = true;
        }
    }
    return found;
}

static bool continues_below(const struct table *table, int header, struct wanted wanted)
{
    int row = header + 1;
    if (row == table->row_count || has_data(table, row)) {
        return false;
    }
    struct header_words words = count_words(table, row);
    if (row_has_number(table, row)) {
        return words.others == 0 && words.diameters > 2 - (words.units > 0) &&
               !choice_given(wanted, ROLE_LENGTH) && !has_length_below(table, header, wanted.stock);
    }
    return words.units > 0 || (words.known + words.diameters >= 2 && words.others == 0);
}

/* Whether a word above a header says more of it, as "Total" does over "Length". */
static bool qualifies(const char *upper)
{
    senses telling = DIMENSION_SENSES | SENSE(QUANTITY) | SENSE(PIECES) | SENSE(NUMBER) |
                     SENSE(TOTAL) | SENSE(WEIGHT) | SENSE(STOCK) | SENSE(LEAST) | SENSE(MOST);
    return words_heading(upper, false).senses & telling;
}

/* As against a title, such as the `Customer` and `Date` of a form. */
static bool continues_above(const struct table *table, int header)
{
    int row = header - 1;
    if (row < 0 || table->rows[row].line + 1 != table->rows[header].line ||
        table->rows[row].count < 2 || row_has_number(table, row)) {
        return false;
    }
    bool qualified = false;
    for (int i = 0; i < table->rows[row].count && i < SCORED_CELLS; i++) {
        struct cell cell = table_nth(table, row, i);
        qualified |= qualifies(cell.text) && *table_at(table, header, cell.column).text;
    }
    struct header_words words = count_words(table, row);
    return qualified && words.known >= 2 && words.others == 0;
}

/* A unit or a word such as "min" says nothing without the header above it, which may span it. */
static bool needs_upper(struct heading lower)
{
    senses qualifiers = SENSE(LEAST) | SENSE(MOST) | SENSE(UNDER) | SENSE(OVER) | SENSE(EACH) |
                        SENSE(TOTAL) | SENSE(FILLER) | SENSE(PERCENT) | SENSE(DIAMETER);
    return !(lower.senses & ~qualifiers);
}

static void name_column(struct table_columns *columns, int index, const char *upper,
                        const char *lower)
{
    struct table_column *column = &columns->all[index];
    bool stock = columns->wanted.stock;
    char name[2 * LONGEST_NAME + 2];
    char *end = text_copy_start(name, upper, LONGEST_NAME);
    text_copy_start(stpcpy(end, *upper && *lower ? " " : ""), lower, LONGEST_NAME);
    column->name = *name ? text_pool_copy(&columns->names, name) : "";
    column->heading = words_heading(name, stock);
    column->role = ROLE_UNKNOWN;
    if (!*upper || !*lower) {
        return;
    }
    struct heading first = words_heading(upper, stock);
    struct heading second = words_heading(lower, stock);
    if (column->heading.role == ROLE_UNKNOWN && second.rank == RANK_EXACT &&
        first.role != ROLE_QUANTITY) {
        column->heading = second;
    } else if (first.role == ROLE_LENGTH && words_unit(lower) != UNIT_NONE) {
        column->heading.unit = words_unit(lower);
    }
}

static void name_columns(struct table_columns *columns, int upper_row, int lower_row)
{
    const struct table *table = columns->table;
    const char *spanning = "";
    for (int column = 0; column < table->width; column++) {
        const char *upper = upper_row < 0 ? "" : table_at(table, upper_row, column).text;
        struct cell below = {"", CELL_TEXT, column};
        below = lower_row < 0 ? below : table_at(table, lower_row, column);
        const char *lower = cell_is_blank(below) ? "" : below.text;
        if (!*upper && *lower && needs_upper(words_heading(lower, false))) {
            upper = spanning;
        }
        if (lower_row == columns->header && *lower && !qualifies(upper)) {
            upper = "";
        }
        spanning = *lower ? upper : "";
        name_column(columns, column, upper, lower);
    }
}

static bool has_letter(const struct table_columns *columns, char letter)
{
    for (int index = 0; index < columns->table->width; index++) {
        if (columns->all[index].heading.letter == letter) {
            return true;
        }
    }
    return false;
}

/* Headers that only their neighbours explain: the b of a timber's b x h, though not of a bent bar's
 * legs a, b, c; the wall of a tube; `En`, a width in Turkish alone; and `Steel`, a grade where no
 * other word is with it. */
static void read_in_context(struct table_columns *columns)
{
    bool timber = has_letter(columns, 'h') && !has_letter(columns, 'a');
    senses all = 0;
    for (int index = 0; index < columns->table->width; index++) {
        all |= columns->all[index].heading.senses;
    }
    for (int index = 0; index < columns->table->width; index++) {
        struct heading *heading = &columns->all[index].heading;
        if ((timber && heading->letter == 'b') ||
            (heading->senses == SENSE(FILLER) && choice_is_named(columns->all[index].name, "en"))) {
            heading->senses |= SENSE(WIDTH);
        } else if (heading->senses == SENSE(WALL) && all & SENSE(DIAMETER)) {
            heading->senses = SENSE(THICKNESS);
        } else if (words_equal(columns->all[index].name, "steel")) {
            *heading = words_heading("grade", false);
        }
    }
}

anlcp_code header_find(struct table_columns *columns)
{
    const struct table *table = columns->table;
    int header = columns->wanted.own ? 0 : find_row(table, columns->wanted);
    columns->header = header;
    columns->first = header < 0 ? first_with_number(table) : header + 1;
    if (header < 0 && columns->first == table->row_count) {
        return REFUSE_ROW(table, 0, "the table has neither a header nor a number");
    }
    if (header >= 0 && !columns->wanted.own && continues_below(table, header, columns->wanted)) {
        name_columns(columns, header, columns->first++);
    } else if (header >= 0 && continues_above(table, header)) {
        name_columns(columns, header - 1, header);
    } else {
        name_columns(columns, header, -1);
    }
    if (columns->names.arena.failed) {
        return FAIL_MEMORY(table->error);
    }
    read_in_context(columns);
    return ANLCP_OK;
}
