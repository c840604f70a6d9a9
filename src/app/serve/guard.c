#include "app/serve/guard.h"

#include <limits.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

static bool listed(const char *name, size_t size, const char *list)
{
    while (list && *list) {
        size_t entry = strcspn(list, ", ");
        if (size > 0 && entry == size && strncasecmp(name, list, size) == 0) {
            return true;
        }
        list += entry + (list[entry] != '\0');
    }
    return false;
}

/* A web page can point a name of its own at this machine, so only known names are answered. The
 * port is left free, since tunnels and proxies change it. */
static bool is_own_host(const struct request *request, const char *host)
{
    const struct site *site = request->server->site;
    const char *bracket = host[0] == '[' ? strchr(host, ']') : NULL;
    size_t size = bracket ? (size_t)(bracket - host) + 1 : strcspn(host, ":");
    const char *port = host + size + (host[size] == ':');
    union address local = {.v6 = {0}};
    socklen_t local_size = sizeof local;
    char machine[HOST_NAME_MAX + 1] = "";
    if (port[strspn(port, "0123456789")] != '\0') {
        return false;
    }
    return listed(host, size, "localhost,127.0.0.1,[::1]") || listed(host, size, site->hosts) ||
           (getsockname(request->socket, &local.any, &local_size) == 0 &&
            listed(host, size, address_name(&local).text)) ||
           (site->token[0] && gethostname(machine, HOST_NAME_MAX) == 0 &&
            listed(host, size, machine));
}

/* What follows `prefix`, in any case; NULL if the text starts otherwise. */
static const char *after(const char *text, const char *prefix)
{
    return text && strncasecmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

static bool is_own_origin(const char *origin, const char *host)
{
    const char *named = after(origin, "http://");
    named = named ? named : after(origin, "https://");
    return named && strcasecmp(named, host) == 0;
}

/* Its time does not tell how much of the token was right. */
static bool is_token(const char *given, const char *token)
{
    size_t size = strlen(token);
    unsigned difference = 0;
    size_t i = 0;
    for (; given[i]; i++) {
        difference |= (unsigned char)(given[i] ^ token[i % size]);
    }
    return difference == 0 && i == size;
}

/* A program sends it as a bearer token, and a browser as the password that it asked for. */
static bool carries_token(const struct request *request, const char *token)
{
    const char *bearer = after(request_header(request, MHD_HTTP_HEADER_AUTHORIZATION), "Bearer ");
    if (bearer) {
        return is_token(bearer, token);
    }
    char *password = NULL;
    char *user = MHD_basic_auth_get_username_password(request->connection, &password);
    bool right = password && is_token(password, token);
    MHD_free(user);
    MHD_free(password);
    return right;
}

bool guard_admits(struct request *request)
{
    const char *token = request->server->site->token;
    const char *host = request_header(request, MHD_HTTP_HEADER_HOST);
    const char *origin = request_header(request, MHD_HTTP_HEADER_ORIGIN);
    if (!host || !is_own_host(request, host)) {
        return request_refuse(request, MHD_HTTP_FORBIDDEN,
                              "the Host '%.200s' is not a name of this server; --host adds one",
                              host ? host : "");
    }
    if (origin && !is_own_origin(origin, host)) {
        return request_refuse(request, MHD_HTTP_FORBIDDEN,
                              "the Origin '%.200s' is not this server's own page", origin);
    }
    if (token[0] && !carries_token(request, token)) {
        return request_refuse(request, MHD_HTTP_UNAUTHORIZED,
                              "this server needs its token: in a browser as the password, with any "
                              "user name; from a program as 'Authorization: Bearer TOKEN'");
    }
    return true;
}
