/* Writing plans, fronts, orders and the stock left in store. Each is first rendered into memory, so
 * that a failure never leaves half of it in a file. docs/output.md defines the formats. */
#ifndef IO_WRITE_WRITE_H
#define IO_WRITE_WRITE_H

#include "io/write/document.h"
#include "model/plan.h"

struct format {
    const char *name;
    bool binary;         /* not fit for a terminal */
    double row_seconds;  /* about how long writing takes, for each row of the order */
    int64_t most_pieces; /* of a format that lists every piece; otherwise 0 */
    anlcp_code (*plan)(struct document *out, const anlcp_plan *plan, anlcp_error *error);
    /* Each of these two may be NULL. */
    anlcp_code (*front)(struct document *out, const anlcp_front *front, anlcp_error *error);
    anlcp_code (*order)(struct document *out, const anlcp_order *order, anlcp_error *error);
};

/* Fails if the format has no layout for a front, or for an order; for asking before the work. */
anlcp_code write_front_check(const struct format *format, anlcp_error *error);
anlcp_code write_order_check(const struct format *format, anlcp_error *error);

/* Fails if the format lists every piece, and these are too many. */
anlcp_code write_pieces_check(const struct format *format, int64_t pieces, anlcp_error *error);

/* NULL for an unknown name, or past the last index. The first is text. */
const struct format *write_format_named(const char *name);
const struct format *write_format_at(int index);

/* The format that the file's ending names, in any case, or NULL. */
const struct format *write_format_of_file(const char *path);

/* These fill an empty document, which stays empty on failure. Every plan has been through
 * plan_total, and a front has at least one. */
anlcp_code write_plan(struct document *out, const anlcp_plan *plan, const struct format *format,
                      anlcp_error *error);
anlcp_code write_front(struct document *out, const anlcp_front *front, const struct format *format,
                       anlcp_error *error);

/* The order and its stock as they were understood. There may be no stock. */
anlcp_code write_order(struct document *out, const anlcp_order *order, const struct format *format,
                       anlcp_error *error);

/* The unused stock and the kept offcuts, as a CSV stock file. */
anlcp_code write_stock(struct document *out, const anlcp_plan *plan, anlcp_error *error);

/* Replaces the file atomically, keeping its mode and following symbolic links. A device or a pipe
 * is written to directly. A path that leads nowhere is ANLCP_BAD_INPUT. */
anlcp_code write_file(const char *path, const char *bytes, size_t size, anlcp_error *error);

/* Fails as write_file would for a bad path or a lack of permission, and changes nothing. */
anlcp_code write_file_check(const char *path, anlcp_error *error);

/* Creates the folder and those above it, unless they exist. */
anlcp_code write_make_folder(const char *path, anlcp_error *error);

/* Writes all the bytes to an open file. Returns 0 or an errno value; raises no SIGPIPE. */
int write_all(int descriptor, const char *bytes, size_t size);

#endif
