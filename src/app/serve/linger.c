#include "app/serve/linger.h"

#include <errno.h>
#include <unistd.h>

#include "engine/budget.h"

enum { LINGER_SECONDS = 10 };

void linger_on(struct server *server, int socket)
{
    int copy = server->lingering_count < MOST_LINGERING ? dup(socket) : -1;
    if (copy >= 0) {
        server->lingering[server->lingering_count++] =
            (struct lingering){copy, clock_seconds() + LINGER_SECONDS};
    }
}

void linger_tend(struct server *server)
{
    static char dropped[65536];
    for (int i = server->lingering_count - 1; i >= 0; i--) {
        struct lingering *one = &server->lingering[i];
        ssize_t size = recv(one->socket, dropped, sizeof dropped, MSG_DONTWAIT);
        bool open = size > 0 || (size < 0 && errno == EAGAIN);
        if (!open || server->closing || clock_seconds() > one->until) {
            close(one->socket);
            *one = server->lingering[--server->lingering_count];
        }
    }
}
