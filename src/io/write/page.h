/* The frame of a self-contained HTML page: it has no script and loads nothing. */
#ifndef IO_WRITE_PAGE_H
#define IO_WRITE_PAGE_H

#include "io/write/listing.h"

/* Everything up to and with the heading. `title` is plain text; `style` is the page's own CSS. */
void page_open(struct document *out, const char *title, const char *style);
void page_close(struct document *out);

/* A paragraph of that CSS class, unless the plain text is empty. Empties `text`. */
void page_paragraph(struct document *out, const char *class_name, struct document *text);

/* A heading and a table. Frees the listing. */
void page_table(struct document *out, const char *heading, struct listing *listing);

#endif
