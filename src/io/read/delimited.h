/* Tables in text: CSV, TSV, and columns set apart by spaces. */
#ifndef IO_READ_DELIMITED_H
#define IO_READ_DELIMITED_H

#include "io/read/table.h"

/* Fills an empty table from decoded text, with at least one row. `delimiter` is as in struct
 * read_options. */
anlcp_code delimited_read(struct table *table, const char *text, const char *delimiter);

#endif
