/* What a request asks of the library. A worker process does it and writes the answer to a pipe. */
#ifndef APP_SERVE_TASK_H
#define APP_SERVE_TASK_H

#include "app/serve/site.h"
#include "io/write/document.h"

enum { INPUT_ORDER, INPUT_STOCK, INPUT_PLAN, INPUT_COUNT };

/* A file that was sent. Its name serves only in messages and headings. */
struct input {
    bool given;
    struct document name, content;
};

/* Starts as {0}. */
struct http_task {
    const char *command;   /* "solve", "front", "reduce", "check" or "read" */
    struct document query; /* names and values by turns, each ending in a zero byte */
    struct input inputs[INPUT_COUNT];
    bool streamed; /* the client wants events while the search runs */
    int threads;   /* unless the query names a number */
};

/* The input that a form's part of this name fills, or NULL. */
struct input *task_input(struct http_task *task, const char *part);

/* Whether all that was sent could be kept. */
bool task_is_whole(const struct http_task *task);

/* Frees the query and the inputs. */
void task_clear(struct http_task *task);

#endif
