/* JSON through jansson, with numbers of our own spelling. jansson holds a real as a double and
 * prints it by way of the locale; a length has up to 19 digits, and 72.16 must stay 72.16. */
#ifndef IO_WRITE_EXACT_JSON_H
#define IO_WRITE_EXACT_JSON_H

#include <jansson.h>

#include "base/decimal.h"
#include "io/write/document.h"

/* Each makes a new value for exact_json_add, or NULL when memory runs out. */
json_t *exact_json_length(wide billionths);
json_t *exact_json_real(double value);     /* null unless it is finite */
json_t *exact_json_text(const char *text); /* null for NULL; invalid UTF-8 is mended */

/* Appends the value on one line and releases it. NULL makes the document fail. */
void exact_json_add(struct document *out, json_t *value);

#endif
