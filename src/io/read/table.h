/* The cells of a CSV file or a worksheet. Empty cells and empty rows take no room. */
#ifndef IO_READ_TABLE_H
#define IO_READ_TABLE_H

#include "io/read/text.h"

#define TABLE_COLUMNS 16384
#define TABLE_SAMPLE 200 /* rows that are looked at to find the header and tell the columns */

enum cell_kind {
    CELL_TEXT,
    CELL_NUMBER, /* stored as a number, so written with a decimal point */
    CELL_SUM,    /* a number from a SUM formula */
    CELL_DATE,
    CELL_UNCOMPUTED /* a formula with no stored result */
};

struct cell {
    const char *text; /* trimmed; "" where there is no cell */
    enum cell_kind kind;
    int column;
};

struct stored_cell {
    int text; /* an offset into the table's text */
    uint16_t column;
    uint8_t kind;
};

struct table_row {
    long line;
    int first, count; /* its cells */
    int width;        /* its fields, the empty ones too */
    bool hidden;
};

struct table {
    char name[512];
    anlcp_error *error;
    bool is_sheet;
    char delimiter; /* 0 in a sheet, or in a file of one column */
    int width;      /* one past the last column that has a cell */
    struct table_row *rows;
    int row_count, row_room;
    struct stored_cell *cells;
    int cell_count, cell_room;
    struct text text;
};

/* Refuses the table, blaming a row by its index. */
#define REFUSE_ROW(table, row, ...)                                                                \
    REFUSE((table)->error, (table)->name, (table)->rows[row].line, __VA_ARGS__)

/* An empty table, whose faults go to `error`. */
struct table table_start(const char *name, anlcp_error *error);

/* Stores text without the spaces around it. Its offset is 0 if nothing is left. */
anlcp_code table_store(struct table *table, const char *text, size_t size, int *offset);

/* Adds a cell of stored text to the row being built, to the right of the others. */
anlcp_code table_add_cell(struct table *table, long line, int column, int text,
                          enum cell_kind kind);
anlcp_code table_end_row(struct table *table, long line, int width, bool hidden);

/* Gives the cell of that index in its row another text, which must not lie in the table. */
anlcp_code table_rewrite(struct table *table, int row, int index, const char *text);

/* Adds a column at the right, of stored texts: one for each row, and 0 for none. */
anlcp_code table_add_column(struct table *table, const int *texts);

/* Drops the rows, and the text past its first `kept` bytes. */
void table_empty(struct table *table, int kept);
void table_free(struct table *table);

/* The cell in a column, which may be -1 for none. */
struct cell table_at(const struct table *table, int row, int column);

/* The cell of that index among those of the row that are not empty. */
struct cell table_nth(const struct table *table, int row, int index);

/* The end of the sample of rows that starts at `row`. */
int table_sample_end(const struct table *table, int row);

#endif
