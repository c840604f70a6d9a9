#include "app/serve/server.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "app/serve/linger.h"
#include "app/serve/queue.h"
#include "app/serve/reply.h"
#include "app/serve/routes.h"
#include "app/serve/upload.h"
#include "app/serve/worker.h"
#include "base/error.h"
#include "engine/budget.h"

enum {
    SPARE_CONNECTIONS = 256, /* beyond those of the tasks that run and wait */
    IDLE_SECONDS = 30,       /* after which a silent connection is closed */
    CLOSING_SECONDS = 5,     /* for running searches to deliver their best plans */
    TICK_MS = 50             /* between looks at the workers' memory and time */
};

/* The loop watches these, then the socket and the pipe of each suspended request, then the
 * lingering sockets. */
enum { WATCH_DAEMON, WATCH_SIGNALS, WATCH_REQUESTS };

struct loop {
    struct server server;
    struct MHD_Daemon *daemon;
    struct pollfd *watched;
    int signals;
    double end; /* once the server is closing */
};

static void refuse_for_closing(struct request *request)
{
    request_refuse(request, MHD_HTTP_SERVICE_UNAVAILABLE, "the server is shutting down");
}

/* libmicrohttpd calls once with the headers, then for each piece of the body, and then until there
 * is a response. */
static enum MHD_Result on_request(void *user, struct MHD_Connection *connection, const char *path,
                                  const char *method, const char *version, const char *bytes,
                                  size_t *size, void **state)
{
    struct server *server = user;
    struct request *request = *state;
    (void)version;
    if (request && *size > 0) {
        upload_add(request, bytes, *size);
        *size = 0;
        return MHD_YES;
    }
    if (request) {
        return route_answer(request, path);
    }
    *state = request = request_new(server, connection);
    if (!request) {
        return MHD_NO;
    }
    if (server->closing) {
        refuse_for_closing(request);
    }
    return !server->closing && route_begin(request, method, path) ? MHD_YES
                                                                  : reply_refusal(request);
}

static void on_completed(void *user, struct MHD_Connection *connection, void **state,
                         enum MHD_RequestTerminationCode how)
{
    struct request *request = *state;
    (void)connection;
    if (!request) {
        return;
    }
    if (request->phase == PHASE_RECEIVING && how == MHD_REQUEST_TERMINATED_COMPLETED_OK) {
        linger_on(user, request->socket);
    }
    queue_dismiss(request);
    request_free(request);
    *state = NULL;
}

static void begin_closing(struct loop *loop)
{
    struct signalfd_siginfo signal;
    if (read(loop->signals, &signal, sizeof signal) <= 0) {
        return;
    }
    loop->end = clock_seconds() + (loop->server.closing ? 0 : CLOSING_SECONDS);
    loop->server.closing = true;
    for (struct request *request = loop->server.requests; request; request = request->next) {
        if (request->worker) {
            kill(request->worker, SIGNAL_SHUTDOWN);
        } else if (request->phase <= PHASE_WAITING) {
            refuse_for_closing(request);
            request_resume(request);
        }
    }
}

/* In milliseconds. */
static int patience(const struct loop *loop)
{
    const struct server *server = &loop->server;
    MHD_UNSIGNED_LONG_LONG due = 0;
    int most = server->requests || server->lingering_count > 0 ? TICK_MS : IDLE_SECONDS * 1000;
    bool timed = MHD_get_timeout(loop->daemon, &due) == MHD_YES;
    return timed && due < (unsigned)most ? (int)due : most;
}

static void wait_for_events(struct loop *loop)
{
    struct server *server = &loop->server;
    struct pollfd *next = &loop->watched[WATCH_REQUESTS];
    for (const struct request *request = server->requests; request; request = request->next) {
        if (request->suspended) {
            *next++ = (struct pollfd){.fd = request->socket, .events = POLLRDHUP};
            *next++ = (struct pollfd){.fd = request->pipe, .events = POLLIN};
        }
    }
    for (int i = 0; i < server->lingering_count; i++) {
        *next++ = (struct pollfd){.fd = server->lingering[i].socket, .events = POLLIN};
    }
    if (poll(loop->watched, (nfds_t)(next - loop->watched), patience(loop)) <= 0) {
        return;
    }
    next = &loop->watched[WATCH_REQUESTS];
    for (struct request *request = server->requests; request; request = request->next) {
        if (request->suspended) {
            request->client_left = next[0].revents != 0;
            if (next[0].revents || next[1].revents) {
                request_resume(request);
            }
            next += 2;
        }
    }
    if (loop->watched[WATCH_SIGNALS].revents) {
        begin_closing(loop);
    }
}

static void serve(struct loop *loop)
{
    struct server *server = &loop->server;
    loop->watched[WATCH_DAEMON] =
        (struct pollfd){.fd = MHD_get_daemon_info(loop->daemon, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd,
                        .events = POLLIN};
    loop->watched[WATCH_SIGNALS] = (struct pollfd){.fd = loop->signals, .events = POLLIN};
    while (!server->closing || (server->requests && clock_seconds() < loop->end)) {
        wait_for_events(loop);
        MHD_run(loop->daemon);
        queue_tend(server);
        linger_tend(server);
    }
    for (struct request *request = server->requests; request; request = request->next) {
        request->client_left = true;
        request_resume(request);
    }
    MHD_run(loop->daemon);
}

/* The signals stay blocked, and a worker inherits that until it is ready for them. */
static int open_signals(void)
{
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, SIGINT);
    sigaddset(&set, SIGTERM);
    int signals = signalfd(-1, &set, SFD_NONBLOCK | SFD_CLOEXEC);
    sigaddset(&set, SIGNAL_STOP);
    sigprocmask(SIG_BLOCK, &set, NULL);
    signal(SIGCHLD, SIG_DFL);
    return signals;
}

anlcp_code server_run(struct site *site, anlcp_error *error)
{
    int listener = -1;
    anlcp_code code = site_listen(site, &listener, error);
    if (code != ANLCP_OK) {
        return code;
    }
    unsigned connections = (unsigned)(SPARE_CONNECTIONS + site->searches + site->waiting);
    struct loop loop = {
        .server = {.site = site},
        .watched = calloc(WATCH_REQUESTS + 2 * connections + MOST_LINGERING, sizeof *loop.watched),
        .signals = open_signals()};
    if (loop.watched && loop.signals >= 0) {
        loop.daemon = MHD_start_daemon(
            MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME, 0, NULL, NULL, on_request, &loop.server,
            MHD_OPTION_LISTEN_SOCKET, listener, MHD_OPTION_CONNECTION_LIMIT, connections,
            MHD_OPTION_CONNECTION_TIMEOUT, (unsigned)IDLE_SECONDS, MHD_OPTION_NOTIFY_COMPLETED,
            on_completed, &loop.server, MHD_OPTION_END);
    }
    if (loop.daemon) {
        worker_warm_up();
        printf("%s\n", site_url(site).text);
        fflush(stdout);
        serve(&loop);
        MHD_stop_daemon(loop.daemon);
        linger_tend(&loop.server);
    } else {
        code = FAIL(error, ANLCP_SYSTEM, "cannot start the server: %s", strerror(errno));
        close(listener);
    }
    if (loop.signals >= 0) {
        close(loop.signals);
    }
    free(loop.watched);
    return code;
}
