/* The numbers that cells hold. */
#ifndef IO_READ_CELL_H
#define IO_READ_CELL_H

#include "io/read/table.h"
#include "io/read/weight.h"

/* A leading ~, by which CAD programs mark a rounded length, is passed over. */
enum measure_fault cell_measure(struct cell cell, enum mark mark, struct measure *measure);

/* The same, but it may also be written as a count (3 pcs, 3x) or as money. */
enum measure_fault cell_amount(struct cell cell, enum mark mark, struct measure *measure);

/* A quantity, or a bound on one: 12, 2500 kg, +10%. */
struct amount {
    struct measure number;
    enum weight_unit weight_unit;
    bool tons; /* that may be metric or not */
    bool percent;
    bool has_sign;
};
enum measure_fault cell_quantity(struct cell cell, enum mark mark, struct amount *amount);

/* From 1 for a number, a letter or a word such as "high"; 0 for none; -1 for anything else. */
int64_t cell_priority(struct cell cell);

/* Empty, dashes or n/a. */
bool cell_is_blank(struct cell cell);

/* #N/A, #REF!, Err:502 or the ##### of a narrow column. */
bool cell_is_error(struct cell cell);

/* Whether the cell is meant as a number, be it a wrong one. */
bool cell_is_number(struct cell cell);
bool row_has_number(const struct table *table, int row);

/* In the sample of rows that starts at `first_row`. */
bool column_has_number(const struct table *table, int first_row, int column);

/* The decimal mark that the numbers of a table show, or MARK_AUTO if they leave it open.
 * `likely` is the mark that the delimiter and the header's language suggest. */
enum mark table_mark(const struct table *table, int first_row, const int *columns, int column_count,
                     enum mark likely);

/* Refuses a cell: "the length `abc` is not a number". */
anlcp_code cell_refuse(const struct table *table, int row, struct cell cell, const char *what,
                       const char *cause);

#endif
