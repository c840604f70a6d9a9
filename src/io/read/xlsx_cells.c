/* The cells of a worksheet, and the strings that they share. */
#include <stdlib.h>
#include <string.h>

#include "io/read/unicode.h"
#include "io/read/xlsx.h"

struct xlsx_cursor {
    struct workbook *book;
    bool sample;
    bool phonetic; /* within a reading aid, which is no part of the text */

    long line;
    bool in_row, hidden;

    int column;
    char type[16];
    int style;
    bool in_cell, has_formula, has_value, sums;
};

enum { ESCAPE_BYTES = 7 };

/* The UTF-16 unit that an escape such as _x000D_ stands for, or -1 if the text starts with none. */
static int32_t escaped_unit(const char *at)
{
    bool escape = text_starts(at, "_x") && strspn(at + 2, DIGITS "ABCDEFabcdef") == 4 &&
                  at[ESCAPE_BYTES - 1] == '_';
    return escape ? (int32_t)strtol(at + 2, NULL, 16) : -1;
}

/* An underscore that would start an escape is itself stored as _x005F_. */
static void unescape(struct text *text)
{
    char *out = strstr(text->bytes, "_x");
    if (!out) {
        return;
    }
    for (const char *in = out; *in;) {
        int32_t unit = escaped_unit(in);
        if (unit < 0) {
            *out++ = *in++;
            continue;
        }
        in += ESCAPE_BYTES;
        int32_t pair = unicode_pair(unit, escaped_unit(in));
        in += pair < 0 ? 0 : ESCAPE_BYTES;
        struct encoded encoded = unicode_encode(pair < 0 ? unit : pair);
        out = mempcpy(out, encoded.bytes, encoded.size);
    }
    *out = '\0';
    text->size = (int)(out - text->bytes);
}

static void restart_text(struct xml_reader *reader)
{
    reader->text.size = 0;
    reader->text.bytes[0] = '\0';
}

/* Rich text is the sum of its <t> elements. */
static void follow_runs(struct xml_reader *reader, const char *name, bool starts)
{
    struct xlsx_cursor *cursor = reader->user;
    if (strcmp(name, "rPh") == 0) {
        cursor->phonetic = starts;
    }
    reader->collecting = starts && !cursor->phonetic && strcmp(name, "t") == 0;
}

static anlcp_code on_string_start(struct xml_reader *reader, const char *name,
                                  const char **attributes)
{
    (void)attributes;
    follow_runs(reader, name, true);
    return ANLCP_OK;
}

static anlcp_code on_string_end(struct xml_reader *reader, const char *name)
{
    struct workbook *book = ((struct xlsx_cursor *)reader->user)->book;
    follow_runs(reader, name, false);
    if (strcmp(name, "si") != 0) {
        return ANLCP_OK;
    }
    unescape(&reader->text);
    anlcp_code code = book_add_string(book, &reader->text);
    restart_text(reader);
    return code;
}

anlcp_code xlsx_read_strings(struct workbook *book, const char *part)
{
    struct xlsx_cursor cursor = {.book = book};
    struct xml_reader reader = {.start = on_string_start, .end = on_string_end, .user = &cursor};
    return package_parse(&book->package, part, &reader);
}

static anlcp_code refuse_cell(const struct xlsx_cursor *cursor, const char *cause)
{
    const struct table *table = cursor->book->table;
    return REFUSE(table->error, table->name, cursor->line, "the sheet is damaged: %s", cause);
}

static anlcp_code start_cell(struct xlsx_cursor *cursor, const char **attributes)
{
    const char *reference = xml_attribute(attributes, "r");
    int number = 0;
    for (; *reference >= 'A' && *reference <= 'Z' && number <= TABLE_COLUMNS; reference++) {
        number = number * 26 + (*reference - 'A' + 1);
    }
    if (!cursor->in_row || cursor->in_cell || (number > 0 && number - 1 <= cursor->column)) {
        return refuse_cell(cursor, "its cells are out of order");
    }
    cursor->column = number > 0 ? number - 1 : cursor->column + 1;
    cursor->style = (int)max64(xml_number(xml_attribute(attributes, "s")), 0);
    cursor->type[sizeof cursor->type - 1] = '\0';
    memccpy(cursor->type, xml_attribute(attributes, "t"), '\0', sizeof cursor->type - 1);
    cursor->in_cell = true;
    cursor->has_formula = cursor->has_value = cursor->sums = false;
    return ANLCP_OK;
}

