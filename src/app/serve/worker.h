/* The process that does one task. */
#ifndef APP_SERVE_WORKER_H
#define APP_SERVE_WORKER_H

#include <signal.h>

#include "app/serve/task.h"

/* Either makes a worker answer with its best plan so far, and say why. */
enum { SIGNAL_STOP = SIGUSR1, SIGNAL_SHUTDOWN = SIGTERM };

/* Solves a small order on this thread, so that no worker has to bind the libraries' symbols and
 * start IPOPT for itself. A failure costs only that. */
void worker_warm_up(void);

/* To be called just after fork, with both signals blocked. */
_Noreturn void worker_main(const struct http_task *task, const struct site *site, int pipe);

#endif
