/* The cells of a worksheet, and the strings that they share. */
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/decimal.h"
#include "base/error.h"
#include "base/memory.h"
#include "io/read/workbook.h"

struct cursor {
    struct workbook *book;
    bool sample;
    bool phonetic; /* within a reading aid, which is no part of the text */

    long line;
    bool in_row, hidden;

    int column;
    char type[16];
    struct style style;
    bool in_cell, has_formula, has_value, sums;
};

/* Control characters are stored as _x000D_, and an underscore before such text as _x005F_. */
static void unescape(struct text *text)
{
    char *out = strstr(text->bytes, "_x00");
    if (!out) {
        return;
    }
    for (const char *in = out; *in;) {
        if (text_starts(in, "_x00") && in[4] >= '0' && in[4] <= '7' && in[5] &&
            strchr(DIGITS "ABCDEFabcdef", in[5]) && in[6] == '_') {
            char character = (char)strtol(in + 4, NULL, 16);
            *out++ = (char)(character ? character : ' ');
            in += 7;
        } else {
            *out++ = *in++;
        }
    }
    *out = '\0';
    text->size = (int)(out - text->bytes);
}

static void restart_text(struct xml_reader *reader)
{
    reader->text.size = 0;
    reader->text.bytes[0] = '\0';
}

static anlcp_code store_text(struct table *table, struct text *text, int *offset)
{
    unescape(text);
    return table_store(table, text->bytes, (size_t)text->size, offset);
}

/* Rich text is the sum of its <t> elements. */
static void follow_runs(struct xml_reader *reader, const char *name, bool starts)
{
    struct cursor *cursor = reader->user;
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
    struct workbook *book = ((struct cursor *)reader->user)->book;
    follow_runs(reader, name, false);
    if (strcmp(name, "si") != 0) {
        return ANLCP_OK;
    }
    if (!RESERVE(book->strings, book->string_room, book->string_count + 1)) {
        return FAIL_MEMORY(book->table->error);
    }
    anlcp_code code = store_text(book->table, &reader->text, &book->strings[book->string_count++]);
    restart_text(reader);
    return code;
}

anlcp_code workbook_read_strings(struct workbook *book, const char *part)
{
    struct cursor cursor = {.book = book};
    struct xml_reader reader = {.start = on_string_start, .end = on_string_end, .user = &cursor};
    return package_parse(&book->package, part, &reader);
}

static anlcp_code refuse_cell(const struct cursor *cursor, const char *cause)
{
    const struct table *table = cursor->book->table;
    return REFUSE(table->error, table->name, cursor->line, "the sheet is damaged: %s", cause);
}

static anlcp_code start_cell(struct cursor *cursor, const char **attributes)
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
    int style = (int)max64(xml_number(xml_attribute(attributes, "s")), 0);
    cursor->style =
        style < cursor->book->style_count ? cursor->book->styles[style] : (struct style){0};
    cursor->type[sizeof cursor->type - 1] = '\0';
    memccpy(cursor->type, xml_attribute(attributes, "t"), '\0', sizeof cursor->type - 1);
    cursor->in_cell = true;
    cursor->has_formula = cursor->has_value = cursor->sums = false;
    return ANLCP_OK;
}

/* Writes a stored number as the sheet shows it: to 15 digits and with its unit, or as a date. */
static anlcp_code store_number(const struct cursor *cursor, const char *stored, int *offset)
{
    static const char *const units[] = {[UNIT_NONE] = "", [UNIT_MM] = " mm",   [UNIT_CM] = " cm",
                                        [UNIT_M] = " m",  [UNIT_INCH] = " in", [UNIT_FOOT] = " ft"};
    struct table *table = cursor->book->table;
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain) {
        return FAIL_MEMORY(table->error);
    }
    char *end = NULL;
    double value = strtod_l(stored, &end, plain);
    freelocale(plain);
    if (end == stored || *end || !(value > -1e300 && value < 1e300)) {
        return table_store(table, stored, strlen(stored), offset);
    }
    char shown[96];
    struct tm day;
    bool date = cursor->style.date && value >= 0 && value < 3e6;
    time_t seconds = date ? ((time_t)value - (cursor->book->from_1904 ? 24107 : 25569)) * 86400 : 0;
    if (date && gmtime_r(&seconds, &day)) {
        strftime(shown, sizeof shown, "%Y-%m-%d", &day);
    } else {
        snprintf(shown, sizeof shown, "%s%s", decimal_real(value).text, units[cursor->style.unit]);
    }
    return table_store(table, shown, strlen(shown), offset);
}

