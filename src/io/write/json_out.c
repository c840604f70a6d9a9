#include "io/write/json_out.h"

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

json_t *json_out_length(wide billionths)
{
    bool whole =
        billionths >= 0 && billionths <= INT64_MAX && (int64_t)billionths % ANLCP_UNIT == 0;
    return whole ? json_integer((int64_t)billionths / ANLCP_UNIT) : marked(decimal(billionths));
}

json_t *json_out_real(double value)
{
    return isfinite(value) ? marked(decimal_real(value)) : json_null();
}

json_t *json_out_text(const char *text)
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

void json_out_add(struct document *out, json_t *value)
{
    struct document raw = {0};
    if (value == NULL || json_dump_callback(value, collect, &raw, JSON_ENCODE_ANY) != 0) {
        raw.failed = true;
    }
    add_finished(out, document_text(&raw));
    document_retire(&raw, out);
    json_decref(value);
}

json_t *json_out_append(json_t *array, json_t *element)
{
    if (json_array_append_new(array, element) != 0) {
        json_decref(array);
        return NULL;
    }
    return array;
}

json_t *json_out_with(json_t *object, const char *key, json_t *value)
{
    if (json_object_set_new(object, key, value) != 0) {
        json_decref(object);
        return NULL;
    }
    return object;
}

json_t *json_out_limit(int64_t count)
{
    return count == ANLCP_UNLIMITED ? json_null() : json_integer(count);
}

json_t *json_out_notes(const struct note_names *names, struct notes notes)
{
    json_t *object = json_object();
    for (int k = 0; k < names->count; k++) {
        object = json_out_with(object, note_name(names, k), json_out_text(notes_at(notes, k)));
    }
    return object;
}

void json_out_member(struct document *out, const char *key, json_t *value)
{
    document_printf(out, ",\n  \"%s\": ", key);
    json_out_add(out, value);
}

void json_out_list(struct document *out, const char *key, const void *source, int count,
                   json_out_maker *make)
{
    document_printf(out, ",\n  \"%s\": [", key);
    int listed = 0;
    for (int i = 0; i < count && !out->failed; i++) {
        json_t *element = make(source, i);
        if (!json_is_null(element)) {
            document_puts(out, listed++ > 0 ? ",\n    " : "\n    ");
            json_out_add(out, element);
        }
    }
    document_puts(out, listed > 0 ? "\n  ]" : "]");
}

static json_t *notice_value(const void *notices, int index)
{
    return json_out_text(((const anlcp_findings *)notices)->items[index].message);
}

void json_out_notices(struct document *out, const anlcp_findings *notices)
{
    json_out_list(out, "notices", notices, notices->count, notice_value);
}
