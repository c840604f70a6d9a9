#include "io/write/listing.h"

#include <stdlib.h>
#include <string.h>

#include "base/decimal.h"
#include "base/memory.h"
#include "io/write/escape.h"

void listing_add(struct listing *listing, const char *text, enum listing_kind kind)
{
    if (!RESERVE(listing->cells, listing->cell_room, listing->cell_count + 1)) {
        listing->text.failed = true;
        return;
    }
    listing->cells[listing->cell_count++] = (struct listing_cell){listing->text.size, kind};
    escape_plain(&listing->text, text);
    document_add(&listing->text, "", 1);
}

void listing_column(struct listing *listing, const char *heading)
{
    listing_add(listing, heading, LISTING_TEXT);
    listing->columns++;
}

void listing_head(struct listing *listing, const char *headings)
{
    do {
        bool optional = *headings == '?';
        headings += optional;
        size_t size = strcspn(headings, "|");
        listing_printf(listing, "%.*s", (int)size, headings);
        if (optional && !listing->text.failed) {
            listing->cells[listing->cell_count - 1].kind = LISTING_OPTIONAL;
        }
        listing->columns++;
        headings += size;
    } while (*headings++ != '\0');
}

void listing_text(struct listing *listing, const char *text)
{
    listing_add(listing, text != NULL ? text : "", LISTING_TEXT);
}

void listing_printf(struct listing *listing, const char *format, ...)
{
    struct document text = {0};
    va_list arguments;
    va_start(arguments, format);
    document_vprintf(&text, format, arguments);
    va_end(arguments);
    listing_take(listing, &text);
}

void listing_take(struct listing *listing, struct document *text)
{
    listing_text(listing, document_text(text));
    document_retire(text, &listing->text);
}

void listing_number(struct listing *listing, const char *digits)
{
    listing_add(listing, digits, LISTING_NUMBER);
}

void listing_count(struct listing *listing, int64_t count)
{
    listing_length(listing, (wide)count * ANLCP_UNIT);
}

void listing_count_if_any(struct listing *listing, int64_t count)
{
    if (count > 0) {
        listing_count(listing, count);
    } else {
        listing_blanks(listing, 1);
    }
}

void listing_length(struct listing *listing, wide billionths)
{
    listing_number(listing, decimal(billionths).text);
}

void listing_limit(struct listing *listing, int64_t count)
{
    if (count == ANLCP_UNLIMITED) {
        listing_text(listing, "unlimited");
    } else {
        listing_count(listing, count);
    }
}

void listing_blanks(struct listing *listing, int count)
{
    for (int i = 0; i < count; i++) {
        listing_text(listing, "");
    }
}

int listing_rows(const struct listing *listing)
{
    return listing->text.failed || listing->columns == 0 ? 0
                                                         : listing->cell_count / listing->columns;
}

const char *listing_at(const struct listing *listing, int row, int column)
{
    return listing->text.bytes + listing->cells[row * listing->columns + column].start;
}

bool listing_is_number(const struct listing *listing, int row, int column)
{
    return listing->cells[row * listing->columns + column].kind == LISTING_NUMBER;
}

bool listing_is_total(const struct listing *listing, int row)
{
    for (int c = 0; c < listing->columns; c++) {
        if (listing->cells[row * listing->columns + c].kind == LISTING_TOTAL) {
            return true;
        }
    }
    return false;
}

bool listing_is_optional(const struct listing *listing, int column)
{
    return listing->cells[column].kind == LISTING_OPTIONAL;
}

bool listing_is_numeric(const struct listing *listing, int column)
{
    for (int row = 1; row < listing_rows(listing); row++) {
        if (listing->cells[row * listing->columns + column].kind != LISTING_TEXT) {
            return true;
        }
    }
    return false;
}

void listing_retire(struct listing *listing, struct document *whole)
{
    document_retire(&listing->text, whole);
    free(listing->cells);
    *listing = (struct listing){0};
}

struct column {
    size_t width; /* 0 for a column that is left out */
    bool right;
};

