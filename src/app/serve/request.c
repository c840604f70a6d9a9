#include "app/serve/request.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "engine/budget.h"

struct request *request_new(struct server *server, struct MHD_Connection *connection)
{
    struct request *request = malloc(sizeof *request);
    if (!request) {
        return NULL;
    }
    *request = (struct request){
        .server = server,
        .connection = connection,
        .socket =
            MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd,
        .since = clock_seconds(),
        .pipe = -1};
    struct request **end = &server->requests;
    while (*end) {
        end = &(*end)->next;
    }
    *end = request;
    return request;
}

void request_free(struct request *request)
{
    struct request **link = &request->server->requests;
    while (*link != request) {
        link = &(*link)->next;
    }
    *link = request->next;
    if (request->form) {
        MHD_destroy_post_processor(request->form);
    }
    task_clear(&request->task);
    free(request);
}

bool request_refuse(struct request *request, unsigned status, const char *format, ...)
{
    if (!request->refusal) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(request->cause.message, sizeof request->cause.message, format, arguments);
        va_end(arguments);
        request->refusal = status;
    }
    return false;
}

const char *request_header(const struct request *request, const char *name)
{
    return MHD_lookup_connection_value(request->connection, MHD_HEADER_KIND, name);
}

void request_suspend(struct request *request)
{
    request->suspended = true;
    MHD_suspend_connection(request->connection);
}

void request_resume(struct request *request)
{
    if (request->suspended) {
        request->suspended = false;
        MHD_resume_connection(request->connection);
    }
}
