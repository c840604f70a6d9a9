/* Reports in fixed-width text, whose columns are set apart by two spaces or more. */
#ifndef IO_READ_ALIGNED_H
#define IO_READ_ALIGNED_H

#include <stdbool.h>
#include <stddef.h>

enum { MOST_ALIGNED = 32 };

struct aligned_field {
    const char *text;
    size_t size;
    int from, to; /* its characters on the line */
    int column;
};

/* {0} has no fields. */
struct aligned_line {
    struct aligned_field fields[MOST_ALIGNED];
    int count;
};

/* Splits a line and gives each field its column, or returns false if the line does not keep to the
 * header. A line that names a length and a quantity becomes the header. */
bool aligned_split(struct aligned_line *split, struct aligned_line *header, const char *line,
                   size_t size);

#endif
