#include "io/write/exact_json.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "io/write/escape.h"

/* A number passes through jansson as a string that starts with a zero byte, as no label can. */
#define NUMBER_MARK "\"\\u0000"

static json_t *marked(struct decimal number)
{
    char text[sizeof number.text + 1] = "";
    memcpy(text + 1, number.text, sizeof number.text);
    return json_stringn_nocheck(text, strlen(number.text) + 1);
}

json_t *exact_json_length(wide billionths)
{
    bool whole =
        billionths >= 0 && billionths <= INT64_MAX && (int64_t)billionths % ANLCP_UNIT == 0;
    return whole ? json_integer((int64_t)billionths / ANLCP_UNIT) : marked(decimal(billionths));
}

json_t *exact_json_real(double value)
{
    return isfinite(value) ? marked(decimal_real(value)) : json_null();
}

json_t *exact_json_text(const char *text)
{
    json_t *value = text == NULL ? json_null() : json_string(text);
    if (value == NULL) {
        struct document mended = {0};
        escape_plain(&mended, text);
        value = mended.failed ? NULL : json_string(document_text(&mended));
        document_clear(&mended);
    }
    return value;
}

/* Unquotes the numbers, and escapes the controls that JSON would let through to a terminal. */
static void add_finished(struct document *out, const char *text)
{
    const char *pending = text;
    while (*text != '\0') {
        int32_t point = 0;
        size_t size = utf8_decode(text, &point);
        if (point == '"' && strncmp(text, NUMBER_MARK, strlen(NUMBER_MARK)) == 0) {
            document_add(out, pending, (size_t)(text - pending));
            text += strlen(NUMBER_MARK);
            size = strcspn(text, "\"") + 1;
            document_add(out, text, size - 1);
            pending = text + size;
        } else if (utf8_is_control(point)) {
            document_add(out, pending, (size_t)(text - pending));
            document_printf(out, "\\u%04X", (unsigned)point);
            pending = text + size;
        }
        text += size;
    }
    document_puts(out, pending);
}

static int collect(const char *bytes, size_t size, void *document)
{
    document_add(document, bytes, size);
    return 0;
}

void exact_json_add(struct document *out, json_t *value)
{
    struct document raw = {0};
    if (value == NULL || json_dump_callback(value, collect, &raw, JSON_ENCODE_ANY) != 0) {
        raw.failed = true;
    }
    add_finished(out, document_text(&raw));
    document_retire(&raw, out);
    json_decref(value);
}