static anlcp_code end_cell(struct cursor *cursor, struct text *value)
{
    struct workbook *book = cursor->book;
    bool numeric = !*cursor->type || strcmp(cursor->type, "n") == 0;
    bool zero = strcmp(value->bytes, "0") == 0;
    enum cell_kind kind = strcmp(cursor->type, "d") == 0 ? CELL_DATE : CELL_TEXT;
    int offset = 0;
    anlcp_code code = ANLCP_OK;
    cursor->in_cell = false;
    if (cursor->has_formula && (!cursor->has_value || (numeric && value->size == 0) ||
                                (numeric && zero && book->never_calculated))) {
        kind = CELL_UNCOMPUTED;
        code = table_store(book->table, "=", 1, &offset);
    } else if (value->size == 0) {
        return ANLCP_OK;
    } else if (numeric) {
        kind = cursor->style.date ? CELL_DATE : cursor->sums ? CELL_SUM : CELL_NUMBER;
        /* Most numbers are short and plain, and shown as they are stored. */
        bool plain = value->size < 16 && !cursor->style.date && cursor->style.unit == UNIT_NONE;
        code = plain ? table_store(book->table, value->bytes, (size_t)value->size, &offset)
                     : store_number(cursor, value->bytes, &offset);
    } else if (strcmp(cursor->type, "s") == 0) {
        int index = xml_number(value->bytes);
        if (index < 0 || index >= book->string_count) {
            return refuse_cell(cursor, "a cell refers to a text that is not there");
        }
        offset = book->strings[index];
    } else if (strcmp(cursor->type, "b") == 0) {
        code = table_store(book->table, zero ? "FALSE" : "TRUE", zero ? 5 : 4, &offset);
    } else {
        code = store_text(book->table, value, &offset);
    }
    return code == ANLCP_OK
               ? table_add_cell(book->table, cursor->line, cursor->column, offset, kind)
               : code;
}

static anlcp_code on_sheet_start(struct xml_reader *reader, const char *name,
                                 const char **attributes)
{
    struct cursor *cursor = reader->user;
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
    struct cursor *cursor = reader->user;
    struct table *table = cursor->book->table;
    follow_runs(reader, name, false);
    if (strcmp(name, "c") == 0) {
        return end_cell(cursor, &reader->text);
    }
    if (strcmp(name, "f") == 0) {
        cursor->sums =
            text_starts(reader->text.bytes, "SUM") || text_starts(reader->text.bytes, "SUBTOTAL(");
    } else if (strcmp(name, "row") == 0) {
        cursor->in_row = false;
        reader->done = cursor->sample && table->row_count >= TABLE_SAMPLE;
        return table_end_row(table, cursor->line, cursor->column + 1, cursor->hidden);
    }
    return ANLCP_OK;
}

anlcp_code workbook_read(struct workbook *book, int sheet, bool sample)
{
    table_empty(book->table, book->string_bytes);
    if (!sample) {
        book->package.allowance = book->sheet_allowance;
    }
    struct cursor cursor = {.book = book, .sample = sample};
    struct xml_reader reader = {.start = on_sheet_start, .end = on_sheet_end, .user = &cursor};
    return package_parse(&book->package, book->sheets[sheet].part, &reader);
}
