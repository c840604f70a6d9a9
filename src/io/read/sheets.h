/* Getting the one table to read out of a file. On success the table has a row. */
#ifndef IO_READ_SHEETS_H
#define IO_READ_SHEETS_H

#include "io/read/columns/survey.h"

/* `sheet` is what the user asked for, which text cannot give. */
anlcp_code sheets_from_text(struct table *table, const char *text,
                            const struct read_options *options, const char *sheet);

/* Reads the sheet that was asked for, or else the only one that holds what is wanted. */
anlcp_code sheets_from_workbook(struct table *table, const struct read_source *source,
                                const struct wanted *wanted);

#endif
