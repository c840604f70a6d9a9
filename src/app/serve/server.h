/* The HTTP server: one thread that moves bytes between sockets and worker processes. */
#ifndef APP_SERVE_SERVER_H
#define APP_SERVE_SERVER_H

#include "app/serve/site.h"

/* Prints the page's address, and serves until SIGTERM or SIGINT. */
anlcp_code server_run(struct site *site, anlcp_error *error);

#endif
