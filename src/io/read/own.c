#include "io/read/own.h"

#include <string.h>

#include "io/read/decode.h"
#include "io/read/text.h"

/* Moves past `expected`, if the text goes on with it. */
static bool skip(const char **at, const char *end, const char *expected)
{
    size_t size = strlen(expected);
    bool found = (size_t)(end - *at) >= size && memcmp(*at, expected, size) == 0;
    *at += found ? size : 0;
    return found;
}

static bool has_our_header(const char *at, const char *end, bool stock)
{
    static const char *const units[] = {" (mm)", " (cm)", " (m)", " (in)", " (ft)"};
    if (!skip(&at, end, "length")) {
        return false;
    }
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        skip(&at, end, units[i]);
    }
    if (!skip(&at, end, stock ? ",quantity,cost" : ",quantity,label,material,min,max,priority")) {
        return false;
    }
    bool may_go_on = !stock || skip(&at, end, ",material");
    return skip(&at, end, "\n") || (may_go_on && skip(&at, end, ","));
}

/* Whether a line starts with that many numbers as we write them: no decimal ends in a zero. */
static bool has_our_numbers(const char *at, const char *end, int fields)
{
    bool decimals = false;
    if (!is_digit(*at)) {
        return *at == '\n';
    }
    for (; fields > 0 && at < end; at++) {
        if (*at == ',' || *at == '\n') {
            if ((decimals && at[-1] == '0') || (*at == '\n' && fields > 1)) {
                return false;
            }
            fields--;
            decimals = false;
        } else if (!*at || !strchr(DIGITS ".+- unlimitedkgb", *at)) {
            return false;
        }
        decimals |= *at == '.';
    }
    return fields == 0;
}

bool own_file(const struct read_source *source, bool stock, struct read_options *options)
{
    if (source->size == 0) {
        return false;
    }
    const char *end = source->bytes + source->size;
    if (!has_our_header(source->bytes, end, stock) || !decode_is_unicode(source)) {
        return false;
    }
    bool quoted = false;
    for (const char *at = source->bytes; at + 1 < end; at++) {
        quoted ^= *at == '"';
        if (*at == '\n' && !quoted && !has_our_numbers(at + 1, end, stock ? 3 : 2)) {
            return false;
        }
    }
    options->encoding = NULL;
    options->delimiter = ",";
    options->decimal = MARK_POINT;
    options->totals = TOTALS_KEEP;
    return true;
}
