/* An xls workbook: its sheets, formats and strings (xls.c), and its cells (xls_cells.c). */
#ifndef IO_READ_XLS_H
#define IO_READ_XLS_H

#include "io/read/biff.h"

/* Holds the cells of every sheet. */
anlcp_code xls_read(struct workbook *book, const struct read_source *source);

/* Holds the cells from the cursor, which is on a sheet's first record, to the sheet's end. */
void xls_read_sheet(struct biff *biff, struct sheet *sheet);

/* Takes note of a record that holds for the whole workbook, wherever it stands. */
void xls_read_setting(struct biff *biff);

#endif
