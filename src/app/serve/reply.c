#include "app/serve/reply.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "app/serve/answer.h"
#include "app/serve/queue.h"
#include "io/write/json_out.h"

enum { BLOCK_BYTES = 65536 };

#define POLICY_BASE                                                                                \
    "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
static const char page_policy[] =
    POLICY_BASE "; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'";
/* A sheet holds its own styles, and the users' text. */
static const char answer_policy[] = POLICY_BASE "; style-src 'unsafe-inline'; sandbox";

/* Skips an empty value. After a failure the response is gone, and the result NULL. */
static struct MHD_Response *with_header(struct MHD_Response *response, const char *name,
                                        const char *value)
{
    if (response && *value && MHD_add_response_header(response, name, value) != MHD_YES) {
        MHD_destroy_response(response);
        return NULL;
    }
    return response;
}

static enum MHD_Result respond(struct request *request, unsigned status, const char *type,
                               const char *policy, struct MHD_Response *response)
{
    bool passing = status == MHD_HTTP_TOO_MANY_REQUESTS || status == MHD_HTTP_SERVICE_UNAVAILABLE;
    const char *const headers[][2] = {
        {"Content-Type", type},
        {"Content-Security-Policy", policy},
        {"X-Content-Type-Options", "nosniff"},
        {"Cross-Origin-Resource-Policy", "same-origin"},
        {"Referrer-Policy", "same-origin"},
        {"Cache-Control", "no-store"},
        {"Retry-After", passing ? "2" : ""},
        {"WWW-Authenticate", status == MHD_HTTP_UNAUTHORIZED ? "Basic realm=\"anlcp\"" : ""},
        {"Allow", status == MHD_HTTP_METHOD_NOT_ALLOWED ? request->allowed : ""}};
    for (size_t i = 0; i < sizeof headers / sizeof *headers; i++) {
        response = with_header(response, headers[i][0], headers[i][1]);
    }
    if (!response) {
        return MHD_NO;
    }
    enum MHD_Result result = MHD_queue_response(request->connection, status, response);
    MHD_destroy_response(response);
    return result;
}

enum MHD_Result reply_file(struct request *request, const char *type, const void *bytes,
                           size_t size)
{
    return respond(request, MHD_HTTP_OK, type, page_policy,
                   MHD_create_response_from_buffer(size, (void *)bytes, MHD_RESPMEM_PERSISTENT));
}

enum MHD_Result reply_json(struct request *request, unsigned status, json_t *value)
{
    struct document text = {0};
    json_out_add(&text, value);
    document_puts(&text, "\n");
    struct MHD_Response *response =
        text.failed ? NULL
                    : MHD_create_response_from_buffer(text.size, text.bytes, MHD_RESPMEM_MUST_COPY);
    document_clear(&text);
    return respond(request, status, "application/json", answer_policy, response);
}

static json_t *refusal_of(const struct request *request)
{
    return json_pack("{so}", "error", json_out_text(request->cause.message));
}

enum MHD_Result reply_refusal(struct request *request)
{
    request->lane = LANE_NONE;
    return reply_json(request, request->refusal, refusal_of(request));
}

/* A stream whose worker died ends with an event that says so, on a line of its own. */
static ssize_t end_body(struct request *request, char *buffer, size_t room)
{
    queue_dismiss(request);
    if (!request->task.streamed) {
        return MHD_CONTENT_READER_END_WITH_ERROR;
    }
    if (!request->refusal) {
        return MHD_CONTENT_READER_END_OF_STREAM;
    }
    struct document line = {0};
    document_puts(&line, "\n");
    json_out_add(&line, json_out_with(refusal_of(request), "event", json_string("error")));
    document_puts(&line, "\n");
    ssize_t size = MHD_CONTENT_READER_END_WITH_ERROR;
    if (!line.failed && line.size <= room) {
        memcpy(buffer, line.bytes, line.size);
        size = (ssize_t)line.size;
    }
    document_clear(&line);
    return size;
}

static ssize_t relay_body(void *user, uint64_t offset, char *buffer, size_t room)
{
    struct request *request = user;
    (void)offset;
    if (request->client_left) {
        return MHD_CONTENT_READER_END_WITH_ERROR;
    }
    if (request->pipe < 0) {
        return MHD_CONTENT_READER_END_OF_STREAM;
    }
    ssize_t size = read(request->pipe, buffer, room);
    if (size < 0 && errno == EAGAIN) {
        request_suspend(request);
        return 0;
    }
    return size > 0 ? size : end_body(request, buffer, room);
}

static enum MHD_Result relay(struct request *request, const struct answer_head *head)
{
    request->phase = PHASE_ANSWERING;
    request->task.streamed = head->streamed;
    struct MHD_Response *response = MHD_create_response_from_callback(
        head->streamed ? MHD_SIZE_UNKNOWN : head->size, BLOCK_BYTES, relay_body, request, NULL);
    response = with_header(response, "Anlcp-Status", head->plan_status);
    response = with_header(response, "Anlcp-Stopped", head->stopped);
    response = with_header(response, "Anlcp-Search", head->streamed ? request->id : "");
    response = with_header(response, "X-Accel-Buffering", head->streamed ? "no" : "");
    return respond(request, head->status, head->type, answer_policy, response);
}

enum MHD_Result reply_from_worker(struct request *request)
{
    struct answer_head head; /* small enough to pass through a pipe in one piece */
    bool waits = request->phase == PHASE_WAITING;
    ssize_t size = waits ? 0 : read(request->pipe, &head, sizeof head);
    if (waits || (size < 0 && errno == EAGAIN)) {
        request_suspend(request);
        return MHD_YES;
    }
    if (size == (ssize_t)sizeof head) {
        return relay(request, &head);
    }
    queue_dismiss(request);
    request_refuse(request, MHD_HTTP_INTERNAL_SERVER_ERROR, "the job ended with no answer");
    return reply_refusal(request);
}
