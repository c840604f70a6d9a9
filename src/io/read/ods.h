/* An OpenDocument spreadsheet. */
#ifndef IO_READ_ODS_H
#define IO_READ_ODS_H

#include "io/read/book.h"

/* Holds the cells of every sheet. The book's package is open. */
anlcp_code ods_read(struct workbook *book);

#endif
