#include "io/read/respell.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "io/read/columns/choice.h"

enum { SEARCHED_CELLS = 64, LONGEST_TEXT = 256 };

/* The first row that names a length or a quantity above figures, and those columns; or -1. */
struct named {
    int row, length, quantity;
    bool metric;      /* by the header of the length */
    bool has_numbers; /* under any header that may be the length's */
};

static bool has_figures_below(const struct table *table, int header, int column)
{
    for (int row = header + 1; row < table_sample_end(table, header); row++) {
        if (strpbrk(table_at(table, row, column).text, DIGITS)) {
            return true;
        }
    }
    return false;
}

static struct named find_named(const struct table *table, bool stock)
{
    struct named named = {.row = -1, .length = -1, .quantity = -1};
    for (int row = 0; row < table_sample_end(table, 0); row++) {
        if (row_has_number(table, row)) {
            continue;
        }
        for (int i = 0; i < table->rows[row].count && i < SEARCHED_CELLS; i++) {
            struct cell cell = table_nth(table, row, i);
            struct heading heading = words_heading(cell.text, stock);
            if (heading.role > ROLE_QUANTITY || !has_figures_below(table, row, cell.column)) {
                continue;
            }
            named.has_numbers |=
                heading.role == ROLE_LENGTH && column_has_number(table, row + 1, cell.column);
            if (heading.role == ROLE_QUANTITY && heading.rank > RANK_WEAK) {
                named.quantity = cell.column;
            } else if (heading.role == ROLE_LENGTH && heading.senses & SENSE(LENGTH) &&
                       named.length < 0) {
                named.length = cell.column;
                named.metric = heading.unit != UNIT_NONE && heading.unit < UNIT_INCH;
            }
        }
        if (table->rows[row].count > 1 && (named.length >= 0 || named.quantity >= 0)) {
            named.row = row;
            break;
        }
        named.length = named.quantity = -1;
    }
    return named;
}

static int index_of(const struct table *table, int row, int column)
{
    int index = 0;
    while (table_nth(table, row, index).column != column) {
        index++;
    }
    return index;
}

/* Feet, inches and perhaps sixteenths, as truss plants and rebar shops write them: 8-03-08, 10-6.
 */
struct dashed {
    int parts; /* 0 if the text is no such length */
    bool may_be_range;
    char text[32];
};

static struct dashed read_dashed(const char *text)
{
    long values[3] = {0};
    struct dashed dashed = {0};
    for (const char *at = text;; at++) {
        size_t digits = strspn(at, DIGITS);
        if (digits == 0 || digits > 2 || dashed.parts == 3) {
            return (struct dashed){0};
        }
        values[dashed.parts++] = strtol(at, NULL, 10);
        at += digits;
        if (*at != '-') {
            text = at;
            break;
        }
    }
    bool fraction = dashed.parts == 2 && *text == ' ' && strlen(text) < 7 && strchr(text, '/');
    if (dashed.parts < 2 || values[1] >= 12 || values[2] >= 16 || (*text && !fraction)) {
        return (struct dashed){0};
    }
    char sixteenths[8] = "";
    if (values[2] > 0) {
        int step = (int)(values[2] & -values[2]);
        snprintf(sixteenths, sizeof sixteenths, " %d/%d", (int)values[2] / step & 15,
                 16 / step & 31);
    }
    snprintf(dashed.text, sizeof dashed.text, "%d' %d%.6s\"", (int)values[0], (int)values[1],
             fraction ? text : sixteenths);
    dashed.may_be_range = dashed.parts == 2 && values[0] < values[1];
    return dashed;
}

/* One such cell among plain numbers is a slip or a date, and is left to be refused. */
static bool is_dashed(const struct table *table, struct named named)
{
    int sure = 0;
    int plain = 0;
    for (int row = named.row + 1; row < table_sample_end(table, named.row); row++) {
        struct cell cell = table_at(table, row, named.length);
        struct dashed dashed = read_dashed(cell.text);
        if (!is_digit(*cell.text) && words_heading(cell.text, false).role == ROLE_QUANTITY) {
            break; /* the header of another table */
        }
        sure += dashed.parts > 0 && !dashed.may_be_range;
        plain += cell_is_number(cell);
    }
    return sure > plain;
}

