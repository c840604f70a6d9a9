/* Where results go. A path that is NULL or "-" is standard output. */
#ifndef APP_CLI_TARGET_H
#define APP_CLI_TARGET_H

#include "app/cli/cli.h"
#include "io/write/write.h"

/* Refuses, before any work is done, an --output or --stock-out that cannot be written, that is one
 * of the inputs, or that is the other; and standard input named twice. */
anlcp_code target_check(const struct invocation *call, anlcp_error *error);

/* The format of --format, or else of the ending of --output, or else text. Refuses to send a binary
 * one to a terminal. */
anlcp_code target_format(const anlcp_options *options, const struct format **format,
                         anlcp_error *error);

/* Writes the document, unless it failed to grow, and clears it. */
anlcp_code target_deliver(const char *path, struct document *document, anlcp_error *error);

#endif
