#include "io/write/document.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"

/* Makes room for `more` bytes and the closing zero. */
static bool make_room(struct document *document, size_t more)
{
    if (document->failed || more < document->room - document->size) {
        return !document->failed;
    }
    size_t room = document->size + document->size / 2 + more + 256;
    char *bytes = realloc(document->bytes, room);
    if (bytes == NULL) {
        document->failed = true;
        return false;
    }
    document->bytes = bytes;
    document->room = room;
    return true;
}

void document_add(struct document *document, const char *bytes, size_t size)
{
    if (make_room(document, size)) {
        memcpy(document->bytes + document->size, bytes, size);
        document->size += size;
        document->bytes[document->size] = '\0';
    }
}

void document_puts(struct document *document, const char *text)
{
    document_add(document, text, strlen(text));
}

void document_vprintf(struct document *document, const char *format, va_list arguments)
{
    size_t wanted = 0;
    while (make_room(document, wanted)) {
        size_t spare = document->room - document->size;
        va_list copy;
        va_copy(copy, arguments);
        int size = vsnprintf(document->bytes + document->size, spare, format, copy);
        va_end(copy);
        if (size < 0) {
            document->failed = true;
            return;
        }
        wanted = (size_t)size;
        if (wanted < spare) {
            document->size += wanted;
            return;
        }
    }
}

void document_printf(struct document *document, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    document_vprintf(document, format, arguments);
    va_end(arguments);
}

const char *document_text(const struct document *document)
{
    return document->size > 0 && !document->failed ? document->bytes : "";
}

void document_rewind(struct document *document)
{
    document->size = 0;
}

void document_retire(struct document *part, struct document *whole)
{
    whole->failed = whole->failed || part->failed;
    document_clear(part);
}

anlcp_code document_outcome(const struct document *document, anlcp_error *error)
{
    return document->failed ? FAIL_MEMORY(error) : ANLCP_OK;
}

void document_clear(struct document *document)
{
    free(document->bytes);
    *document = (struct document){0};
}
