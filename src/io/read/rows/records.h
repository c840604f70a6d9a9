/* The rows of an order or a stock table that hold data, and their values. */
#ifndef IO_READ_ROWS_RECORDS_H
#define IO_READ_ROWS_RECORDS_H

#include "io/read/columns/survey.h"

struct records {
    const struct table *table;
    const struct read_options *options;
    struct wanted wanted;
    struct table_columns columns;
    enum mark mark, likely_mark;
    bool packingsolver; /* the length's header is X */

    enum unit unit; /* that lengths are given back in */
    /* The range outside which a bare number's unit is in doubt. */
    anlcp_length bare_least, bare_most;

    int row;       /* the current record */
    int variant;   /* and which of the row's quantities it is, where it has several; or -1 */
    int last_row;  /* the last with a number for a length or a quantity */
    int narrowest; /* the fewest fields in a row with a length */
};

/* Finds the columns, which are to be released, the decimal mark and the unit. For a stock file
 * `unit` is the order's; an order's own is found where `unit` is UNIT_NONE. */
anlcp_code records_open(struct records *records, const struct table *table,
                        const struct read_options *options, struct wanted wanted, enum unit unit);

/* All else is of the current record. */
long records_line(const struct records *records);
struct cell records_cell(const struct records *records, enum role role);

/* The next of columns.variants that has something other than 0, or -1. */
int records_next_variant(const struct records *records, int after);

enum measure_fault records_try_length(const struct records *records, anlcp_length *length);
anlcp_code records_length(const struct records *records, anlcp_length *length);

/* The length as it was written; "" for a plain decimal. */
struct typed_length {
    char text[96];
    enum notation notation;
};
struct typed_length records_typed(const struct records *records);

/* Whether the quantity is meant as a count or a weight, be it a wrong one. */
bool records_has_quantity(const struct records *records);

enum measure_fault records_try_count(const struct records *records, struct cell cell,
                                     int64_t *count);
anlcp_code records_count(const struct records *records, struct cell cell, const char *what,
                         int64_t *count);

/* cell_refuse(), with a doubt where an option would settle the fault. */
anlcp_code records_refuse(const struct records *records, struct cell cell, const char *what,
                          enum measure_fault fault);

#endif
