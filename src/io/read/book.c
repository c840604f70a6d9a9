#include "io/read/book.h"

#include <stdio.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "model/limits.h"

enum { MOST_SHEETS = 1000, MOST_FORMATS = 4096, MOST_STYLES = 1 << 17, MOST_HELD = 4000000 };

anlcp_code book_add_sheet(struct workbook *book, const char *name, bool hidden)
{
    if (book->sheet_count == MOST_SHEETS) {
        return REFUSE_BOOK(book, 0, "the workbook is past the limit of %d sheets", MOST_SHEETS);
    }
    if (!RESERVE(book->sheets, book->sheet_room, book->sheet_count + 1)) {
        return FAIL_MEMORY(book->table->error);
    }
    struct sheet *sheet = &book->sheets[book->sheet_count++];
    *sheet = (struct sheet){.hidden = hidden};
    snprintf(sheet->name, sizeof sheet->name, "%s", name);
    return ANLCP_OK;
}

anlcp_code book_add_string(struct workbook *book, const struct text *text)
{
    if (!RESERVE(book->strings, book->string_room, book->string_count + 1)) {
        return FAIL_MEMORY(book->table->error);
    }
    return table_store(book->table, text->bytes, (size_t)text->size,
                       &book->strings[book->string_count++]);
}

static anlcp_code refuse_formats(const struct workbook *book)
{
    return REFUSE_BOOK(book, 0,
                       "the workbook has more cell formats than any spreadsheet program allows");
}

anlcp_code book_add_format(struct workbook *book, int id, const char *code)
{
    if (book->format_count == MOST_FORMATS) {
        return refuse_formats(book);
    }
    if (!RESERVE(book->formats, book->format_room, book->format_count + 1)) {
        return FAIL_MEMORY(book->table->error);
    }
    book->formats[book->format_count++] = (struct number_format){id, style_from_code(code)};
    return ANLCP_OK;
}

anlcp_code book_add_style(struct workbook *book, int format)
{
    if (book->style_count == MOST_STYLES) {
        return refuse_formats(book);
    }
    if (!RESERVE(book->styles, book->style_room, book->style_count + 1)) {
        return FAIL_MEMORY(book->table->error);
    }
    int i = 0;
    while (i < book->format_count && book->formats[i].id != format) {
        i++;
    }
    book->styles[book->style_count++] =
        i < book->format_count ? book->formats[i].style : style_built_in(format);
    return ANLCP_OK;
}

const struct style *book_style(const struct workbook *book, int index)
{
    static const struct style plain;
    return index >= 0 && index < book->style_count ? &book->styles[index] : &plain;
}

anlcp_code book_store(struct workbook *book, const char *text, struct stored_cell *cell)
{
    if (book->table->text.size > LIMIT_FILE_BYTES) {
        return REFUSE_BOOK(book, 0, "the cells' text is past the limit of %d MB",
                           (int)(LIMIT_FILE_BYTES >> 20));
    }
    return table_store(book->table, text, strlen(text), &cell->text);
}

anlcp_code book_store_number(struct workbook *book, const struct style *style, double value,
                             bool sums, struct stored_cell *cell)
{
    struct shown shown = style_show(style, value, book->from_1904);
    cell->kind = (uint8_t)(sums && shown.kind == CELL_NUMBER ? CELL_SUM : shown.kind);
    return book_store(book, shown.text, cell);
}

anlcp_code book_hold(struct workbook *book, struct held_cell cell)
{
    if (cell.cell.text == 0) {
        return ANLCP_OK;
    }
    if (book->held_count == MOST_HELD) {
        return REFUSE_BOOK(book, cell.line, "the workbook is past the limit of %d cells",
                           MOST_HELD);
    }
    if (!RESERVE(book->held, book->held_room, book->held_count + 1)) {
        return FAIL_MEMORY(book->table->error);
    }
    book->held[book->held_count++] = cell;
    return ANLCP_OK;
}

/* Another sheet is named as Sheet2!A1, or in OpenDocument as [$Sheet2.A1] against [.A1]. */
bool book_formula_sums(const char *formula)
{
    const char *reference = strchr(formula, '[');
    bool elsewhere = strchr(formula, '!') || (reference && reference[1] == '$');
    return !elsewhere && (text_starts(formula, "SUM(") || text_starts(formula, "SUBTOTAL("));
}

anlcp_code book_refuse_password(const struct workbook *book)
{
    return REFUSE_BOOK(book, 0, "the workbook is locked with a password; save it without one");
}
