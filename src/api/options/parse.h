/* Reading an option's text, whatever the locale. */
#ifndef API_OPTIONS_PARSE_H
#define API_OPTIONS_PARSE_H

#include "api/options/options.h"

/* Checks the text of any kind but KIND_STOCK, and gives the `number` of struct option_value. */
anlcp_code parse_value(const struct option_spec *spec, const char *text, double *number,
                       anlcp_error *error);

/* Fills a stock that starts as {0}; its strings are to be freed even after a failure. */
anlcp_code parse_stock(const char *text, struct option_stock *stock, anlcp_error *error);

#endif
