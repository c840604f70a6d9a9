/* Listings as the sheets of an xlsx workbook. It is built in memory and opens no file. */
#ifndef IO_WRITE_WORKBOOK_H
#define IO_WRITE_WORKBOOK_H

#include "io/write/listing.h"

struct workbook_sheet {
    const char *name; /* letters and spaces */
    struct listing listing;
    bool optional; /* left out if it has no rows */

    /* If they differ, the columns of a scatter chart, with no optional column before them. Only
     * the first sheet may have one. */
    int chart_x, chart_y;
};

struct workbook_contents {
    const char *title; /* plain text, printed at the head of every page */
    bool letter;       /* the paper is Letter, not A4 */
    struct workbook_sheet *sheets;
    int count;
};

/* Appends the workbook to `out`, and frees the listings. */
anlcp_code workbook_write(struct document *out, const struct workbook_contents *book,
                          anlcp_error *error);

#endif
