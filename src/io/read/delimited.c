#include "io/read/delimited.h"

#include <csv.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "base/error.h"
#include "io/read/aligned.h"
#include "io/read/cell.h"
#include "io/read/words.h"

enum { SNIFFED_ROWS = 60, SNIFFED_BYTES = 1 << 18, LONGEST_LINE = 1 << 20 };

struct splitter {
    struct table *table;
    anlcp_code code;
    long line; /* on which the row began */
    int column;
    bool open; /* a quoted field goes on to the next line */
    bool sample;
    struct aligned_line header; /* of a report in fixed-width text */
    int plain_width; /* of the row's first line, if it has a number and its quotes count for nothing
                      */
    bool twinned;    /* a later line of the row looks just like that */
};

static bool span_is_number(const char *start, const char *end)
{
    char text[64] = {0};
    if (end - start >= (int)sizeof text) {
        return false;
    }
    memcpy(text, start, (size_t)(end - start));
    return cell_is_number((struct cell){text, CELL_TEXT, 0});
}

/* Markdown sets a number in bold as **18**, and as code between backticks. */
static void strip_emphasis(const char **text, size_t *size)
{
    text_trim(text, size);
    size_t marks = strspn(*text, "*`");
    const char *end = *text + *size;
    if (marks > 0 && *size > 2 * marks && strspn(end - marks, "*`") >= marks &&
        span_is_number(*text + marks, end - marks)) {
        *text += marks;
        *size -= 2 * marks;
    }
}

static void add_field(void *field, size_t size, void *user)
{
    struct splitter *splitter = user;
    int text = 0;
    if (splitter->code == ANLCP_OK && size > 0) {
        const char *start = field;
        if (splitter->table->delimiter == '|') {
            strip_emphasis(&start, &size);
        }
        splitter->code = table_store(splitter->table, start, size, &text);
    }
    if (splitter->code == ANLCP_OK) {
        splitter->code =
            table_add_cell(splitter->table, splitter->line, splitter->column++, text, CELL_TEXT);
    }
}

static anlcp_code refuse_quote(const struct splitter *splitter)
{
    return REFUSE(splitter->table->error, splitter->table->name, splitter->line,
                  "a quotation mark opens a field and is not properly closed");
}

/* Two stray quotation marks can make one valid row of two: "2x4,850,2 and then rail 12",700,3. */
static void end_row(int terminator, void *user)
{
    (void)terminator;
    struct splitter *splitter = user;
    if (splitter->code == ANLCP_OK && splitter->twinned &&
        splitter->column == splitter->plain_width && !splitter->sample) {
        splitter->code = REFUSE(splitter->table->error, splitter->table->name, splitter->line,
                                "a quotation mark opens a field that would swallow the next row; "
                                "remove it, or write it as \"\" within quotes");
    }
    if (splitter->code == ANLCP_OK) {
        splitter->code = table_end_row(splitter->table, splitter->line, splitter->column, false);
    }
    splitter->column = splitter->plain_width = 0;
    splitter->open = splitter->twinned = false;
}

static const char *field_end(const char *at, const char *end, char delimiter)
{
    const char *found = memchr(at, delimiter, (size_t)(end - at));
    return found ? found : end;
}

/* The fields of a span if its quotes count for nothing; 0 unless there are several, and a number.
 */
static int plain_width(const char *at, const char *end, char delimiter)
{
    int width = 0;
    bool has_number = false;
    for (const char *stop = NULL; stop != end; at = stop + 1, width++) {
        stop = field_end(at, end, delimiter);
        has_number = has_number || span_is_number(at, stop);
    }
    return has_number && width > 1 ? width : 0;
}

static const char *skip_blanks(const char *at, const char *end, char delimiter)
{
    while (at < end && *at != delimiter && (*at == ' ' || *at == '\t')) {
        at++;
    }
    return at;
}

/* The end of the field that a quotation mark opens, or NULL if that mark is part of the text, as in
 * "2x4" stud: it is closed in mid-field, and to read on would swallow a number or the line's end.
 */
static const char *quoted_end(const char *opener, const char *end, char delimiter)
{
    bool stray = false;
    for (const char *at = opener + 1; (at = memchr(at, '"', (size_t)(end - at))); at++) {
        const char *after = skip_blanks(at + 1, end, delimiter);
        if (at + 1 < end && at[1] == '"') {
            at++;
        } else if (after == end || *after == delimiter) {
            return stray && plain_width(opener, after, delimiter) > 0 ? NULL : after;
        } else {
            stray = true;
        }
    }
    return stray ? NULL : end;
}

/* The end of a quoted length whose inch mark was not doubled, as in "14' - 0""; or NULL. As CSV,
 * the field would run on to the mark that opens another, or past the line's end. */
static const char *inches_end(const char *opener, const char *end, char delimiter)
{
    const char *stop = field_end(opener, end, delimiter);
    if (*opener != '"' || stop - opener < 4 ||
        memchr(opener + 1, '"', (size_t)(stop - opener - 1)) != stop - 2 || stop[-1] != '"' ||
        !span_is_number(opener + 1, stop - 1)) {
        return NULL;
    }
    const char *next = memchr(stop, '"', (size_t)(end - stop));
    return !next || (next[-1] == delimiter && next + 1 < end && next[1] != delimiter) ? stop : NULL;
}

