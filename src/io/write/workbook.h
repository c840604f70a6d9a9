/* Listings as the sheets of an xlsx workbook. */
#ifndef IO_WRITE_WORKBOOK_H
#define IO_WRITE_WORKBOOK_H

#include "io/write/listing.h"

struct workbook_sheet {
    const char *name;
    struct listing listing;
    int chart_x, chart_y; /* if they differ, the columns of a scatter chart */
};

/* Appends the workbook to `out`, and frees the listings. */
anlcp_code workbook_write(struct document *out, struct workbook_sheet *sheets, int count,
                          anlcp_error *error);

#endif
