/* The streams of a compound file, the container of an xls workbook. */
#ifndef IO_READ_COMPOUND_H
#define IO_READ_COMPOUND_H

#include "io/read/read.h"
#include "io/read/text.h"

static inline uint32_t little16(const uint8_t *at)
{
    return at[0] | (uint32_t)at[1] << 8;
}

static inline uint32_t little32(const uint8_t *at)
{
    return little16(at) | little16(at + 2) << 16;
}

/* Appends the top-level stream of that name, in any case; nothing if there is none. */
anlcp_code compound_read(const struct read_source *source, const char *name, struct text *stream,
                         anlcp_error *error);

#endif