static void parse(struct splitter *splitter, struct csv_parser *parser, const char *start,
                  const char *end)
{
    size_t size = (size_t)(end - start);
    if (splitter->code == ANLCP_OK &&
        csv_parse(parser, start, size, add_field, end_row, splitter) != size &&
        splitter->code == ANLCP_OK) {
        splitter->code = csv_error(parser) == CSV_EPARSE ? refuse_quote(splitter)
                                                         : FAIL_MEMORY(splitter->table->error);
    }
}

/* Parses up to the last field that only seems to be quoted, and returns where that ends. */
static const char *parse_strays(struct splitter *splitter, struct csv_parser *parser,
                                const char *line, const char *end)
{
    enum { MOST_STRAYS = 64 };
    char delimiter = splitter->table->delimiter;
    int strays = 0;
    for (const char *at = line; at < end && strays < MOST_STRAYS; at++) {
        const char *start = skip_blanks(at, end, delimiter);
        const char *inches = inches_end(start, end, delimiter);
        at = *start == '"' ? quoted_end(start, end, delimiter) : field_end(start, end, delimiter);
        if (!at || inches) {
            int quotes = inches ? 1 : 0;
            at = field_end(start, end, delimiter);
            parse(splitter, parser, line, start);
            csv_set_quote(parser, '\0');
            parse(splitter, parser, start + quotes, at - quotes);
            csv_set_quote(parser, '"');
            line = at;
            strays++;
        }
    }
    return line;
}

/* A bare inch mark is welcome within a line. A field that runs over several must be strict CSV, or
 * a stray quotation mark would swallow rows. */
static void split_quoted(struct splitter *splitter, struct csv_parser *parser, const char *line,
                         size_t size)
{
    static const char line_end[] = "\n";
    const char *end = line + size;
    char delimiter = splitter->table->delimiter;
    bool first = !splitter->open;
    csv_set_opts(parser, CSV_APPEND_NULL | CSV_REPALL_NL | (first ? 0 : CSV_STRICT));
    splitter->open = true;
    splitter->twinned |=
        splitter->plain_width > 0 && splitter->plain_width == plain_width(line, end, delimiter);
    parse(splitter, parser,
          first && memchr(line, '"', size) ? parse_strays(splitter, parser, line, end) : line, end);
    parse(splitter, parser, line_end, line_end + 1);
    if (first && splitter->open) {
        splitter->plain_width = plain_width(line, end, delimiter);
    }
}

/* Whether a word belongs to the field before it, as in `5 3/8`, `850 mm`, `top rail` on a line with
 * numbers, and `Length (mm)`. */
static bool continues(const char *field, const char *word, const char *end, bool has_digits)
{
    bool digits_only = word + strspn(word, DIGITS ".,") >= end;
    if (span_is_number(field, word)) {
        return !digits_only && span_is_number(field, end);
    }
    return *word == '(' || *word == '[' || (has_digits && !span_is_number(word, end));
}

static bool split_aligned(struct splitter *splitter, const char *line, size_t size)
{
    struct aligned_line split;
    if (!aligned_split(&split, &splitter->header, line, size)) {
        return false;
    }
    for (int i = 0; i < split.count; i++) {
        splitter->column = split.fields[i].column;
        add_field((void *)split.fields[i].text, split.fields[i].size, splitter);
    }
    end_row('\n', splitter);
    return true;
}

static void split_spaced(struct splitter *splitter, const char *line, size_t size)
{
    if (split_aligned(splitter, line, size)) {
        return;
    }
    bool has_digits = strcspn(line, DIGITS "\n") < size;
    const char *field = line + strspn(line, " \t");
    while (field < line + size && splitter->code == ANLCP_OK) {
        const char *end = *field == '#' ? line + size : field + strcspn(field, " \t\n");
        const char *word = end + strspn(end, " \t");
        while (word < line + size &&
               continues(field, word, word + strcspn(word, " \t\n"), has_digits)) {
            end = word + strcspn(word, " \t\n");
            word = end + strspn(end, " \t");
        }
        if (*field != '#' || splitter->column == 0) {
            add_field((void *)field, (size_t)(end - field), splitter);
        }
        field = word;
    }
    end_row('\n', splitter);
}

