/* A LaTeX document of tables. It needs the packages booktabs, longtable and geometry. */
#ifndef IO_WRITE_LATEX_H
#define IO_WRITE_LATEX_H

#include "io/write/listing.h"

/* All the text that these take is plain, and is set as it reads. */
void latex_open(struct document *out, const char *title);
void latex_paragraph(struct document *out, const char *text);
void latex_close(struct document *out);

/* Leaves out the columns that are empty below their heading. Frees the listing. */
void latex_table(struct document *out, const char *caption, struct listing *listing);

#endif
