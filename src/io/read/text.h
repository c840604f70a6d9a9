/* UTF-8 text: a buffer that grows, its characters and lines, and messages about it. */
#ifndef IO_READ_TEXT_H
#define IO_READ_TEXT_H

#include <stdbool.h>

#include "anlcp.h"

#define DIGITS "0123456789"

/* Starts as {0}. Once anything is appended, a NUL follows the last byte. */
struct text {
    char *bytes;
    int size, room;
};

bool text_append(struct text *text, const char *bytes, size_t size);
void text_free(struct text *text);

static inline bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* The character at *at, which is moved past it; or -1, moving one byte, where it is not UTF-8. The
 * text must end with a NUL. */
int32_t text_next(const char **at);

/* The ASCII character for its full-width form; any other as it is. */
int32_t text_narrow(int32_t character);

/* Any kind of space, those without width included. */
bool text_is_space(int32_t character);

/* Narrows a span, which a NUL follows somewhere, to leave out the spaces at both ends. */
void text_trim(const char **start, size_t *size);

/* Copies at most `most` bytes, in whole characters, and a NUL, which is returned. */
char *text_copy_start(char *to, const char *text, size_t most);

bool text_starts(const char *text, const char *prefix);

/* Whether the `size` bytes at `word` are one of the words of `list`, which spaces separate. */
bool text_listed(const char *list, const char *word, size_t size);

/* The number, from 1, of the line that `at` stands on. */
long text_line(const char *start, const char *at);

/* Text from a file, made fit for a message: in quotes, short, and without control codes. */
struct quoted {
    char text[64];
};
struct quoted text_quote(const char *text);

/* Sets the message to "name:line: ...", or to "name: ..." for line 0. */
void text_blame(anlcp_error *error, const char *name, long line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
#define REFUSE(error, name, line, ...)                                                             \
    (text_blame((error), (name), (line), __VA_ARGS__), (anlcp_code)ANLCP_BAD_INPUT)

/* Refuses a file that is past LIMIT_FILE_BYTES. */
anlcp_code text_refuse_size(const char *name, anlcp_error *error);

#endif
