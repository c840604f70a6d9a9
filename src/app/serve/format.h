/* The formats that a query may ask for. */
#ifndef APP_SERVE_FORMAT_H
#define APP_SERVE_FORMAT_H

#include <stdbool.h>

#include "anlcp.h"

struct answer_format {
    const char *name, *type;
    enum { OF_ORDER = 1, OF_FRONT = 2, OF_PLAN = 4 } subjects;
    bool binary;
};

/* NULL past the last. */
const struct answer_format *answer_format_at(int index);

anlcp_code answer_format_write(const struct answer_format *format, const anlcp_plan *plan,
                               char **bytes, size_t *size, anlcp_error *error);

#endif
