/* The server has one thread, so it may fork. A worker thus starts with every library loaded. */
#include "app/serve/queue.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/random.h>
#include <sys/wait.h>
#include <unistd.h>

#include "app/serve/worker.h"
#include "base/decimal.h"
#include "engine/budget.h"

/* For a body to arrive; and, past the search's time, for the answer to be made and sent. */
enum { UPLOAD_SECONDS = 120, ANSWER_SECONDS = 30 };

static int count_in(const struct server *server, enum lane lane, enum phase from)
{
    int count = 0;
    for (const struct request *request = server->requests; request; request = request->next) {
        count += request->lane == lane && request->phase >= from;
    }
    return count;
}

bool queue_join(struct request *request, enum lane lane)
{
    const struct site *site = request->server->site;
    if (count_in(request->server, lane, PHASE_RECEIVING) >= site->searches + site->waiting) {
        return request_refuse(request, MHD_HTTP_TOO_MANY_REQUESTS,
                              "the server is busy: it runs %d at once and lets %d wait; try again "
                              "shortly",
                              site->searches, site->waiting);
    }
    request->lane = lane;
    return true;
}

/* The bytes of a process that are in memory and not from a file; 0 if they cannot be told. */
static long memory_of(pid_t process)
{
    char text[128];
    snprintf(text, sizeof text, "/proc/%d/statm", (int)process);
    int file = open(text, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return 0;
    }
    ssize_t size = read(file, text, sizeof text - 1);
    close(file);
    text[size > 0 ? size : 0] = '\0';
    char *rest = text + strcspn(text, " ");
    long resident = strtol(rest, &rest, 10);
    return (resident - strtol(rest, NULL, 10)) * sysconf(_SC_PAGESIZE);
}

static bool draw_id(struct request *request)
{
    unsigned char bytes[SEARCH_ID_DIGITS / 2];
    if (getrandom(bytes, sizeof bytes, 0) != (ssize_t)sizeof bytes) {
        return false;
    }
    for (size_t i = 0; i < sizeof bytes; i++) {
        snprintf(request->id + 2 * i, 3, "%02x", bytes[i]);
    }
    return true;
}

/* The worker keeps none of the server's sockets, and does not outlive it. */
static _Noreturn void become_worker(const struct request *request, pid_t server, int pipe)
{
    enum { PIPE = STDERR_FILENO + 1 };
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != server || dup2(pipe, PIPE) < 0) {
        _exit(EXIT_FAILURE);
    }
    closefrom(PIPE + 1);
    worker_main(&request->task, request->server->site, PIPE);
}

static bool fork_worker(struct request *request)
{
    int ends[2];
    if (!draw_id(request) || pipe(ends) != 0) {
        return false;
    }
    pid_t server = getpid();
    request->shared_memory = memory_of(server);
    request->pipe = ends[0];
    pid_t worker = fcntl(ends[0], F_SETFL, O_NONBLOCK) == 0 ? fork() : -1;
    if (worker == 0) {
        become_worker(request, server, ends[1]);
    }
    close(ends[1]);
    request->worker = worker > 0 ? worker : 0;
    return worker > 0;
}

/* A search takes its share of the threads as the load stands when it starts. */
static void start(struct request *request)
{
    const struct server *server = request->server;
    int64_t sharing = max64(1, count_in(server, request->lane, PHASE_WAITING));
    request->task.threads = (int)max64(1, server->site->threads / sharing);
    request->phase = PHASE_WORKING;
    request->since = clock_seconds();
    if (!fork_worker(request)) {
        request_refuse(request, MHD_HTTP_SERVICE_UNAVAILABLE,
                       "the server cannot start a process: %s", strerror(errno));
        request_resume(request);
    }
    task_clear(&request->task);
    request->reserved = 0;
}

/* The closing pipe then wakes the request. */
static void hold_worker_to_limits(struct request *request, double age)
{
    const struct site *site = request->server->site;
    if (memory_of(request->worker) - request->shared_memory > (long)site->memory_mb * MEGABYTE) {
        request_refuse(request, MHD_HTTP_CONTENT_TOO_LARGE,
                       "the job needs more memory than this server's limit of %d MB (--max-memory)",
                       site->memory_mb);
    } else if (age > site->seconds + ANSWER_SECONDS) {
        request_refuse(request, MHD_HTTP_SERVICE_UNAVAILABLE,
                       "the job took longer than this server's limit of %g s (--max-time)",
                       site->seconds);
    }
    if (request->refusal) {
        kill(request->worker, SIGKILL);
    }
}

void queue_tend(struct server *server)
{
    double now = clock_seconds();
    for (struct request *request = server->requests; request; request = request->next) {
        if (request->worker) {
            hold_worker_to_limits(request, now - request->since);
        } else if (request->phase == PHASE_RECEIVING && now - request->since > UPLOAD_SECONDS) {
            shutdown(request->socket, SHUT_RDWR);
        } else if (request->phase == PHASE_WAITING && !request->refusal && !request->client_left &&
                   count_in(server, request->lane, PHASE_WORKING) < server->site->searches) {
            start(request);
        }
    }
}

void queue_dismiss(struct request *request)
{
    int status = 0;
    if (request->worker) {
        kill(request->worker, SIGKILL);
        waitpid(request->worker, &status, 0);
        request->worker = 0;
    }
    if (request->pipe >= 0) {
        close(request->pipe);
        request->pipe = -1;
    }
    if (status != 0) {
        request_refuse(request, MHD_HTTP_INTERNAL_SERVER_ERROR,
                       "the process for this job died (%s); the server goes on",
                       WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "it could not answer");
    }
}

bool queue_stop(const struct server *server, const char *id)
{
    for (const struct request *request = server->requests; request; request = request->next) {
        if (request->worker && strcmp(request->id, id) == 0) {
            return kill(request->worker, SIGNAL_STOP) == 0;
        }
    }
    return false;
}
