#include "io/write/escape.h"

#include <csv.h>
#include <stdlib.h>
#include <string.h>

#define REPLACEMENT "\xEF\xBF\xBD"

static const char *entity(int32_t point)
{
    switch (point) {
    case '<':
        return "&lt;";
    case '>':
        return "&gt;";
    case '&':
        return "&amp;";
    case '"':
        return "&quot;";
    case '\'':
        return "&#39;";
    default:
        return NULL;
    }
}

static void add_escaped(struct document *out, const char *text, bool markup)
{
    const char *pending = text;
    while (*text != '\0') {
        int32_t point = 0;
        size_t size = utf8_decode(text, &point);
        const char *instead = markup ? entity(point) : NULL;
        if (utf8_is_control(point)) {
            instead = point == '\t' || point == '\n' || point == '\r' ? " " : REPLACEMENT;
        }
        if (instead != NULL) {
            document_add(out, pending, (size_t)(text - pending));
            document_puts(out, instead);
            pending = text + size;
        }
        text += size;
    }
    document_puts(out, pending);
}

void escape_plain(struct document *out, const char *text)
{
    add_escaped(out, text, false);
}

void escape_html(struct document *out, const char *text)
{
    add_escaped(out, text, true);
}

static bool starts_formula(const char *text)
{
    text += strspn(text, " \"");
    return *text != '\0' && strchr("=+-@", *text) != NULL;
}

static void add_quoted(struct document *out, const char *text)
{
    size_t size = csv_write(NULL, 0, text, strlen(text));
    char *quoted = malloc(size);
    if (quoted == NULL) {
        out->failed = true;
        return;
    }
    csv_write(quoted, size, text, strlen(text));
    document_add(out, quoted, size);
    free(quoted);
}

void escape_csv(struct document *out, const char *text)
{
    if (strpbrk(text, "=+-@,;\" ") == NULL) {
        document_puts(out, text);
        return;
    }
    /* Where the list separator is a semicolon, a spreadsheet starts a new cell after each. */
    struct document safe = {0};
    while (*text != '\0') {
        size_t size = strcspn(text, ";");
        size += text[size] == ';';
        document_puts(&safe, starts_formula(text) ? "'" : "");
        document_add(&safe, text, size);
        text += size;
    }
    const char *field = document_text(&safe);
    if (strpbrk(field, ",;\"") != NULL || field[0] == ' ') {
        add_quoted(out, field);
    } else {
        document_puts(out, field);
    }
    document_retire(&safe, out);
}

size_t escape_width(const char *text)
{
    size_t width = 0;
    for (; *text != '\0'; text++) {
        width += (*text & 0xC0) != 0x80;
    }
    return width;
}
