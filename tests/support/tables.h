/* Reading a table from a string, and telling in one line what was understood. */
#ifndef SUPPORT_TABLES_H
#define SUPPORT_TABLES_H

#include "io/read/read.h"

struct table_case {
    const char *text;

    /* The rows, as `500x2 8..12 p1 <IPE160>`, with ", " between; then " ! kind:line" for each
     * notice. A weight stands as `2500kg`, and a stock as `6000x4 $12.5 <IPE160>` with `*` for no
     * limit. For a refusal: "refused " and a part of its message, then " ? option=value" for each
     * choice of its doubt. */
    const char *understood;

    struct read_options options;
};

void assert_orders(const struct table_case *cases, size_t count);

/* Stock files, for an order in millimetres. */
void assert_stocks(const struct table_case *cases, size_t count);

#define ASSERT_CASES(assertion, cases) assertion((cases), sizeof(cases) / sizeof *(cases))

#endif
