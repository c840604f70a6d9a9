/* A cursor over JSON text. Unlike a tree of doubles, it keeps every digit of a length, knows the
 * line of each value, and needs no memory. After a fault, every call does nothing. */
#ifndef IO_READ_JSON_H
#define IO_READ_JSON_H

#include "io/read/text.h"

struct json_cursor {
    const char *at;
    long line;
    bool first; /* nothing has been read in the object or list that was entered last */
    const char *name;
    anlcp_error *error;
    anlcp_code code;
};

/* Keeps the first fault. */
#define JSON_REFUSE(cursor, line, ...)                                                             \
    ((cursor)->code = (cursor)->code != ANLCP_OK                                                   \
                          ? (cursor)->code                                                         \
                          : REFUSE((cursor)->error, (cursor)->name, (line), __VA_ARGS__))

/* A string without its quotes, or a number, true, false or null as written. What is too long for
 * `text` ends in a question mark. */
struct json_word {
    char text[64];
    bool quoted;
};

/* Enters an object for '{' or a list for '['. `what` names the value in a message. */
void json_enter(struct json_cursor *cursor, char opener, const char *what);

/* Move to the next value, which must then be read or skipped; or leave, returning false. */
bool json_next_member(struct json_cursor *cursor, struct json_word *key);
bool json_next_element(struct json_cursor *cursor);

struct json_word json_read_word(struct json_cursor *cursor, const char *what);

/* Replaces `text` by a string of any size, or by "" for null. */
void json_read_text(struct json_cursor *cursor, const char *what, struct text *text);

void json_skip(struct json_cursor *cursor);

/* Refuses anything but spaces up to the end of the text. */
void json_finish(struct json_cursor *cursor);

#endif
