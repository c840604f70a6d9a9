#include "io/read/ods.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "io/read/ods_styles.h"

/* What a cell's attributes say. Its text follows in its paragraphs. */
struct ods_cell {
    char type[16], value[64];
    int style, repeats;
    bool has_formula, sums, covered;
    int paragraphs;
};

struct ods_cursor {
    struct workbook *book;
    struct ods_styles styles;
    int skipped; /* the depth within an element whose content is no cell's text */
    bool in_sheet, in_row, in_cell;

    int *column_styles; /* TABLE_COLUMNS of them, for the cells that name none */
    int styled_columns;

    int64_t line, column;
    int row_repeats, row_style;
    int row_start; /* among the held cells */
    bool hidden;
    struct ods_cell cell;
};

static int repeats(const char **attributes, const char *name)
{
    return (int)max64(xml_number(xml_attribute(attributes, name)), 1);
}

static int named_style(const struct ods_cursor *cursor, const char **attributes, const char *name,
                       int otherwise)
{
    const char *style = xml_attribute(attributes, name);
    return *style ? ods_styles_find(&cursor->styles, style) : otherwise;
}

static anlcp_code start_sheet(struct ods_cursor *cursor, const char **attributes)
{
    struct workbook *book = cursor->book;
    bool hidden =
        ods_styles_hide(&cursor->styles, named_style(cursor, attributes, "style-name", -1));
    anlcp_code code = book_add_sheet(book, xml_attribute(attributes, "name"), hidden);
    if (code == ANLCP_OK) {
        book->sheets[book->sheet_count - 1].first = book->held_count;
    }
    cursor->in_sheet = true;
    cursor->line = 1;
    cursor->styled_columns = 0;
    return code;
}

static void style_columns(struct ods_cursor *cursor, const char **attributes)
{
    int style = named_style(cursor, attributes, "default-cell-style-name", -1);
    for (int left = repeats(attributes, "number-columns-repeated");
         left > 0 && cursor->styled_columns < TABLE_COLUMNS; left--) {
        cursor->column_styles[cursor->styled_columns++] = style;
    }
}

static void start_row(struct ods_cursor *cursor, const char **attributes)
{
    const char *visibility = xml_attribute(attributes, "visibility");
    cursor->in_row = true;
    cursor->hidden = *visibility && strcmp(visibility, "visible") != 0;
    cursor->row_repeats = repeats(attributes, "number-rows-repeated");
    cursor->row_style = named_style(cursor, attributes, "default-cell-style-name", -1);
    cursor->row_start = cursor->book->held_count;
    cursor->column = 0;
}

static void start_cell(struct ods_cursor *cursor, const char **attributes, bool covered)
{
    static const char *const values[] = {"value", "date-value", "time-value", "boolean-value"};
    const char *formula = strchr(xml_attribute(attributes, "formula"), '=');
    struct ods_cell *cell = &cursor->cell;
    *cell =
        (struct ods_cell){.style = named_style(cursor, attributes, "style-name", cursor->row_style),
                          .repeats = repeats(attributes, "number-columns-repeated"),
                          .has_formula = formula != NULL,
                          .sums = formula && book_formula_sums(formula + 1),
                          .covered = covered};
    snprintf(cell->type, sizeof cell->type, "%s", xml_attribute(attributes, "value-type"));
    for (size_t i = 0; i < sizeof values / sizeof *values && !*cell->value; i++) {
        snprintf(cell->value, sizeof cell->value, "%s", xml_attribute(attributes, values[i]));
    }
    cursor->in_cell = true;
}

