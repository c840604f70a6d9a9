/* Finding the header of a plan's table, and what its columns hold. */
#ifndef IO_READ_PLAN_COLUMNS_H
#define IO_READ_PLAN_COLUMNS_H

#include "io/read/measure.h"
#include "io/read/table.h"

/* Ends a message about a table that is no plan. */
#define PLAN_SHAPE "a plan has a row for each pattern, with its `count` and its widths"

/* The roles before PLAN_SINGLE_ROLES have one column at most. */
enum plan_role {
    PLAN_COUNT,
    PLAN_PATTERN,
    PLAN_STOCK, /* its number beside a PLAN_STOCK_LENGTH, and otherwise its length */
    PLAN_STOCK_LENGTH,
    PLAN_MATERIAL,
    PLAN_UNIT,
    PLAN_FORMAT,
    PLAN_VERSION,
    PLAN_NUMBER, /* of the plan within its front */
    PLAN_SETUPS,
    PLAN_SINGLE_ROLES,
    PLAN_WIDTHS = PLAN_SINGLE_ROLES, /* a width, or several as in 2x850 + 3x700 */
    PLAN_PIECES,                     /* of the width in its partner */
    PLAN_MATRIX,                     /* pieces of the width that is its header */
    PLAN_REMARK,                     /* known not to bear on the plan: an offcut, a label */
    PLAN_UNKNOWN
};

struct plan_column {
    enum plan_role role;
    enum unit unit; /* that its header names */
    int pieces;     /* of a PLAN_WIDTHS: its PLAN_PIECES, or -1 */
};

struct plan_columns {
    int header;                /* the index of its row, or -1 */
    int of[PLAN_SINGLE_ROLES]; /* -1 where there is none */
    struct plan_column *all;   /* one for each column of the table */
    int width_columns;         /* those of PLAN_WIDTHS and PLAN_MATRIX */
};

/* The table must have a row. The columns are to be freed even after a failure. */
anlcp_code plan_columns_find(struct plan_columns *columns, const struct table *table);
void plan_columns_free(struct plan_columns *columns);

#endif
