/* Finding a table's header, and which of its columns hold what. */
#ifndef IO_READ_COLUMNS_H
#define IO_READ_COLUMNS_H

#include "io/read/read.h"
#include "io/read/table.h"
#include "io/read/words.h"

/* What is looked for. */
struct wanted {
    const struct read_columns *given;
    bool stock; /* a stock file, as against an order */
};

struct columns {
    int header;         /* the index of its row, or -1 */
    int first;          /* the first row below it and its units */
    int of[ROLE_COUNT]; /* -1 where there is none */
    enum unit unit;     /* that the length's header names */
    bool foreign;       /* the header's language writes a decimal comma */
};

/* The table must have a row. The header is set even after a failure. */
anlcp_code columns_find(struct columns *columns, const struct table *table, struct wanted wanted);

/* For headless.c: sets the columns that were not given, by their content. */
anlcp_code columns_by_content(struct columns *columns, const struct table *table,
                              struct wanted wanted);

/* What was given for a role, or NULL; and the option that gives it. */
const char *columns_given(struct wanted wanted, enum role role);
const char *columns_option(struct wanted wanted, enum role role);

bool columns_taken(const struct columns *columns, int column);

#endif
