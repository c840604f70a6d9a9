/* JSON through jansson, with numbers of our own spelling. jansson holds a real as a double and
 * prints it by way of the locale; a length has up to 19 digits, and 72.16 must stay 72.16. */
#ifndef IO_WRITE_JSON_OUT_H
#define IO_WRITE_JSON_OUT_H

#include <jansson.h>

#include "base/decimal.h"
#include "io/write/notes.h"

/* Each makes a new value for json_out_add, or NULL when memory runs out. */
json_t *json_out_length(wide billionths);
json_t *json_out_real(double value);     /* null unless it is finite */
json_t *json_out_text(const char *text); /* null for NULL; invalid UTF-8 is mended */

/* Appends the value on one line and releases it. NULL makes the document fail. */
void json_out_add(struct document *out, json_t *value);

/* These take over both values, and give back the first, or NULL if either is. */
json_t *json_out_append(json_t *array, json_t *element);
json_t *json_out_with(json_t *object, const char *key, json_t *value);

/* A count, or null for ANLCP_UNLIMITED. */
json_t *json_out_limit(int64_t count);

/* An object with each of the user's own columns. */
json_t *json_out_notes(const struct note_names *names, struct notes notes);

/* A large object is written a member at a time, after its first, and a list an element at a time,
 * each on a line, so that it never stands in memory as a tree. Null elements are left out. */
typedef json_t *json_out_maker(const void *source, int index);
void json_out_member(struct document *out, const char *key, json_t *value);
void json_out_list(struct document *out, const char *key, const void *source, int count,
                   json_out_maker *make);

/* The member "notices". */
void json_out_notices(struct document *out, const anlcp_findings *notices);

#endif
