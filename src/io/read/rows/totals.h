/* Telling a row of totals from a piece, by its words and by whether it adds up. */
#ifndef IO_READ_ROWS_TOTALS_H
#define IO_READ_ROWS_TOTALS_H

#include "io/read/rows/records.h"

struct row_sums {
    int rows;
    wide quantity, length, product;
};

/* Starts as {0}. */
struct running_totals {
    struct row_sums section, all; /* since the last total or heading, and since the header */
    struct row_sums listed;       /* as `all`, with the rows that were left out */
    anlcp_length longest;
    int formulas;                /* records whose length is a SUM, as of a bent bar's legs */
    int labelled, with_material; /* records that have a label, and a material */
    bool incomplete;             /* a row was left out or had no count, so sums prove nothing */
};

enum total_verdict { NO_TOTAL, TOTAL, MAYBE_TOTAL };

/* Of the current row. A total that does not add up gets a notice. */
enum total_verdict totals_judge(const struct running_totals *totals, const struct records *records);

/* Counts the current row as a record. */
void totals_add(struct running_totals *totals, const struct records *records);

/* Counts the current row as a piece that is left out, though a total may include it. */
void totals_leave_out(struct running_totals *totals, const struct records *records);

#endif