/* A sample stops early, and takes a quoted field that it cuts short for no fault. */
static anlcp_code split(struct table *table, const char *text, long line, bool sample)
{
    struct csv_parser parser;
    if (csv_init(&parser, 0) != 0) {
        return FAIL_MEMORY(table->error);
    }
    csv_set_delim(&parser, (unsigned char)table->delimiter);
    csv_set_blk_size(&parser, 1 << 16);
    struct splitter splitter = {.table = table, .sample = sample};
    for (const char *at = text; *at && splitter.code == ANLCP_OK; line++) {
        size_t size = (size_t)(strchrnul(at, '\n') - at);
        if (sample && (table->row_count == SNIFFED_ROWS || at + size - text > SNIFFED_BYTES)) {
            break;
        }
        splitter.line = splitter.open ? splitter.line : line;
        if (size > LONGEST_LINE) {
            splitter.code =
                REFUSE(table->error, table->name, line, "the line is past the limit of 1 MB");
        } else if (table->delimiter == ' ') {
            split_spaced(&splitter, at, size);
        } else if (size > 0 || splitter.open) {
            split_quoted(&splitter, &parser, at, size);
        }
        at += size + (at[size] == '\n');
    }
    csv_free(&parser);
    return splitter.code == ANLCP_OK && splitter.open && !sample ? refuse_quote(&splitter)
                                                                 : splitter.code;
}

/* How well a delimiter splits the first rows. */
struct fit {
    int rows;         /* with several fields and a number */
    bool header;      /* a row names both a length and a quantity */
    bool lone_header; /* the last row above the numbers is one field, which names a length */
};

static void fit_header(struct fit *fit, const struct table *table, int row)
{
    bool length = false;
    bool quantity = false;
    struct heading heading = {0};
    for (int i = 0; i < table->rows[row].count; i++) {
        heading = words_heading(table_nth(table, row, i).text, true);
        length |= heading.role == ROLE_LENGTH;
        quantity |= heading.role == ROLE_QUANTITY;
    }
    fit->header |= length && quantity;
    fit->lone_header |= length && heading.rank == RANK_EXACT && table->rows[row].width == 1 &&
                        row + 1 < table->row_count && row_has_number(table, row + 1);
}

static anlcp_code try_delimiter(struct table *table, const char *text, struct fit *fit)
{
    anlcp_code code = split(table, text, 1, true);
    for (int row = 0; row < table->row_count; row++) {
        if (row_has_number(table, row)) {
            fit->rows += table->rows[row].width > 1;
        } else {
            fit_header(fit, table, row);
        }
    }
    /* Nothing but its own delimiter splits a table into so many columns. */
    bool too_wide = table->width == TABLE_COLUMNS && table->delimiter != ' ';
    table_empty(table, 0);
    return code == ANLCP_NO_MEMORY || too_wide ? code : ANLCP_OK;
}

/* Commas and spaces also stand within numbers and labels, so they come last. */
static anlcp_code sniff(struct table *table, const char *text)
{
    static const char candidates[] = "\t;|, ";
    enum { COMMA = 3, COUNT = 5 };
    struct fit fits[COUNT] = {{0}};
    int most = 0;
    for (int i = 0; i < COUNT; i++) {
        table->delimiter = candidates[i];
        anlcp_code code = try_delimiter(table, text, &fits[i]);
        if (code != ANLCP_OK) {
            return code;
        }
        most = (int)max64(most, fits[i].rows);
    }
    int chosen = 0;
    while (chosen < COUNT && !(fits[chosen].header && 2 * fits[chosen].rows >= most)) {
        chosen++;
    }
    if (chosen == COUNT) {
        for (chosen = 0; chosen < COUNT && 2 * fits[chosen].rows <= most;) {
            chosen++;
        }
        chosen = chosen >= COMMA && fits[COMMA].lone_header ? COUNT : chosen;
    }
    table->delimiter = candidates[chosen];
    return ANLCP_OK;
}

/* Excel's way to name the delimiter is a first line such as sep=; */
static char declared_delimiter(const char *text)
{
    text += *text == '"';
    bool declared = (text_starts(text, "sep=") || text_starts(text, "SEP=")) && text[4] > 0 &&
                    text[4] != '\n' && text[4] != '"';
    return (char)(declared ? text[4] : 0);
}

anlcp_code delimited_read(struct table *table, const char *text, const char *delimiter)
{
    table->delimiter = declared_delimiter(text);
    long line = table->delimiter ? 2 : 1;
    if (table->delimiter) {
        text = strchrnul(text, '\n');
        text += *text == '\n';
    }
    anlcp_code code = ANLCP_OK;
    if (!delimiter) {
        code = table->delimiter ? ANLCP_OK : sniff(table, text);
    } else if (strcmp(delimiter, "tab") == 0 || strcmp(delimiter, "\\t") == 0) {
        table->delimiter = '\t';
    } else if (strcmp(delimiter, "space") == 0) {
        table->delimiter = ' ';
    } else if (strlen(delimiter) == 1 && (unsigned char)*delimiter < 0x80 &&
               !strchr("\"\n", *delimiter)) {
        table->delimiter = *delimiter;
    } else {
        code = FAIL(table->error, ANLCP_BAD_INPUT,
                    "--delimiter: %s is not one character, `tab` or `space`",
                    text_quote(delimiter).text);
    }
    code = code == ANLCP_OK ? split(table, text, line, false) : code;
    return code == ANLCP_OK && table->row_count == 0
               ? REFUSE(table->error, table->name, 0, "the table is empty")
               : code;
}
