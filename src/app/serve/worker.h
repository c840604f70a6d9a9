/* The process that does one task. */
#ifndef APP_SERVE_WORKER_H
#define APP_SERVE_WORKER_H

#include <signal.h>

#include "app/serve/task.h"

/* Either makes a worker answer with its best plan so far, and say why. */
enum { SIGNAL_STOP = SIGUSR1, SIGNAL_SHUTDOWN = SIGTERM };

/* To be called just after fork, with both signals blocked. */
_Noreturn void worker_main(const struct task *task, const struct site *site, int pipe);

#endif
