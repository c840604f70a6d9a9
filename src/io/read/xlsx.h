/* An xlsx workbook: its parts and formats (xlsx.c), and its strings and cells (xlsx_cells.c). */
#ifndef IO_READ_XLSX_H
#define IO_READ_XLSX_H

#include "io/read/book.h"

/* The book's package is open. */
anlcp_code xlsx_open(struct workbook *book);

anlcp_code xlsx_read_strings(struct workbook *book, const char *part);
anlcp_code xlsx_read_sheet(struct workbook *book, int sheet, bool sample);

#endif
