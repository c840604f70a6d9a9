/* Bytes that grow in memory. A failure to grow is remembered, and is tested once at the end. */
#ifndef IO_WRITE_DOCUMENT_H
#define IO_WRITE_DOCUMENT_H

#include <stdarg.h>
#include <stdbool.h>

#include "anlcp.h"

/* Starts as {0}. */
struct document {
    char *bytes; /* malloc'ed, with a zero byte after the last; NULL while nothing was added */
    size_t size, room;
    bool failed;
};

void document_add(struct document *document, const char *bytes, size_t size);
void document_puts(struct document *document, const char *text);

/* Not for reals, whose decimal mark would follow the locale. */
void document_printf(struct document *document, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
void document_vprintf(struct document *document, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

/* Never NULL. */
const char *document_text(const struct document *document);

/* Empties it, but keeps its memory and its failure. */
void document_rewind(struct document *document);

/* Frees a document that served to build `whole`, which takes over its failure. */
void document_retire(struct document *part, struct document *whole);

/* ANLCP_NO_MEMORY if anything could not be added. */
anlcp_code document_outcome(const struct document *document, anlcp_error *error);

void document_clear(struct document *document);

#endif
