/* Plans and fronts in a table: those that we write, and those that a planner types. */
#ifndef IO_READ_PLAN_TABLE_H
#define IO_READ_PLAN_TABLE_H

#include "io/read/plan.h"
#include "io/read/table.h"

/* The table must have a row. */
anlcp_code plan_read_table(struct plan_reader *reader, const struct table *table);

#endif