/* Paragraphs, runs of spaces, tabs and line breaks are elements. */
static anlcp_code add_spacing(struct xml_reader *reader, const char *name, const char **attributes)
{
    enum { MOST_SPACES = 16 };
    struct ods_cursor *cursor = reader->user;
    const char *spacing = strcmp(name, "tab") == 0          ? "\t"
                          : strcmp(name, "line-break") == 0 ? "\n"
                                                            : "";
    if (strcmp(name, "p") == 0) {
        spacing = cursor->cell.paragraphs++ > 0 ? "\n" : "";
        reader->collecting = true;
    } else if (strcmp(name, "s") == 0) {
        spacing = &"                "[MOST_SPACES - min64(repeats(attributes, "c"), MOST_SPACES)];
    }
    if (reader->text.size > XML_LONGEST_TEXT) {
        return REFUSE_BOOK(cursor->book, cursor->line, "a cell is past the limit of 1 MB");
    }
    return text_append(&reader->text, spacing, strlen(spacing))
               ? ANLCP_OK
               : FAIL_MEMORY(cursor->book->table->error);
}

static bool is_cell(const char *name)
{
    return text_listed("table-cell covered-table-cell", name, strlen(name));
}

/* Comments, drawings and documents that are no spreadsheet have paragraphs and tables too. */
static bool is_foreign(const struct xml_reader *reader, const char *name)
{
    const struct ods_cursor *cursor = reader->user;
    size_t size = strlen(name);
    if (cursor->in_cell) {
        return !reader->collecting && strcmp(name, "p") != 0;
    }
    if (cursor->in_row) {
        return !is_cell(name);
    }
    return (cursor->in_sheet && strcmp(name, "table") == 0) ||
           text_listed("shapes dde-links tracked-changes text presentation drawing", name, size);
}

static anlcp_code on_start(struct xml_reader *reader, const char *name, const char **attributes)
{
    struct ods_cursor *cursor = reader->user;
    if (cursor->skipped > 0 || is_foreign(reader, name)) {
        cursor->skipped++;
    } else if (cursor->in_cell) {
        return add_spacing(reader, name, attributes);
    } else if (cursor->in_row) {
        reader->text.bytes[reader->text.size = 0] = '\0';
        start_cell(cursor, attributes, *name == 'c');
    } else if (cursor->in_sheet && strcmp(name, "table-row") == 0) {
        start_row(cursor, attributes);
    } else if (cursor->in_sheet && strcmp(name, "table-column") == 0) {
        style_columns(cursor, attributes);
    } else if (strcmp(name, "table") == 0) {
        return start_sheet(cursor, attributes);
    }
    return ANLCP_OK;
}

static anlcp_code store_number(const struct ods_cursor *cursor, double value, const char *text,
                               struct stored_cell *stored)
{
    const struct ods_cell *cell = &cursor->cell;
    bool inherits = cell->style < 0 && cursor->column < cursor->styled_columns;
    struct style style = ods_styles_format(
        &cursor->styles, inherits ? cursor->column_styles[cursor->column] : cell->style);
    if (strcmp(cell->type, "percentage") == 0) {
        style = (struct style){{{.percent = true}}};
    }
    if (style_contradicts(&style, value, text)) { /* so it is no number */
        char both[128];
        text_copy_start(both + snprintf(both, sizeof both, "%.40s, shown as ", cell->value), text,
                        64);
        return book_store(cursor->book, both, stored);
    }
    return book_store_number(cursor->book, &style, value, cell->sums, stored);
}

/* A formula that fails may have the value 0 beside its error's text. */
static anlcp_code store_cell(const struct ods_cursor *cursor, const char *text,
                             struct stored_cell *stored)
{
    const struct ods_cell *cell = &cursor->cell;
    bool failed = cell->has_formula &&
                  ((*text == '#' && text[1] && text[1] != '#') || text_starts(text, "Err:"));
    bool numeric = text_listed("float percentage currency", cell->type, strlen(cell->type));
    double value = 0;
    if (!failed && numeric && style_parse_number(cell->value, &value)) {
        return store_number(cursor, value, text, stored);
    }
    if (strcmp(cell->type, "date") == 0 || strcmp(cell->type, "time") == 0) {
        stored->kind = CELL_DATE;
        text = *text && *cell->type == 't' ? text : cell->value;
    } else if (strcmp(cell->type, "boolean") == 0) {
        text = strcmp(cell->value, "true") == 0 ? "TRUE" : "FALSE";
    } else if (cell->has_formula && cell->paragraphs == 0 && strcmp(cell->type, "string") != 0) {
        stored->kind = CELL_UNCOMPUTED;
        text = "=";
    }
    return book_store(cursor->book, text, stored);
}

