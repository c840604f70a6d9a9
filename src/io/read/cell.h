/* The numbers that cells hold. */
#ifndef IO_READ_CELL_H
#define IO_READ_CELL_H

#include "io/read/measure.h"
#include "io/read/table.h"

enum measure_fault cell_measure(struct cell cell, enum mark mark, struct measure *measure);

/* The same, but it may also be written as a count (3 pcs, 3x) or as money. */
enum measure_fault cell_amount(struct cell cell, enum mark mark, struct measure *measure);

/* Whether the cell is meant as a number, be it a wrong one. */
bool cell_is_number(struct cell cell);
bool row_has_number(const struct table *table, int row);

/* What a sample of a column holds. */
struct content {
    int numbers, texts;
    int fractional; /* of the numbers: those with a fraction or a unit */
    int units;      /* of the texts: those that name a unit */
};
struct content column_content(const struct table *table, int first_row, int column);

/* The decimal mark that the numbers of a table show, or MARK_AUTO if they leave it open.
 * `likely` is the mark that the delimiter and the header's language suggest. */
enum mark table_mark(const struct table *table, int first_row, const int *columns, int column_count,
                     enum mark likely);

/* Refuses a cell: "the length `abc` is not a number". */
anlcp_code cell_refuse(const struct table *table, int row, struct cell cell, const char *what,
                       const char *cause);

#endif
