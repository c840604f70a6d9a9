/* Where the server listens, whom it answers, and its limits. */
#ifndef APP_SERVE_SITE_H
#define APP_SERVE_SITE_H

#include <netinet/in.h>
#include <stdbool.h>

#include "anlcp.h"

enum { MEGABYTE = 1 << 20, SHORTEST_TOKEN = 16, LONGEST_TOKEN = 256 };

union address {
    struct sockaddr any;
    struct sockaddr_in v4;
    struct sockaddr_in6 v6;
};

struct site {
    union address address;
    const char *hosts;             /* further names of the server, separated by commas; or NULL */
    char token[LONGEST_TOKEN + 1]; /* "" for none */
    int body_mb, memory_mb;        /* of one request */
    double seconds;                /* of one search */
    int threads, searches, waiting;
};

/* Takes a numeric address or "localhost". Opens nothing. */
anlcp_code site_set_address(struct site *site, const char *text, int port, anlcp_error *error);

/* Takes the token from the file, or without one from $ANLCP_TOKEN. Refuses to go without a token
 * unless the address is loopback. */
anlcp_code site_set_token(struct site *site, const char *path, anlcp_error *error);

/* Opens the listening socket, and records the port that it got. */
anlcp_code site_listen(struct site *site, int *listener, anlcp_error *error);

/* An address as a URL spells it: "127.0.0.1" or "[::1]". */
struct host_name {
    char text[INET6_ADDRSTRLEN + 2];
};
struct host_name address_name(const union address *address);
int address_port(const union address *address);

/* The address at which a browser finds the page. */
struct site_url {
    char text[320];
};
struct site_url site_url(const struct site *site);

#endif
