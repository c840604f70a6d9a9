/* The frame of a self-contained HTML page: it has no script and loads nothing. */
#ifndef IO_WRITE_PAGE_H
#define IO_WRITE_PAGE_H

#include "io/write/listing.h"

/* Everything up to and with the heading. `title` is plain text; `style` is the page's own CSS. */
void page_open(struct document *out, const char *title, const char *style);

/* The head alone, with no CSS but `style`; page_common_style is what page_open adds to it. */
void page_begin(struct document *out, const char *title, const char *style);
extern const char page_common_style[];

void page_close(struct document *out);

/* A paragraph of that CSS class, unless the plain text is empty. Empties `text`. */
void page_paragraph(struct document *out, const char *class_name, struct document *text);

/* An element around plain text; `attributes` is markup, and is "" or starts with a space. */
void page_element(struct document *out, const char *tag, const char *attributes, const char *text);

/* A heading and a table, which a page break does not split if it is small. Frees the listing. */
void page_table(struct document *out, const char *heading, struct listing *listing);

#endif
