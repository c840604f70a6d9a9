/* A workbook of any format, read a sheet at a time into a table. */
#ifndef IO_READ_WORKBOOK_H
#define IO_READ_WORKBOOK_H

#include "io/read/book.h"

/* The workbook has a sheet on success, and is to be released even after a failure. */
anlcp_code workbook_open(struct workbook *book, const struct read_source *source,
                         struct table *table);
void workbook_release(struct workbook *book);

/* Replaces the table's rows by those of a sheet, or by a sample of its first ones. */
anlcp_code workbook_read(struct workbook *book, int sheet, bool sample);

#endif
