/* Filling in an anlcp_error. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include "anlcp.h"

/* Formats the message; `error` may be NULL. A message that is too long is cut between characters.
 */
void error_set(anlcp_error *error, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Sets the message and yields `code`: `return FAIL(error, ANLCP_BAD_INPUT, "%s: empty", name);` */
#define FAIL(error, code, ...) (error_set((error), __VA_ARGS__), (anlcp_code)(code))
#define FAIL_MEMORY(error) FAIL((error), ANLCP_NO_MEMORY, "out of memory")

#endif
