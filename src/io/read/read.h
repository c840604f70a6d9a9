/* Reading orders, stock files and plans. A file's layout is told by its content. What is in doubt
 * is refused as ANLCP_BAD_INPUT, with the file, the line, the cause and the option that settles it.
 */
#ifndef IO_READ_READ_H
#define IO_READ_READ_H

#include "io/read/measure.h"
#include "model/doubt.h"
#include "model/plan.h"

/* The bytes of a file, and what messages call it. */
struct read_source {
    const char *name;
    const char *bytes;
    size_t size;
};

enum layout { LAYOUT_AUTO, LAYOUT_TABLE, LAYOUT_BPPLIB, LAYOUT_UMETANI, LAYOUT_VBP };

/* What becomes of a row that may be either a total or a piece. */
enum total_rows { TOTALS_AUTO, TOTALS_SKIP, TOTALS_KEEP };

/* What becomes of the rows that a worksheet hides. */
enum hidden { HIDDEN_AUTO, HIDDEN_SKIP, HIDDEN_KEEP };

/* Where a table's data stands. Whatever is NULL is found by content. A column is given by its
 * header, its number from 1 or its spreadsheet letter; all but the length's may be "none". */
struct read_columns {
    const char *sheet; /* a name, or a number from 1 */
    const char *length, *quantity;
    const char *material;                /* one column, or several with commas between */
    const char *label;                   /* likewise; orders only */
    const char *least, *most, *priority; /* orders only */
    const char *cost;                    /* stock files only */
};

/* {0} finds everything by content. The strings are borrowed. */
struct read_options {
    struct read_columns order, stock;

    enum layout layout; /* of the order */
    bool stock_weight;  /* --stock-weight is given, so rows may be ordered by weight */
    bool more_files;    /* a stock file or a plan may need what the order has no use for */
    int64_t pick;       /* the setups of the plan to take from a stored front, or 0 */
    anlcp_doubt *doubt; /* receives the choices that would settle a refusal; may be NULL */

    /* For every file. */
    const char *encoding;  /* a name that iconv knows; a byte-order mark overrides it */
    const char *delimiter; /* one character, or "tab" or "space" */
    enum total_rows totals;
    enum hidden hidden_rows;
    enum mark decimal;
    enum unit unit; /* the order's unit, and that of bare numbers under a header that names none */
};

/* Loads a file of at most LIMIT_FILE_BYTES; "-" is standard input. The source borrows `path`, and
 * is to be unloaded only after success. */
anlcp_code read_load(struct read_source *source, const char *path, anlcp_error *error);
void read_unload(struct read_source *source);

/* Fills an empty order, which is to be cleared even after a failure. A table gives it no stock. */
anlcp_code read_order(anlcp_order *order, const struct read_source *source,
                      const struct read_options *options, anlcp_error *error);

/* Adds the file's stocks, of which there may be none, to the order, in the order's unit. */
anlcp_code read_stock(anlcp_order *order, const struct read_source *source,
                      const struct read_options *options, anlcp_error *error);

/* Fills an empty plan from our JSON or CSV, with lengths in `unit`, which is the order's. The plan
 * is to be cleared even after a failure. */
anlcp_code read_plan(anlcp_plan *plan, const struct read_source *source, enum unit unit,
                     const struct read_options *options, anlcp_error *error);

#endif
