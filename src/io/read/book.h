/* What the readers of xlsx, ods and xls fill: a workbook's sheets, formats, strings and cells. */
#ifndef IO_READ_BOOK_H
#define IO_READ_BOOK_H

#include "io/read/package.h"
#include "io/read/style.h"

#define PART_BYTES 256

struct sheet {
    char name[128];
    bool hidden;
    char id[64], part[PART_BYTES]; /* in xlsx */
    size_t start;                  /* of its records, in xls */
    int first, end;                /* its held cells, in ods and xls */
};

struct number_format {
    int id;
    struct style style;
};

struct held_cell {
    int line;
    struct stored_cell cell;
    bool hidden; /* its row is */
};

struct workbook {
    struct package package;
    struct table *table; /* receives the shared strings, and one sheet at a time */
    const char *name;
    struct sheet *sheets;
    int sheet_count, sheet_room;
    struct number_format *formats;
    int format_count, format_room;
    struct style *styles;
    int style_count, style_room;
    int *strings; /* offsets into the table's text */
    int string_count, string_room;
    int string_bytes;
    bool from_1904;

    /* An xlsx is read a sheet at a time. The others are read once, and their cells held. */
    bool streamed;
    int64_t sheet_allowance; /* bytes that the sheet which is read in full may unzip to */
    bool never_calculated;   /* so a formula's stored 0 is no result */
    struct held_cell *held;
    int held_count, held_room;
};

#define REFUSE_BOOK(book, line, ...) REFUSE((book)->table->error, (book)->name, (line), __VA_ARGS__)

anlcp_code book_refuse_password(const struct workbook *book);

anlcp_code book_add_sheet(struct workbook *book, const char *name, bool hidden);
anlcp_code book_add_string(struct workbook *book, const struct text *text);

/* The formats come first. Each style then refers to one of them, or to a built-in one. */
anlcp_code book_add_format(struct workbook *book, int id, const char *code);
anlcp_code book_add_style(struct workbook *book, int format);
const struct style *book_style(const struct workbook *book, int index);

/* Stores a cell's text and sets its offset; for a number, also its kind. */
anlcp_code book_store(struct workbook *book, const char *text, struct stored_cell *cell);
anlcp_code book_store_number(struct workbook *book, const struct style *style, double value,
                             bool sums, struct stored_cell *cell);

/* Holds a cell, unless it is empty. */
anlcp_code book_hold(struct workbook *book, struct held_cell cell);

/* Whether a formula, without its `=`, adds up cells of its own sheet, as a row of totals does. */
bool book_formula_sums(const char *formula);

#endif
