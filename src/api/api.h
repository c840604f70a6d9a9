/* What the public functions share. */
#ifndef API_API_H
#define API_API_H

#include "api/options/options.h"
#include "base/error.h"
#include "base/message.h"
#include "io/write/write.h"

/* Returns from a public function if a pointer that it needs is NULL. */
#define REQUIRE(argument)                                                                          \
    do {                                                                                           \
        if (!(argument)) {                                                                         \
            return FAIL(error, ANLCP_BAD_INPUT, "%s: %s is NULL", __func__, #argument);            \
        }                                                                                          \
    } while (0)

/* Requires the place for a result, and empties it. */
#define REQUIRE_RESULT(argument)                                                                   \
    do {                                                                                           \
        REQUIRE(argument);                                                                         \
        *(argument) = NULL;                                                                        \
    } while (0)

/* The options, or the defaults for NULL. */
const anlcp_options *api_options(const anlcp_options *options);

/* Borrows bytes in memory as a file, within the limit on a file's size. `name` may be NULL. */
anlcp_code api_source(struct read_source *source, const void *bytes, size_t size, const char *name,
                      anlcp_error *error);

/* A place for a reader's doubt, or NULL if the options have no callback for it. */
anlcp_code api_doubt_new(const anlcp_options *options, anlcp_doubt **doubt, anlcp_error *error);

/* Tells the callback of a doubt that led to a refusal, frees it, and returns the code. */
anlcp_code api_doubt_end(const anlcp_options *options, anlcp_doubt *doubt, anlcp_code code);

static inline const char *or_empty(const char *text)
{
    return text ? text : "";
}

static inline bool among(int index, int count)
{
    return index >= 0 && index < count;
}

/* Whether the plan has its totals, unlike one that was only read. */
static inline bool api_totalled(const anlcp_plan *plan)
{
    return plan && plan->produced;
}

anlcp_code api_require_totals(const anlcp_plan *plan, anlcp_error *error);

/* The format of that name; without one, that of the path's ending; or else text. */
anlcp_code api_format(const char *name, const char *path, const struct format **format,
                      anlcp_error *error);

#endif
