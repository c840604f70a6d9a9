#include "io/write/escape.h"

#include <csv.h>
#include <stdlib.h>
#include <string.h>

#define REPLACEMENT "\xEF\xBF\xBD"

size_t escape_decode(const char *text, int32_t *point)
{
    static const int32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *point = bytes[0] < 0x80 ? bytes[0] : -1;
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4) {
        return 1;
    }
    size_t size = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
    int32_t value = bytes[0] & (0x7F >> size);
    for (size_t i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 1;
        }
        value = (value << 6) | (bytes[i] & 0x3F);
    }
    if (value < least[size] || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF)) {
        return 1;
    }
    *point = value;
    return size;
}

bool escape_is_control(int32_t point)
{
    return point < 0x20 || (point >= 0x7F && point <= 0x9F) ||
           (point >= 0x2028 && point <= 0x202E) || /* line ends, and overrides of direction */
           (point >= 0x2066 && point <= 0x2069) || point == 0xFFFE || point == 0xFFFF;
}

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
        size_t size = escape_decode(text, &point);
        const char *instead = markup ? entity(point) : NULL;
        if (escape_is_control(point)) {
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
