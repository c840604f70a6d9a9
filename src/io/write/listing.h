/* A table of text and numbers, built once and shown in any format. */
#ifndef IO_WRITE_LISTING_H
#define IO_WRITE_LISTING_H

#include "base/integer.h"
#include "io/write/document.h"

enum listing_kind {
    LISTING_TEXT,
    LISTING_NUMBER,
    LISTING_FIGURE,  /* text that aligns like a number, such as 35 7/16" */
    LISTING_TOTAL,   /* a figure that makes its row a total, which stands out */
    LISTING_OPTIONAL /* the heading of a column that a workbook too leaves out if it is empty */
};

struct listing_cell {
    size_t start; /* in the listing's text */
    enum listing_kind kind;
};

/* Starts as {0}. Cells are added row by row, after the headings, which are row 0. A failure is
 * remembered in text.failed. */
struct listing {
    int columns;
    struct listing_cell *cells;
    int cell_count, cell_room;
    struct document text;
    const char *link; /* NULL, or in HTML the first cell of row i links to "#" link i */
};

/* Adds columns; their headings are separated by '|'. A '?' before one makes it optional. */
void listing_head(struct listing *listing, const char *headings);

/* Adds one column. */
void listing_column(struct listing *listing, const char *heading);

/* Text is stored as escape_plain leaves it; NULL is an empty cell. */
void listing_text(struct listing *listing, const char *text);
void listing_printf(struct listing *listing, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Frees the text. */
void listing_take(struct listing *listing, struct document *text);

void listing_add(struct listing *listing, const char *text, enum listing_kind kind);

/* `digits` comes from base/decimal.h. */
void listing_number(struct listing *listing, const char *digits);
void listing_count(struct listing *listing, int64_t count);
void listing_count_if_any(struct listing *listing, int64_t count); /* empty unless above 0 */
void listing_length(struct listing *listing, wide billionths);
void listing_limit(struct listing *listing, int64_t count); /* may be ANLCP_UNLIMITED */
void listing_blanks(struct listing *listing, int count);

/* The complete rows, headings included; 0 after a failure. */
int listing_rows(const struct listing *listing);
const char *listing_at(const struct listing *listing, int row, int column);
bool listing_is_number(const struct listing *listing, int row, int column);

bool listing_is_total(const struct listing *listing, int row);
bool listing_is_optional(const struct listing *listing, int column);

/* Whether any cell of the column is a number or a figure, so that it aligns to the right. */
bool listing_is_numeric(const struct listing *listing, int column);

/* Each of these appends the listing to `out` and frees it. Text and HTML leave out the columns that
 * are empty below their heading, and headings that are all empty. */
void listing_as_text(struct document *out, struct listing *listing);
void listing_as_csv(struct document *out, struct listing *listing);
void listing_as_html(struct document *out, struct listing *listing);

/* Frees the listing; `whole` takes over its failure. */
void listing_retire(struct listing *listing, struct document *whole);

#endif
