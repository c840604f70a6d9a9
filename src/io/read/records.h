/* The rows of an order or a stock table that hold data, and their values. */
#ifndef IO_READ_RECORDS_H
#define IO_READ_RECORDS_H

#include "io/read/columns.h"

/* Running sums, by which a row of totals is known. */
struct sums {
    int rows;
    wide quantity, length, product;
};

struct records {
    const struct table *table;
    const struct read_options *options;
    struct wanted wanted;
    struct columns columns;
    enum mark mark, likely_mark;
    bool packingsolver; /* the length's header is X */

    enum unit unit; /* that lengths are given back in */
    /* The range outside which a bare number's unit is in doubt. */
    anlcp_length bare_least, bare_most;

    int row;       /* the current record */
    int last_row;  /* the last with a number for a length or a quantity */
    int narrowest; /* the fewest fields in a row with a length */
    int labelled;  /* records so far that have a label */
    struct sums section, all;
};

/* Finds the columns, the decimal mark and the unit. For a stock file `unit` is the order's; an
 * order's own is found where `unit` is UNIT_NONE. */
anlcp_code records_open(struct records *records, const struct table *table,
                        const struct read_options *options, struct wanted wanted, enum unit unit);

/* Moves to the next record, past notes, comments and totals. */
anlcp_code records_next(struct records *records, bool *found);

/* Of the current record. */
struct cell records_cell(const struct records *records, enum role role);
enum measure_fault records_try_length(const struct records *records, anlcp_length *length);
enum measure_fault records_try_quantity(const struct records *records, int64_t *quantity);
anlcp_code records_length(const struct records *records, anlcp_length *length);
anlcp_code records_quantity(const struct records *records, int64_t least, int64_t *quantity);

#endif
