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

/* Whether the plan has its totals, unlike one that was only read. */
static inline bool api_totalled(const anlcp_plan *plan)
{
    return plan && plan->produced;
}

/* The format of that name; without one, that of the path's ending; or else text. */
anlcp_code api_format(const char *name, const char *path, const struct format **format,
                      anlcp_error *error);

#endif