static anlcp_code respell_dashed(struct table *table, struct named named, struct wanted wanted)
{
    anlcp_code code = ANLCP_OK;
    for (int row = named.row + 1; row < table->row_count && code == ANLCP_OK; row++) {
        const char *text = table_at(table, row, named.length).text;
        struct dashed dashed = read_dashed(text);
        if (dashed.parts == 2) {
            notices_note(wanted.notices, TOPIC_DASHED_FEET, table->rows[row].line,
                         "the length %s is taken as feet and inches, %s", text_quote(text).text,
                         dashed.text);
        }
        if (dashed.parts > 0) {
            code = table_rewrite(table, row, index_of(table, row, named.length), dashed.text);
        }
    }
    return code;
}

/* `850 mm (trim on site)`. With no column of quantities, the brackets might hold one. */
static anlcp_code drop_remarks(struct table *table, struct named named, struct wanted wanted)
{
    anlcp_code code = ANLCP_OK;
    for (int row = named.row + 1; row < table->row_count && code == ANLCP_OK; row++) {
        const char *text = table_at(table, row, named.length).text;
        size_t size = strnlen(text, LONGEST_TEXT);
        const char *bracket = size < LONGEST_TEXT && is_digit(*text) ? strstr(text, " (") : NULL;
        if (!bracket || strchr(bracket, ')') != text + size - 1 ||
            words_unit(bracket) != UNIT_NONE) {
            continue;
        }
        char length[LONGEST_TEXT] = "";
        memcpy(length, text, (size_t)(bracket - text));
        if (cell_is_number((struct cell){length, CELL_TEXT, 0})) {
            notices_note(wanted.notices, TOPIC_REMARK, table->rows[row].line,
                         "the length %s is taken as %s", text_quote(text).text,
                         text_quote(length).text);
            code = table_rewrite(table, row, index_of(table, row, named.length), length);
        }
    }
    return code;
}

/* A description, parted into its length and the rest. Both are "" if it has no length. */
struct parted {
    char length[LONGEST_TEXT], rest[LONGEST_TEXT];
};

/* The end of the longest length that starts the text and ends with a word; or NULL. */
static const char *end_of_length(const char *text)
{
    enum { LONGEST_LENGTH = 24 };
    for (size_t size = strnlen(text, LONGEST_LENGTH); size > 0 && is_digit(*text); size--) {
        char start[LONGEST_LENGTH + 1] = "";
        struct measure measure;
        memcpy(start, text, size);
        bool parts = strchr(" ;)", text[size]) || text_starts(text + size, ", ");
        if (parts && !strchr(" ,", start[size - 1]) &&
            measure_parse(start, MARK_AUTO, &measure) != MEASURE_NOT_NUMBER) {
            return text + size;
        }
    }
    return NULL;
}

static struct parted part_at(const char *text, const char *mark, const char *start, const char *end)
{
    struct parted parted = {"", ""};
    while (mark > text && strchr(" ,;", mark[-1])) {
        mark--;
    }
    memcpy(parted.length, start, (size_t)(end - start));
    snprintf(parted.rest, sizeof parted.rest, "%.*s%s", (int)(mark - text), text, end);
    return parted;
}

/* `Ø20 A500C l = 6305` */
static struct parted part_at_letter(const char *text)
{
    for (const char *at = strpbrk(text, "lL"); at; at = strpbrk(at + 1, "lL")) {
        const char *sign = at + 1 + strspn(at + 1, " ");
        if (*sign == '=' && (at == text || strchr(" ,;(", at[-1]))) {
            const char *start = sign + 1 + strspn(sign + 1, " ");
            const char *end = end_of_length(start);
            if (end) {
                return part_at(text, at, start, end);
            }
        }
    }
    return (struct parted){"", ""};
}

/* `40x40x720` or `2x6 x 8 ft`, but not `40x40x3`: the last of three sizes, if it is much the
 * largest or is in feet or metres. */
