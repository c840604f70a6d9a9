/* From the bytes of a file to text. */
#ifndef IO_READ_DECODE_H
#define IO_READ_DECODE_H

#include "io/read/read.h"
#include "io/read/text.h"

bool decode_is_zip(const struct read_source *source);

/* Whether the bytes need no code page: they are valid UTF-8, or UTF-16 with no mark. */
bool decode_is_unicode(const struct read_source *source);

/* Whether the file is for workbook_open(), as against decode_source(). */
bool decode_is_workbook(const struct read_source *source);

/* Gives valid UTF-8 that is not blank, with no NUL in it and \n for every line end. Refuses what is
 * not text, by the name of its format where that is known. A guess at the code page is named in a
 * notice unless it is certain. The text is to be freed even after a failure. */
anlcp_code decode_source(struct text *text, const struct read_source *source,
                         const struct read_options *options, anlcp_findings *notices,
                         anlcp_error *error);

#endif
