/* Closing a socket with unread bytes resets it, and a client that is still sending would then never
 * see why it was refused. So such a socket is kept for a while, and what arrives is dropped. */
#ifndef APP_SERVE_LINGER_H
#define APP_SERVE_LINGER_H

#include "app/serve/request.h"

/* Keeps a copy of the socket, if there is room. */
void linger_on(struct server *server, int socket);

/* Closes those whose client has finished or whose time is up, and all if the server is closing. */
void linger_tend(struct server *server);

#endif