static struct parted part_at_cross(const char *text)
{
    const char *size = text + strcspn(text, DIGITS);
    const char *cross = NULL;
    long widest = 0;
    for (int i = 0; i < 2; i++) {
        widest = max64(widest, strtol(size, NULL, 10));
        cross = size + strspn(size, DIGITS ".,/\"- ");
        size_t bytes = text_starts(cross, "\xC3\x97") ? 2 : *cross && strchr("xX*", *cross);
        if (!is_digit(*size) || bytes == 0) {
            return (struct parted){"", ""};
        }
        size = cross + bytes + strspn(cross + bytes, " ");
    }
    const char *end = end_of_length(size);
    struct parted parted = end && !*end ? part_at(text, cross, size, end) : (struct parted){"", ""};
    struct measure measure;
    measure_parse(parted.length, MARK_AUTO, &measure);
    bool is_long = strtol(size, NULL, 10) / 2 > widest || measure.unit == UNIT_M ||
                   measure_is_in_feet(parted.length);
    return is_long ? parted : (struct parted){"", ""};
}

static struct parted part(const char *text)
{
    if (strnlen(text, LONGEST_TEXT) == LONGEST_TEXT) {
        return (struct parted){"", ""};
    }
    struct parted parted = part_at_letter(text);
    return *parted.length ? parted : part_at_cross(text);
}

/* The column in which at least half of the counted rows have a length, or -1. A row that is wider
 * than the header would go unnoticed beside a new column. */
static int find_described(const struct table *table, struct named named)
{
    int found[SEARCHED_CELLS] = {0};
    int rows = 0;
    int best = 0;
    for (int row = named.row + 1; row < table_sample_end(table, named.row); row++) {
        if (cell_is_number(table_at(table, row, named.quantity))) {
            rows++;
            for (int column = 0; column < table->width && column < SEARCHED_CELLS; column++) {
                found[column] += *part(table_at(table, row, column).text).length != '\0';
                best = found[column] > found[best] ? column : best;
            }
        }
    }
    bool fits = table->is_sheet || table->width <= table->rows[named.row].width;
    return fits && rows > 0 && 2 * found[best] >= rows ? best : -1;
}

static anlcp_code part_column(struct table *table, struct named named, int column,
                              struct wanted wanted)
{
    int *lengths = calloc((size_t)table->row_count, sizeof *lengths);
    if (!lengths) {
        return FAIL_MEMORY(table->error);
    }
    static const char *const headers[] = {
        [UNIT_NONE] = "length",  [UNIT_MM] = "length (mm)",   [UNIT_CM] = "length (cm)",
        [UNIT_M] = "length (m)", [UNIT_INCH] = "length (in)", [UNIT_FOOT] = "length (ft)"};
    const char *header =
        headers[words_heading(table_at(table, named.row, column).text, false).unit];
    anlcp_code code = table_store(table, header, strlen(header), &lengths[named.row]);
    bool told = false;
    for (int row = named.row + 1; row < table->row_count && code == ANLCP_OK; row++) {
        const char *text = table_at(table, row, column).text;
        struct parted parted = part(text);
        if (!*parted.length) {
            continue;
        }
        notices_note(told ? NULL : wanted.notices, TOPIC_LENGTH_IN_TEXT, table->rows[row].line,
                     "no column holds lengths alone, so they are taken from text such as %s, "
                     "which gives %s",
                     text_quote(text).text, text_quote(parted.length).text);
        told = true;
        code = table_store(table, parted.length, strlen(parted.length), &lengths[row]);
        code = code == ANLCP_OK
                   ? table_rewrite(table, row, index_of(table, row, column), parted.rest)
                   : code;
    }
    code = code == ANLCP_OK ? table_add_column(table, lengths) : code;
    free(lengths);
    return code;
}

anlcp_code respell_lengths(struct table *table, struct wanted wanted)
{
    struct named named = wanted.own ? (struct named){.row = -1} : find_named(table, wanted.stock);
    if (named.row < 0) {
        return ANLCP_OK;
    }
    if (named.length >= 0 && !named.metric && is_dashed(table, named)) {
        return respell_dashed(table, named, wanted);
    }
    bool lacks = !named.has_numbers && named.quantity >= 0 && !choice_given(wanted, ROLE_LENGTH);
    int column = lacks ? find_described(table, named) : -1;
    if (column >= 0) {
        return part_column(table, named, column, wanted);
    }
    bool remarked = named.length >= 0 && named.quantity >= 0 && !choice_given(wanted, ROLE_LENGTH);
    return remarked ? drop_remarks(table, named, wanted) : ANLCP_OK;
}
