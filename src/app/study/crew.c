#include "app/study/crew.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "app/study/trial.h"
#include "base/error.h"
#include "engine/budget.h"

struct worker {
    pid_t pid; /* 0 while it is idle */
    const struct trial *trial;
    struct trial_result *result; /* shared with its process */
    double start;
    bool second_try;
};

struct crew {
    const struct agenda *agenda;
    struct journal *journal;
    struct progress *progress;
    struct worker *workers;
    int size, busy;
};

static anlcp_code start(struct crew *crew, struct worker *worker, anlcp_error *error)
{
    *worker->result = (struct trial_result){0};
    worker->start = clock_seconds();
    pid_t parent = getpid();
    pid_t pid = fork();
    if (pid < 0) {
        return FAIL(error, ANLCP_SYSTEM, "cannot start a process: %s", strerror(errno));
    }
    if (pid == 0) {
        /* Never outlive the parent, even one that was killed before this line. */
        if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() == parent) {
            trial_run(worker->result, crew->agenda, worker->trial);
        }
        _exit(EXIT_SUCCESS);
    }
    worker->pid = pid;
    crew->busy++;
    return ANLCP_OK;
}

/* A signal meant for the whole batch may reach a child before its parent. That trial has not
 * failed, so it gets a second try, during which the parent dies too. */
static bool was_told_to_stop(int status)
{
    int number = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    return number == SIGKILL || number == SIGTERM || number == SIGINT || number == SIGHUP ||
           number == SIGQUIT;
}

static void explain_crash(const struct worker *worker, int status)
{
    struct trial_result *result = worker->result;
    *result = (struct trial_result){.state = RECORD_FAILED,
                                    .figures.seconds = clock_seconds() - worker->start};
    if (WIFSIGNALED(status)) {
        error_set(&result->error, "its process died of signal %d (%s)", WTERMSIG(status),
                  strsignal(WTERMSIG(status)));
    } else {
        error_set(&result->error, "its process ended early with status %d", WEXITSTATUS(status));
    }
}

static anlcp_code finish(struct crew *crew, struct worker *worker, int status, anlcp_error *error)
{
    const struct trial_result *result = worker->result;
    worker->pid = 0;
    crew->busy--;
    if (result->input_changed) {
        return FAIL(error, ANLCP_BAD_INPUT, "%s", result->error.message);
    }
    if (result->state == RECORD_MISSING && was_told_to_stop(status) && !worker->second_try) {
        worker->second_try = true;
        return start(crew, worker, error);
    }
    if (result->state == RECORD_MISSING) {
        explain_crash(worker, status);
    }
    struct document line = {0};
    trial_write(&line, result, worker->trial);
    anlcp_code code = journal_append(crew->journal, &line, error);
    document_clear(&line);
    if (code == ANLCP_OK) {
        progress_count(crew->progress, worker->trial, result);
    }
    return code;
}

static struct worker *worker_with(const struct crew *crew, pid_t pid)
{
    for (int i = 0; i < crew->size; i++) {
        if (crew->workers[i].pid == pid) {
            return &crew->workers[i];
        }
    }
    return NULL;
}

static anlcp_code work(struct crew *crew, const struct trial *trials, int count, anlcp_error *error)
{
    anlcp_code code = ANLCP_OK;
    for (int next = 0; code == ANLCP_OK && (next < count || crew->busy > 0);) {
        struct worker *worker = next < count ? worker_with(crew, 0) : NULL;
        if (worker != NULL) {
            worker->trial = &trials[next++];
            worker->second_try = false;
            code = start(crew, worker, error);
            continue;
        }
        int status = 0;
        pid_t pid = wait(&status);
        if (pid < 0 && errno != EINTR) {
            return FAIL(error, ANLCP_SYSTEM, "cannot wait for a run: %s", strerror(errno));
        }
        worker = worker_with(crew, pid);
        code = worker != NULL ? finish(crew, worker, status, error) : ANLCP_OK;
    }
    return code;
}

static bool hire(struct crew *crew, int jobs)
{
    crew->workers = calloc((size_t)jobs, sizeof *crew->workers);
    for (; crew->workers != NULL && crew->size < jobs; crew->size++) {
        void *shared = mmap(NULL, sizeof(struct trial_result), PROT_READ | PROT_WRITE,
                            MAP_SHARED | MAP_ANONYMOUS, -1, 0);
        if (shared == MAP_FAILED) {
            return false;
        }
        crew->workers[crew->size].result = shared;
    }
    return crew->workers != NULL;
}

static void dismiss(struct crew *crew)
{
    for (int i = 0; i < crew->size; i++) {
        if (crew->workers[i].pid != 0) {
            kill(crew->workers[i].pid, SIGKILL);
            waitpid(crew->workers[i].pid, NULL, 0);
        }
        munmap(crew->workers[i].result, sizeof(struct trial_result));
    }
    free(crew->workers);
}

anlcp_code crew_run(const struct agenda *agenda, const struct trial *trials, int trial_count,
                    int jobs, struct journal *journal, struct progress *progress,
                    anlcp_error *error)
{
    /* If it were ignored, as a parent may leave it, no child's end could be seen. */
    signal(SIGCHLD, SIG_DFL);
    struct crew crew = {.agenda = agenda, .journal = journal, .progress = progress};
    anlcp_code code =
        hire(&crew, jobs) ? work(&crew, trials, trial_count, error) : FAIL_MEMORY(error);
    dismiss(&crew);
    return code;
}
