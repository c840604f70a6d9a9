/* Finding a table's header, and which of its columns hold what. */
#ifndef IO_READ_COLUMNS_COLUMNS_H
#define IO_READ_COLUMNS_COLUMNS_H

#include "io/read/columns/survey.h"

/* The table must have a row. The header is set even after a failure, and the columns are to be
 * released. */
anlcp_code columns_find(struct table_columns *columns, const struct table *table,
                        struct wanted wanted);
void columns_release(struct table_columns *columns);

/* Records each column's header and role in one of the order's two tables. */
anlcp_code columns_describe(const struct table_columns *columns, anlcp_order *order,
                            struct order_table *described);

#endif
