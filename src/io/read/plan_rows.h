/* The rows of a plan's table, and what they say of their stock. */
#ifndef IO_READ_PLAN_ROWS_H
#define IO_READ_PLAN_ROWS_H

#include "io/read/plan.h"
#include "io/read/plan_columns.h"

struct plan_rows {
    struct plan_reader *reader;
    const struct table *table;
    struct plan_columns columns;
    int row;
    enum mark mark;   /* of the numbers that are written as text */
    enum unit unit;   /* that the row's unit column names */
    bool sole_stock;  /* the column `stock` holds only the number 1 */
    bool *stock_seen; /* by index */
    struct text material;
};

static inline const char *plan_text(const struct plan_rows *rows, int row, enum plan_role role)
{
    return table_at(rows->table, row, rows->columns.of[role]).text;
}

/* The cell of the current row, with the reader set to its decimal mark and its unit. */
struct plan_field plan_cell(struct plan_rows *rows, int column, const char *name);

/* Sets *stock to the index of the current row's stock, which is added to the plan if it is new. */
anlcp_code plan_row_stock(struct plan_rows *rows, int64_t *stock);

#endif