static anlcp_code refuse_place(const struct ods_cursor *cursor)
{
    return REFUSE_BOOK(cursor->book, cursor->line,
                       "the sheet is past the limit of %d columns or %d lines", TABLE_COLUMNS,
                       INT_MAX);
}

/* A cell that another covers is not shown, so what it holds does not count. */
static anlcp_code end_cell(struct ods_cursor *cursor, const char *text)
{
    struct held_cell held = {.line = (int)min64(cursor->line, INT_MAX), .hidden = cursor->hidden};
    int64_t end = cursor->column + cursor->cell.repeats;
    anlcp_code code = cursor->cell.covered ? ANLCP_OK : store_cell(cursor, text, &held.cell);
    if (held.cell.text != 0 &&
        (end > TABLE_COLUMNS || cursor->line + cursor->row_repeats > INT_MAX)) {
        return refuse_place(cursor);
    }
    for (; held.cell.text != 0 && cursor->column < end && code == ANLCP_OK; cursor->column++) {
        held.cell.column = (uint16_t)cursor->column;
        code = book_hold(cursor->book, held);
    }
    cursor->column = end;
    cursor->in_cell = false;
    return code;
}

static anlcp_code end_row(struct ods_cursor *cursor)
{
    struct workbook *book = cursor->book;
    int end = book->held_count;
    anlcp_code code = ANLCP_OK;
    for (int copy = 1; copy < cursor->row_repeats && end > cursor->row_start && code == ANLCP_OK;
         copy++) {
        for (int i = cursor->row_start; i < end && code == ANLCP_OK; i++) {
            struct held_cell held = book->held[i];
            held.line += copy;
            code = book_hold(book, held);
        }
    }
    cursor->line += cursor->row_repeats;
    cursor->in_row = false;
    return code;
}

static anlcp_code on_end(struct xml_reader *reader, const char *name)
{
    struct ods_cursor *cursor = reader->user;
    if (cursor->skipped > 0) {
        cursor->skipped--;
    } else if (cursor->in_cell) {
        bool ends = is_cell(name);
        reader->collecting &= !ends && strcmp(name, "p") != 0;
        return ends ? end_cell(cursor, reader->text.bytes) : ANLCP_OK;
    } else if (cursor->in_row) {
        return end_row(cursor);
    } else if (cursor->in_sheet && strcmp(name, "table") == 0) {
        cursor->book->sheets[cursor->book->sheet_count - 1].end = cursor->book->held_count;
        cursor->in_sheet = false;
    }
    return ANLCP_OK;
}

static anlcp_code on_manifest(struct xml_reader *reader, const char *name, const char **attributes)
{
    (void)attributes;
    reader->done = strcmp(name, "encryption-data") == 0;
    return reader->done ? book_refuse_password(reader->user) : ANLCP_OK;
}

anlcp_code ods_read(struct workbook *book)
{
    static const char manifest[] = "META-INF/manifest.xml";
    struct ods_cursor cursor = {.book = book, .column_styles = calloc(TABLE_COLUMNS, sizeof(int))};
    anlcp_code code = cursor.column_styles ? ANLCP_OK : FAIL_MEMORY(book->table->error);
    if (code == ANLCP_OK && package_has(&book->package, manifest)) {
        /* Old manifests have a DOCTYPE, so only the password is of interest here. */
        struct xml_reader reader = {.start = on_manifest, .user = book};
        code = package_parse(&book->package, manifest, &reader);
        code = reader.done || code == ANLCP_NO_MEMORY ? code : ANLCP_OK;
    }
    code = code == ANLCP_OK ? ods_styles_read(&cursor.styles, book) : code;
    struct xml_reader reader = {.start = on_start, .end = on_end, .user = &cursor};
    code = code == ANLCP_OK ? package_parse(&book->package, "content.xml", &reader) : code;
    ods_styles_free(&cursor.styles);
    free(cursor.column_styles);
    return code;
}
