/* What a worker writes to its pipe: a head for the server, then a body for the client. */
#ifndef APP_SERVE_ANSWER_H
#define APP_SERVE_ANSWER_H

#include <jansson.h>

#include "io/write/document.h"

#define EVENTS_TYPE "application/x-ndjson"

struct answer_head {
    unsigned status;
    bool streamed; /* the body is a line of JSON for each event, until the pipe closes */
    size_t size;   /* otherwise */
    char type[80];
    char plan_status[16]; /* "optimal", "feasible", "short" or "" */
    char stopped[16];     /* why the search was cut short, or "" */
};

/* The worker's end. Starts with only `pipe`. */
struct answer {
    int pipe;
    bool streaming;
    anlcp_plan *best; /* the best plan so far, if it is yet to be shown */
    double next_plan; /* when one may be, in seconds of the search */
};

/* Starts a stream, and has a search under these options report to it. */
void answer_stream(struct answer *answer, anlcp_options *options);

/* Sends an event for each format in which the stream's plan of that index can be written. */
void answer_papers(const struct answer *answer, int index, const anlcp_plan *plan);

/* These two end the answer: as the whole of it, or as the last event of its stream. A failure is a
 * JSON object with "error", which is taken over. */
void answer_result(struct answer *answer, const struct answer_head *head, const char *body);
void answer_failure(struct answer *answer, unsigned status, json_t *failure);

#endif
