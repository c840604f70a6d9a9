/* From the code points and UTF-16 units that files store to UTF-8. */
#ifndef IO_READ_UNICODE_H
#define IO_READ_UNICODE_H

#include <stddef.h>
#include <stdint.h>

struct encoded {
    char bytes[4];
    size_t size;
};

/* NUL becomes a space, and half of a surrogate pair the replacement character. */
struct encoded unicode_encode(int32_t character);

/* The character that two UTF-16 units make together, or -1 if they are no surrogate pair. */
int32_t unicode_pair(int32_t high, int32_t low);

#endif
