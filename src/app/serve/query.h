/* A task's query, turned into the library's options. */
#ifndef APP_SERVE_QUERY_H
#define APP_SERVE_QUERY_H

#include "app/serve/format.h"
#include "app/serve/task.h"

/* Starts as {0}, and borrows the task's text. */
struct query {
    anlcp_options *options;
    const struct answer_format *format;
    const char *order_name; /* or NULL */
    bool picks;             /* one plan of a front */
    bool timed;             /* it has a time limit of its own */
    bool over_limit;        /* it was refused for asking more than the site grants */
};

/* The options are the caller's to free, also after a failure. */
anlcp_code query_read(struct query *query, const struct http_task *task, const struct site *site,
                      anlcp_error *error);

/* Whether a query may set the option with this number. One that names a file it may not. */
bool query_offers(int option);

#endif
