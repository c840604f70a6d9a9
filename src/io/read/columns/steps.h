/* The steps of columns_find(), in its order. Each gives roles to columns that have none yet. */
#ifndef IO_READ_COLUMNS_STEPS_H
#define IO_READ_COLUMNS_STEPS_H

#include "io/read/columns/survey.h"

/* header.c: finds the header and the first row below it, and names the columns. */
anlcp_code header_find(struct table_columns *columns);

/* headless.c: the length, quantity, cost and label of a table with no header. */
anlcp_code headless_choose(struct table_columns *columns);

/* length.c: the length, with its inches. */
anlcp_code length_choose(struct table_columns *columns);

/* The dimension that a column's header names, or the one that its letter stands for; or 0. */
senses length_dimension(const struct table_column *column);

/* variants.c: a column for each diameter or section, found before the quantity and given its role
 * after. */
void variants_find(struct table_columns *columns);
void variants_choose(struct table_columns *columns);

/* quantity.c: the quantity, if a header names it; and what is done without one. */
anlcp_code quantity_choose(struct table_columns *columns);
anlcp_code quantity_do_without(struct table_columns *columns);

/* range.c: the least and the most quantity. */
anlcp_code range_choose(struct table_columns *columns);

/* Whether a least or a most is told from the quantity, as a percentage or a difference. */
bool range_is_relative(const struct table_column *column);

/* material.c */
void material_choose(struct table_columns *columns);

/* others.c: the label, cost, units, priority and switch; then the notes and the unused. */
anlcp_code others_choose(struct table_columns *columns);
void others_account(struct table_columns *columns);

/* warnings.c: notices of panels, a rough length, offcuts and article numbers. */
void warnings_give(struct table_columns *columns);

#endif
