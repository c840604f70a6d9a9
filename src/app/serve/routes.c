#include "app/serve/routes.h"

#include <string.h>

#include "app/serve/answer.h"
#include "app/serve/assets.h"
#include "app/serve/catalogue.h"
#include "app/serve/guard.h"
#include "app/serve/queue.h"
#include "app/serve/reply.h"
#include "app/serve/upload.h"

#define API "/api/v1/"

struct route {
    const char *method, *name;
    enum lane lane; /* with one, the name is the command that a worker runs */
    enum MHD_Result (*answer)(struct request *request);
};

static const struct asset *asset_at(const char *path)
{
    const struct asset *asset = assets;
    while (asset->path && strcmp(asset->path, strcmp(path, "/") ? path : "/index.html") != 0) {
        asset++;
    }
    return asset->path ? asset : NULL;
}

static enum MHD_Result answer_asset(struct request *request, const char *path)
{
    const struct asset *asset = asset_at(path);
    return reply_file(request, asset->type, asset->bytes, asset->size);
}

static enum MHD_Result answer_description(struct request *request)
{
    return answer_asset(request, "/openapi.json");
}

static enum MHD_Result answer_options(struct request *request)
{
    return reply_json(request, MHD_HTTP_OK, catalogue(request->server->site));
}

static enum MHD_Result answer_stop(struct request *request)
{
    const char *id =
        MHD_lookup_connection_value(request->connection, MHD_GET_ARGUMENT_KIND, "search");
    if (id && queue_stop(request->server, id)) {
        return reply_json(request, MHD_HTTP_OK, json_object());
    }
    request_refuse(request, MHD_HTTP_NOT_FOUND, "no such search is running");
    return reply_refusal(request);
}

/* web/openapi.json describes these. */
static const struct route routes[] = {
    {"POST", "solve", LANE_SEARCH, reply_from_worker},
    {"POST", "front", LANE_SEARCH, reply_from_worker},
    {"POST", "reduce", LANE_SEARCH, reply_from_worker},
    {"POST", "check", LANE_SHORT, reply_from_worker},
    {"POST", "read", LANE_SHORT, reply_from_worker},
    {"POST", "stop", LANE_NONE, answer_stop},
    {"GET", "options", LANE_NONE, answer_options},
    {"GET", "openapi.json", LANE_NONE, answer_description},
};

static bool find_route(struct request *request, const char *method, const char *path)
{
    struct document known = {0};
    for (size_t i = 0; i < sizeof routes / sizeof *routes; i++) {
        document_printf(&known, "%s%s", i > 0 ? ", " : "", routes[i].name);
        if (strncmp(path, API, strlen(API)) == 0 &&
            strcmp(path + strlen(API), routes[i].name) == 0) {
            request->route = &routes[i];
        }
    }
    bool posts = request->route && strcmp(request->route->method, "POST") == 0;
    request->allowed = posts ? "POST" : "GET, HEAD";
    if (!request->route && !asset_at(path)) {
        request_refuse(request, MHD_HTTP_NOT_FOUND,
                       "there is nothing at %.200s; the routes under " API " are %s", path,
                       document_text(&known));
    } else if (posts ? strcmp(method, "POST") != 0
                     : strcmp(method, "GET") != 0 && strcmp(method, "HEAD") != 0) {
        request_refuse(request, MHD_HTTP_METHOD_NOT_ALLOWED, "%s takes %s", path, request->allowed);
    }
    document_clear(&known);
    return !request->refusal;
}

bool route_begin(struct request *request, const char *method, const char *path)
{
    if (!guard_admits(request) || !find_route(request, method, path)) {
        return false;
    }
    const struct route *route = request->route;
    if (route && route->lane != LANE_NONE) {
        const char *accepted = request_header(request, MHD_HTTP_HEADER_ACCEPT);
        request->task.command = route->name;
        request->task.streamed =
            route->lane == LANE_SEARCH && accepted && strstr(accepted, EVENTS_TYPE);
        return upload_begin(request) && queue_join(request, route->lane);
    }
    return upload_begin(request);
}

enum MHD_Result route_answer(struct request *request, const char *path)
{
    if (request->client_left) {
        return MHD_NO;
    }
    if (request->phase == PHASE_RECEIVING) {
        upload_end(request);
        request->phase = request->lane == LANE_NONE ? PHASE_ANSWERING : PHASE_WAITING;
    }
    if (request->refusal) {
        return reply_refusal(request);
    }
    return request->route ? request->route->answer(request) : answer_asset(request, path);
}
