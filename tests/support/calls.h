/* Short ways to call the public API from a test. */
#ifndef SUPPORT_CALLS_H
#define SUPPORT_CALLS_H

#include "anlcp.h"

/* Six lengths in the BPPLIB layout, on which every method has something to do. */
extern const char CALLS_ORDER[];

/* One thread, and then the settings, such as "c2=5 exact". The options are to be freed even after a
 * failure. */
anlcp_code calls_options(const char *settings, anlcp_options **options, anlcp_error *error);

anlcp_code calls_read(const char *text, const anlcp_options *options, anlcp_order **order,
                      anlcp_error *error);

#endif
