/* Assertions on calls of the public API. */
#ifndef SUPPORT_PUBLIC_H
#define SUPPORT_PUBLIC_H

#include <string.h>

#include "support/calls.h"
#include "support/fixture.h"

#define assert_ok(call) assert_int_equal((call), ANLCP_OK)
#define assert_refused(call, text)                                                                 \
    do {                                                                                           \
        anlcp_error error = {{0}};                                                                 \
        assert_int_equal((call), ANLCP_BAD_INPUT);                                                 \
        assert_non_null(strstr(error.message, (text)));                                            \
    } while (0)

static inline anlcp_options *options_of(const char *settings)
{
    anlcp_options *options = NULL;
    assert_ok(calls_options(settings, &options, NULL));
    return options;
}

static inline anlcp_plan *solved(const anlcp_order *order, const char *settings)
{
    anlcp_options *options = options_of(settings);
    anlcp_plan *plan = NULL;
    assert_ok(anlcp_solve(order, options, &plan, NULL));
    anlcp_options_free(options);
    return plan;
}

#endif