/* Most numbers are short and plain, and are kept as they are written. */
static anlcp_code store_number(const struct xlsx_cursor *cursor, const struct text *value,
                               struct stored_cell *cell)
{
    enum { EXACT_DIGITS = 15 };
    const struct style *style = book_style(cursor->book, cursor->style);
    double number = 0;
    if ((value->size <= EXACT_DIGITS && style_is_plain(style)) ||
        !style_parse_number(value->bytes, &number)) {
        cell->kind = cursor->sums ? CELL_SUM : CELL_NUMBER;
        return book_store(cursor->book, value->bytes, cell);
    }
    return book_store_number(cursor->book, style, number, cursor->sums, cell);
}

static anlcp_code end_cell(struct xlsx_cursor *cursor, struct text *value)
{
    struct workbook *book = cursor->book;
    bool numeric = !*cursor->type || strcmp(cursor->type, "n") == 0;
    bool zero = strcmp(value->bytes, "0") == 0;
    struct stored_cell cell = {.kind = strcmp(cursor->type, "d") == 0 ? CELL_DATE : CELL_TEXT};
    anlcp_code code = ANLCP_OK;
    cursor->in_cell = false;
    if (cursor->has_formula && (!cursor->has_value || (numeric && value->size == 0) ||
                                (numeric && zero && book->never_calculated))) {
        cell.kind = CELL_UNCOMPUTED;
        code = book_store(book, "=", &cell);
    } else if (value->size == 0) {
        return ANLCP_OK;
    } else if (numeric) {
        code = store_number(cursor, value, &cell);
    } else if (strcmp(cursor->type, "s") == 0) {
        int index = xml_number(value->bytes);
        if (index < 0 || index >= book->string_count) {
            return refuse_cell(cursor, "a cell refers to a text that is not there");
        }
        cell.text = book->strings[index];
    } else if (strcmp(cursor->type, "b") == 0) {
        code = book_store(book, zero ? "FALSE" : "TRUE", &cell);
    } else {
        unescape(value);
        code = book_store(book, value->bytes, &cell);
    }
    return code == ANLCP_OK ? table_add_cell(book->table, cursor->line, cursor->column, cell.text,
                                             (enum cell_kind)cell.kind)
                            : code;
}

static anlcp_code on_sheet_start(struct xml_reader *reader, const char *name,
                                 const char **attributes)
{
    struct xlsx_cursor *cursor = reader->user;
    follow_runs(reader, name, true);
    if (strcmp(name, "c") == 0) {
        restart_text(reader);
        return start_cell(cursor, attributes);
    }
    if (strcmp(name, "v") == 0 || strcmp(name, "f") == 0 || strcmp(name, "is") == 0) {
        restart_text(reader);
        reader->collecting = *name != 'i';
        cursor->has_formula |= *name == 'f';
        cursor->has_value = *name != 'f';
    } else if (strcmp(name, "row") == 0) {
        if (cursor->in_row) {
            return refuse_cell(cursor, "a row stands within another");
        }
        int line = xml_number(xml_attribute(attributes, "r"));
        cursor->line = line > 0 ? line : cursor->line + 1;
        cursor->hidden = xml_flag(attributes, "hidden");
        cursor->column = -1;
        cursor->in_row = true;
    }
    return ANLCP_OK;
}

static anlcp_code on_sheet_end(struct xml_reader *reader, const char *name)
{
    struct xlsx_cursor *cursor = reader->user;
    struct table *table = cursor->book->table;
    follow_runs(reader, name, false);
    if (strcmp(name, "c") == 0) {
        return end_cell(cursor, &reader->text);
    }
    if (strcmp(name, "f") == 0) {
        cursor->sums = book_formula_sums(reader->text.bytes);
    } else if (strcmp(name, "row") == 0) {
        cursor->in_row = false;
        reader->done = cursor->sample && table->row_count >= TABLE_SAMPLE;
        return table_end_row(table, cursor->line, cursor->column + 1, cursor->hidden);
    }
    return ANLCP_OK;
}

anlcp_code xlsx_read_sheet(struct workbook *book, int sheet, bool sample)
{
    if (!sample) {
        book->package.allowance = book->sheet_allowance;
    }
    struct xlsx_cursor cursor = {.book = book, .sample = sample};
    struct xml_reader reader = {.start = on_sheet_start, .end = on_sheet_end, .user = &cursor};
    return package_parse(&book->package, book->sheets[sheet].part, &reader);
}
