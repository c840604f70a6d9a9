/* A ZIP archive built in memory, with the same bytes whenever it is made. */
#ifndef IO_WRITE_ZIPPED_H
#define IO_WRITE_ZIPPED_H

#include "io/write/document.h"

/* Appends that portion of a member, counted from 0, and tells whether there is another. It is
 * asked twice for each, and must give the same. So a large member never stands in memory whole. */
typedef bool portion_writer(struct document *out, const void *source, int portion);

struct zipped_member {
    char name[48];
    portion_writer *write;
    const void *source;
};

anlcp_code zipped_write(struct document *out, const struct zipped_member *members, int count,
                        anlcp_error *error);

#endif
