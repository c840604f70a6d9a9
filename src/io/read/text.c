#include "io/read/text.h"

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "model/limits.h"

bool text_append(struct text *text, const char *bytes, size_t size)
{
    if (size >= (size_t)(INT_MAX - text->size) ||
        !RESERVE(text->bytes, text->room, text->size + (int)size + 1)) {
        return false;
    }
    memcpy(text->bytes + text->size, bytes, size);
    text->size += (int)size;
    text->bytes[text->size] = '\0';
    return true;
}

void text_free(struct text *text)
{
    free(text->bytes);
    *text = (struct text){0};
}

int32_t text_next(const char **at)
{
    static const int32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *byte = (const unsigned char *)(*at)++;
    if (*byte < 0x80) {
        return *byte;
    }
    if (*byte < 0xC0 || *byte > 0xF4) {
        return -1;
    }
    int more = 1 + (*byte >= 0xE0) + (*byte >= 0xF0);
    int32_t character = *byte & (0x3F >> more);
    for (int i = 1; i <= more; i++) {
        if ((byte[i] & 0xC0) != 0x80) {
            return -1;
        }
        character = character << 6 | (byte[i] & 0x3F);
    }
    if (character < least[more] || character > 0x10FFFF || (character & ~0x7FF) == 0xD800) {
        return -1;
    }
    *at += more;
    return character;
}

int32_t text_narrow(int32_t character)
{
    return character > 0xFF00 && character < 0xFF5F ? character - 0xFEE0 : character;
}

bool text_is_space(int32_t character)
{
    return character == ' ' || (character >= '\t' && character <= '\r') || character == 0xA0 ||
           (character >= 0x2000 && character <= 0x200B) || character == 0x202F ||
           character == 0x3000 || character == 0xFEFF;
}

void text_trim(const char **start, size_t *size)
{
    const char *first = NULL;
    const char *last = NULL;
    for (const char *at = *start, *end = at + *size; at < end;) {
        const char *here = at;
        if (!text_is_space(text_next(&at))) {
            first = first ? first : here;
            last = at < end ? at : end;
        }
    }
    *start = first ? first : *start;
    *size = first ? (size_t)(last - first) : 0;
}

char *text_copy_start(char *to, const char *text, size_t most)
{
    size_t size = strnlen(text, most);
    while (size > 0 && (text[size] & 0xC0) == 0x80) {
        size--;
    }
    char *end = mempcpy(to, text, size);
    *end = '\0';
    return end;
}

bool text_starts(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool text_listed(const char *list, const char *word, size_t size)
{
    if (size == 0 || memchr(word, ' ', size)) {
        return false;
    }
    for (const char *at = strchr(list, *word); at && *at; at = strchr(at + 1, *word)) {
        if ((at == list || at[-1] == ' ') && strncmp(at, word, size) == 0 &&
            (at[size] == ' ' || at[size] == '\0')) {
            return true;
        }
    }
    return false;
}

long text_line(const char *start, const char *at)
{
    long line = 1;
    for (; start < at; start++) {
        line += *start == '\n';
    }
    return line;
}

struct quoted text_quote(const char *text)
{
    enum { SHOWN = 48 };
    struct quoted quoted = {"`"};
    char *end = quoted.text + 1;
    while (*text && end - quoted.text <= SHOWN) {
        const char *from = text;
        int32_t character = text_next(&text);
        if (character < ' ' || (character >= 0x7F && character < 0xA0)) {
            *end++ = text_is_space(character) ? ' ' : '?';
        } else {
            end = mempcpy(end, from, (size_t)(text - from));
        }
    }
    stpcpy(end, *text ? "...`" : "`");
    return quoted;
}

void text_blame(anlcp_error *error, const char *name, long line, const char *format, ...)
{
    char cause[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    if (line > 0) {
        error_set(error, "%s:%ld: %s", name, line, cause);
    } else {
        error_set(error, "%s: %s", name, cause);
    }
}

anlcp_code text_refuse_size(const char *name, anlcp_error *error)
{
    return REFUSE(error, name, 0, "the file is larger than the limit of %d MB",
                  (int)(LIMIT_FILE_BYTES >> 20));
}
