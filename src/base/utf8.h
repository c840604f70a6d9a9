/* Reading UTF-8 a character at a time. */
#ifndef BASE_UTF8_H
#define BASE_UTF8_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The size in bytes of the UTF-8 character at `text`, which is not at its end. *point is its code
 * point, or -1 for a byte that starts no valid character. */
size_t utf8_decode(const char *text, int32_t *point);

/* Whether a terminal or a text layout would obey the character rather than show it. */
bool utf8_is_control(int32_t point);

bool utf8_valid(const char *text);

#endif
