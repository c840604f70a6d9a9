#include "support/calls.h"

#include <stdio.h>
#include <string.h>

#include "base/error.h"

const char CALLS_ORDER[] = "6\n100\n47 13\n38 22\n31 9\n26 17\n19 11\n12 25\n";

anlcp_code calls_options(const char *settings, anlcp_options **options, anlcp_error *error)
{
    *options = anlcp_options_new();
    if (!*options) {
        return FAIL_MEMORY(error);
    }
    char words[512];
    snprintf(words, sizeof words, "threads=1 %s", settings);
    anlcp_code code = ANLCP_OK;
    for (char *rest = words; rest && *rest && code == ANLCP_OK;) {
        char *value = strsep(&rest, " ");
        const char *name = strsep(&value, "=");
        code = anlcp_options_set(*options, name, value, error);
    }
    return code;
}

anlcp_code calls_read(const char *text, const anlcp_options *options, anlcp_order **order,
                      anlcp_error *error)
{
    return anlcp_order_read_memory(text, strlen(text), "order", options, order, error);
}
