#include "app/serve/site.h"

#include <arpa/inet.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/error.h"

static bool is_v4(const union address *address)
{
    return address->any.sa_family == AF_INET;
}

static bool is_loopback(const union address *address)
{
    return is_v4(address) ? ntohl(address->v4.sin_addr.s_addr) >> 24 == IN_LOOPBACKNET
                          : IN6_IS_ADDR_LOOPBACK(&address->v6.sin6_addr);
}

static bool is_wildcard(const union address *address)
{
    return is_v4(address) ? address->v4.sin_addr.s_addr == htonl(INADDR_ANY)
                          : IN6_IS_ADDR_UNSPECIFIED(&address->v6.sin6_addr);
}

struct host_name address_name(const union address *address)
{
    enum { MAPPED_V4_AT = 12 };
    struct host_name name = {{0}};
    if (is_v4(address)) {
        inet_ntop(AF_INET, &address->v4.sin_addr, name.text, sizeof name.text);
    } else if (IN6_IS_ADDR_V4MAPPED(&address->v6.sin6_addr)) {
        inet_ntop(AF_INET, address->v6.sin6_addr.s6_addr + MAPPED_V4_AT, name.text,
                  sizeof name.text);
    } else {
        char bare[INET6_ADDRSTRLEN] = "";
        inet_ntop(AF_INET6, &address->v6.sin6_addr, bare, sizeof bare);
        snprintf(name.text, sizeof name.text, "[%s]", bare);
    }
    return name;
}

int address_port(const union address *address)
{
    return ntohs(is_v4(address) ? address->v4.sin_port : address->v6.sin6_port);
}

anlcp_code site_set_address(struct site *site, const char *text, int port, anlcp_error *error)
{
    struct sockaddr_in v4 = {.sin_family = AF_INET, .sin_port = htons((uint16_t)port)};
    struct sockaddr_in6 v6 = {.sin6_family = AF_INET6, .sin6_port = v4.sin_port};
    if (inet_pton(AF_INET, strcmp(text, "localhost") == 0 ? "127.0.0.1" : text, &v4.sin_addr)) {
        site->address.v4 = v4;
    } else if (inet_pton(AF_INET6, text, &v6.sin6_addr)) {
        site->address.v6 = v6;
    } else {
        return FAIL(error, ANLCP_BAD_INPUT,
                    "--listen: '%.80s' is not an address such as 127.0.0.1, ::1 or 0.0.0.0; the "
                    "port goes in --port",
                    text);
    }
    return ANLCP_OK;
}

static anlcp_code keep_token(struct site *site, const char *token, const char *source,
                             anlcp_error *error)
{
    size_t size = strlen(token);
    bool visible = true;
    for (size_t i = 0; i < size; i++) {
        visible = visible && token[i] > ' ' && token[i] <= '~';
    }
    if (size < SHORTEST_TOKEN || size > LONGEST_TOKEN || !visible) {
        return FAIL(error, ANLCP_BAD_INPUT,
                    "%s: a token is %d to %d ASCII characters with no spaces; `openssl rand -hex "
                    "16` makes one",
                    source, SHORTEST_TOKEN, LONGEST_TOKEN);
    }
    memcpy(site->token, token, size + 1);
    return ANLCP_OK;
}

static anlcp_code read_token(struct site *site, const char *path, anlcp_error *error)
{
    FILE *file = fopen(path, "re");
    if (!file) {
        return FAIL(error, ANLCP_BAD_INPUT, "%s: %s", path, strerror(errno));
    }
    char line[LONGEST_TOKEN + 3];
    if (!fgets(line, sizeof line, file)) {
        line[0] = '\0';
    }
    fclose(file);
    line[strcspn(line, "\r\n")] = '\0';
    return keep_token(site, line, path, error);
}

anlcp_code site_set_token(struct site *site, const char *path, anlcp_error *error)
{
    const char *inherited = getenv("ANLCP_TOKEN");
    if (path) {
        return read_token(site, path, error);
    }
    if (inherited) {
        return keep_token(site, inherited, "ANLCP_TOKEN", error);
    }
    return is_loopback(&site->address)
               ? ANLCP_OK
               : FAIL(error, ANLCP_BAD_INPUT,
                      "--listen %s lets other machines in, so it needs a token; give --token-file "
                      "FILE or set ANLCP_TOKEN",
                      address_name(&site->address).text);
}

anlcp_code site_listen(struct site *site, int *listener, anlcp_error *error)
{
    union address *address = &site->address;
    socklen_t size = is_v4(address) ? sizeof address->v4 : sizeof address->v6;
    int yes = 1;
    *listener = socket(address->any.sa_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (*listener >= 0 && setsockopt(*listener, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes) == 0 &&
        bind(*listener, &address->any, size) == 0 && listen(*listener, SOMAXCONN) == 0 &&
        getsockname(*listener, &address->any, &size) == 0) {
        return ANLCP_OK;
    }
    int cause = errno;
    if (*listener >= 0) {
        close(*listener);
    }
    return FAIL(error, ANLCP_SYSTEM, "cannot listen on %s:%d: %s%s", address_name(address).text,
                address_port(address), strerror(cause),
                cause == EADDRINUSE ? "; choose another --port" : "");
}

struct site_url site_url(const struct site *site)
{
    char machine[HOST_NAME_MAX + 1] = "";
    bool named = is_wildcard(&site->address) && gethostname(machine, HOST_NAME_MAX) == 0;
    struct host_name numeric = address_name(&site->address);
    struct site_url url;
    snprintf(url.text, sizeof url.text, "http://%s:%d/", named ? machine : numeric.text,
             address_port(&site->address));
    return url;
}
