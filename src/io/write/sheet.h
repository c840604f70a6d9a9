/* The cutting sheet of one plan, as a part of an HTML page. */
#ifndef IO_WRITE_SHEET_H
#define IO_WRITE_SHEET_H

#include "io/write/tables.h"

#define SHEET_NAME "Cutting sheet"

/* The page needs this CSS, and what drawing.h asks for. */
extern const char sheet_style[];

struct cutting_sheet {
    const anlcp_plan *plan;
    enum row_choice rows;
    int number, of; /* in a front, whose page has the heading and the notices; otherwise 0 */
};

void sheet_add(struct document *out, const struct cutting_sheet *sheet);

/* The page's heading with the conditions under it, and the list of notices. */
void sheet_heading(struct document *out, const char *what, const anlcp_plan *plan);
void sheet_notices(struct document *out, const anlcp_plan *plan);

#endif