/* NULL when there is nothing to show, or no memory. */
static struct column *lay_out(struct listing *listing)
{
    if (listing_rows(listing) < 2) {
        return NULL;
    }
    struct column *columns = calloc((size_t)listing->columns, sizeof *columns);
    listing->text.failed = columns == NULL;
    for (int c = 0; columns != NULL && c < listing->columns; c++) {
        for (int row = listing_rows(listing) - 1; row >= 0; row--) {
            size_t width = escape_width(listing_at(listing, row, c));
            if (width > columns[c].width && (row > 0 || columns[c].width > 0)) {
                columns[c].width = width;
            }
        }
        columns[c].right = listing_is_numeric(listing, c);
    }
    return columns;
}

static int first_shown_row(const struct listing *listing)
{
    for (int c = 0; c < listing->columns; c++) {
        if (*listing_at(listing, 0, c) != '\0') {
            return 0;
        }
    }
    return 1;
}

static void add_text_row(struct document *out, const struct listing *listing,
                         const struct column *columns, int row)
{
    size_t owed = 0; /* spaces are written only once something follows them */
    for (int c = 0; c < listing->columns; c++) {
        if (columns[c].width == 0) {
            continue;
        }
        const char *text = listing_at(listing, row, c);
        size_t padding = columns[c].width - escape_width(text);
        owed += columns[c].right ? padding : 0;
        if (*text != '\0') {
            document_printf(out, "%*s%s", (int)owed, "", text);
            owed = 0;
        }
        owed += (columns[c].right ? 0 : padding) + 2;
    }
    document_puts(out, "\n");
}

void listing_as_text(struct document *out, struct listing *listing)
{
    struct column *columns = lay_out(listing);
    if (columns != NULL) {
        for (int row = first_shown_row(listing); row < listing_rows(listing); row++) {
            add_text_row(out, listing, columns, row);
        }
    }
    free(columns);
    listing_retire(listing, out);
}

void listing_as_csv(struct document *out, struct listing *listing)
{
    for (int row = 0; row < listing_rows(listing); row++) {
        for (int c = 0; c < listing->columns; c++) {
            if (listing_is_number(listing, row, c)) {
                document_puts(out, listing_at(listing, row, c));
            } else {
                escape_csv(out, listing_at(listing, row, c));
            }
            document_puts(out, c + 1 < listing->columns ? "," : "\n");
        }
    }
    listing_retire(listing, out);
}

/* Only such a word may break at any letter; a narrow column would break "P97" too. */
static bool has_long_word(const char *text)
{
    enum { LONG_WORD = 18 };
    size_t letters = 0;
    for (; *text != '\0' && letters < LONG_WORD; text++) {
        letters = *text == ' ' ? 0 : letters + ((*text & 0xC0) != 0x80);
    }
    return letters == LONG_WORD;
}

static void add_html_row(struct document *out, const struct listing *listing,
                         const struct column *columns, int row)
{
    const char *tag = row == 0 ? "th" : "td";
    document_puts(out, listing_is_total(listing, row) ? "<tr class=total>" : "<tr>");
    for (int c = 0; c < listing->columns; c++) {
        if (columns[c].width > 0) {
            document_printf(out, "<%s%s>", tag,
                            columns[c].right                             ? " class=n"
                            : has_long_word(listing_at(listing, row, c)) ? " class=long"
                                                                         : "");
            bool linked = listing->link != NULL && row > 0 && c == 0;
            if (linked) {
                document_printf(out, "<a href=\"#%s%d\">", listing->link, row);
            }
            escape_html(out, listing_at(listing, row, c));
            document_puts(out, linked ? "</a>" : "");
        }
    }
    document_puts(out, "\n");
}

/* Many columns fit a page only in smaller type. */
static const char *table_class(const struct listing *listing, const struct column *columns)
{
    enum { WIDE = 9, WIDEST = 13 };
    int shown = 0;
    for (int c = 0; c < listing->columns; c++) {
        shown += columns[c].width > 0;
    }
    return shown >= WIDEST ? " class=widest" : shown >= WIDE ? " class=wide" : "";
}

void listing_as_html(struct document *out, struct listing *listing)
{
    struct column *columns = lay_out(listing);
    if (columns != NULL) {
        document_printf(out, "<table%s>", table_class(listing, columns));
        if (first_shown_row(listing) == 0) {
            document_puts(out, "<thead>");
            add_html_row(out, listing, columns, 0);
        }
        document_puts(out, "<tbody>\n");
        for (int row = 1; row < listing_rows(listing); row++) {
            add_html_row(out, listing, columns, row);
        }
        document_puts(out, "</table>\n");
    }
    free(columns);
    listing_retire(listing, out);
}
