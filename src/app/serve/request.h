/* One request, from its headers until its answer has left. */
#ifndef APP_SERVE_REQUEST_H
#define APP_SERVE_REQUEST_H

#include <microhttpd.h>
#include <sys/types.h>

#include "app/serve/task.h"

/* Searches and the short tasks, read and check, have workers and a queue of their own, so that the
 * page can open a file or print while every search is taken. */
enum lane { LANE_NONE, LANE_SEARCH, LANE_SHORT };

enum phase { PHASE_RECEIVING, PHASE_WAITING, PHASE_WORKING, PHASE_ANSWERING };

enum { SEARCH_ID_DIGITS = 32 };

struct request {
    struct server *server;
    struct request *next;
    struct MHD_Connection *connection;
    int socket;
    const struct route *route; /* NULL for a file of the page */
    const char *allowed;       /* the methods of its path */
    enum lane lane;            /* in which it holds a place */
    enum phase phase;
    double since; /* when it arrived, and then when its worker started */
    bool suspended, client_left;

    struct http_task task;
    struct MHD_PostProcessor *form; /* while a multipart body arrives */
    size_t received, reserved;      /* bytes of the body */

    pid_t worker;       /* or 0 */
    int pipe;           /* from the worker, or -1 */
    long shared_memory; /* bytes that the worker had from the server at its start */
    char id[SEARCH_ID_DIGITS + 1];

    unsigned refusal; /* an HTTP status, or 0 */
    anlcp_error cause;
};

enum { MOST_LINGERING = 64 };

struct server {
    const struct site *site;
    struct request *requests; /* oldest first */
    bool closing;
    struct lingering {
        int socket;
        double until;
    } lingering[MOST_LINGERING];
    int lingering_count;
};

/* Joins the server's list. NULL when memory runs out. */
struct request *request_new(struct server *server, struct MHD_Connection *connection);
void request_free(struct request *request);

/* Only the first refusal counts. Returns false, for a check to pass on. */
bool request_refuse(struct request *request, unsigned status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* NULL if it was not sent. */
const char *request_header(const struct request *request, const char *name);

/* libmicrohttpd leaves a suspended request alone, and calls for it again once it is resumed. */
void request_suspend(struct request *request);
void request_resume(struct request *request);

#endif
