#include "app/serve/upload.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* All the bodies that arrive or wait take this much together. */
enum { ALL_BODIES_MB = 128, FORM_BUFFER_BYTES = 65536 };

static size_t body_limit(const struct request *request)
{
    return (size_t)request->server->site->body_mb * MEGABYTE;
}

static bool refuse_size(struct request *request)
{
    return request_refuse(request, MHD_HTTP_CONTENT_TOO_LARGE,
                          "the request is larger than this server's limit of %d MB (--max-body)",
                          request->server->site->body_mb);
}

static bool reserve(struct request *request)
{
    const char *declared = request_header(request, MHD_HTTP_HEADER_CONTENT_LENGTH);
    size_t size = request_header(request, MHD_HTTP_HEADER_TRANSFER_ENCODING) ? body_limit(request)
                  : declared ? strtoull(declared, NULL, 10)
                             : 0;
    if (size > body_limit(request)) {
        return refuse_size(request);
    }
    size_t all = size;
    for (const struct request *other = request->server->requests; other; other = other->next) {
        all += other->reserved;
    }
    if (all > (size_t)ALL_BODIES_MB * MEGABYTE) {
        return request_refuse(request, MHD_HTTP_SERVICE_UNAVAILABLE,
                              "the waiting requests fill this server's %d MB; try again shortly",
                              ALL_BODIES_MB);
    }
    request->reserved = size;
    return true;
}

static enum MHD_Result keep_parameter(void *user, enum MHD_ValueKind kind, const char *name,
                                      size_t name_size, const char *value, size_t value_size)
{
    struct request *request = user;
    (void)kind;
    value = value ? value : "";
    if (strlen(name) != name_size || strlen(value) != value_size) {
        request_refuse(request, MHD_HTTP_BAD_REQUEST, "the query holds a zero byte");
    } else if (name_size + value_size > 0) {
        document_add(&request->task.query, name, name_size + 1);
        document_add(&request->task.query, value, value_size + 1);
    }
    return MHD_YES;
}

static enum MHD_Result keep_part(void *user, enum MHD_ValueKind kind, const char *name,
                                 const char *file_name, const char *type, const char *encoding,
                                 const char *bytes, uint64_t offset, size_t size)
{
    struct request *request = user;
    (void)kind, (void)type, (void)encoding;
    struct input *input = task_input(&request->task, name ? name : "");
    if (!input) {
        request_refuse(request, MHD_HTTP_BAD_REQUEST,
                       "the form has a part '%.80s'; its parts are order, stock-file and plan, and "
                       "options go in the query",
                       name ? name : "");
    } else if (offset != input->content.size) {
        request_refuse(request, MHD_HTTP_BAD_REQUEST, "the form has the part '%s' twice", name);
    } else {
        if (!input->given && file_name) {
            document_puts(&input->name, file_name);
        }
        input->given = true;
        document_add(&input->content, bytes, size);
    }
    return request->refusal ? MHD_NO : MHD_YES;
}

static bool refuse_form(struct request *request)
{
    return request_refuse(request, MHD_HTTP_BAD_REQUEST,
                          "the body is not the multipart form that its Content-Type announces");
}

bool upload_begin(struct request *request)
{
    static const char form_type[] = MHD_HTTP_POST_ENCODING_MULTIPART_FORMDATA;
    const char *type = request_header(request, MHD_HTTP_HEADER_CONTENT_TYPE);
    MHD_get_connection_values_n(request->connection, MHD_GET_ARGUMENT_KIND, keep_parameter,
                                request);
    if (request->refusal || !reserve(request)) {
        return false;
    }
    if (!type || strncasecmp(type, form_type, strlen(form_type)) != 0) {
        request->task.inputs[INPUT_ORDER].given = true;
        return true;
    }
    request->form =
        MHD_create_post_processor(request->connection, FORM_BUFFER_BYTES, keep_part, request);
    return request->form || refuse_form(request);
}

void upload_add(struct request *request, const char *bytes, size_t size)
{
    request->received += size;
    if (request->refusal) {
        return;
    }
    if (request->received > body_limit(request)) {
        refuse_size(request);
    } else if (!request->form) {
        document_add(&request->task.inputs[INPUT_ORDER].content, bytes, size);
    } else if (MHD_post_process(request->form, bytes, size) != MHD_YES) {
        refuse_form(request);
    }
}

void upload_end(struct request *request)
{
    if (request->form && MHD_destroy_post_processor(request->form) != MHD_YES) {
        refuse_form(request);
    }
    request->form = NULL;
    request->reserved = request->received;
}
