#include "support/famine.h"

#include <errno.h>
#include <execinfo.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/random.h"

enum {
    MOST_LIVE = 1 << 18,
    SITE_SLOTS = 1 << 16,
    SITE_DEPTH = 6,
    VISITS_A_SITE = 2,
    POLLS_AFTER_FAILURE = 5,
    PATIENCE_SECONDS = 60,
    MOST_FAULTS_SHOWN = 5
};

/* What a trial leaves for the process that started it. */
struct outcome {
    bool failed, finished;
    void *calls[SITE_DEPTH];
    int depth;
};

static struct {
    bool watching;  /* a job is running */
    bool branching; /* this process starts trials from within the job */
    bool in_trial;  /* this process is one */
    bool lasting;   /* the failure goes on */
    long before;    /* allocations that a trial still grants */
    int polls;      /* since the failure */
    int printed;    /* a file that takes the trials' output */
    struct outcome *outcome;
    struct famine_tally tally;
    void *live[MOST_LIVE];
    int live_count;
    unsigned char visits[SITE_SLOTS];
} famine;

static void show_fault(int status)
{
    char text[4096];
    fprintf(stderr, "\nwait status %d after a%s failure at (addr2line -fipe PROGRAM OFFSET):\n",
            status, famine.lasting ? " lasting" : " single");
    backtrace_symbols_fd(famine.outcome->calls, famine.outcome->depth, STDERR_FILENO);
    ssize_t size = pread(famine.printed, text, sizeof text, 0);
    fprintf(stderr, "%.*s\n", (int)size, text);
}

/* Returns true in the new process; here it waits for that one, and judges it. */
static bool start_trial(long before, bool lasting)
{
    *famine.outcome = (struct outcome){0};
    famine.lasting = lasting;
    famine.printed = memfd_create("printed", 0);
    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        dup2(famine.printed, STDOUT_FILENO);
        dup2(famine.printed, STDERR_FILENO);
        const int caught_by_cmocka[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGSYS};
        for (size_t i = 0; i < sizeof caught_by_cmocka / sizeof(int); i++) {
            signal(caught_by_cmocka[i], SIG_DFL);
        }
        alarm(PATIENCE_SECONDS);
        famine.in_trial = true;
        famine.before = before;
        return true;
    }
    int status = -1;
    bool clean = child > 0 && waitpid(child, &status, 0) == child && famine.outcome->finished &&
                 lseek(famine.printed, 0, SEEK_END) == 0;
    famine.tally.trials += famine.outcome->failed;
    if (!clean && ++famine.tally.faults <= MOST_FAULTS_SHOWN) {
        show_fault(status);
    }
    close(famine.printed);
    return false;
}

/* Counts the visits to this chain of calls, up to one more than VISITS_A_SITE. */
static int visit_site(void)
{
    void *calls[SITE_DEPTH];
    uint64_t hash = 0;
    for (int i = backtrace(calls, SITE_DEPTH); i > 0; i--) {
        hash = random_mix(hash + (uintptr_t)calls[i - 1]);
    }
    unsigned char *visits = &famine.visits[hash % SITE_SLOTS];
    return *visits > VISITS_A_SITE ? *visits : ++*visits;
}

static bool denied(void)
{
    int visit = famine.branching && !famine.in_trial ? visit_site() : VISITS_A_SITE + 1;
    if (visit <= VISITS_A_SITE && !start_trial(0, false) && visit == 1) {
        start_trial(0, true);
    }
    if (!famine.in_trial || famine.before-- > 0 || (famine.outcome->failed && !famine.lasting)) {
        return false;
    }
    if (!famine.outcome->failed) {
        famine.outcome->failed = true;
        famine.outcome->depth = backtrace(famine.outcome->calls, SITE_DEPTH);
    }
    errno = ENOMEM;
    return true;
}

static void *remember(void *block)
{
    if (famine.watching && block && famine.live_count < MOST_LIVE) {
        famine.live[famine.live_count++] = block;
    }
    return block;
}

static void forget(uintptr_t block)
{
    for (int i = block ? famine.live_count : 0; i > 0; i--) {
        if ((uintptr_t)famine.live[i - 1] == block) {
            famine.live[i - 1] = famine.live[--famine.live_count];
            return;
        }
    }
}

#define WRAP(type, name, ...)                                                                      \
    type real_##name(__VA_ARGS__) __asm__("__real_" #name);                                        \
    type wrap_##name(__VA_ARGS__) __asm__("__wrap_" #name);                                        \
    type wrap_##name(__VA_ARGS__)

WRAP(void *, malloc, size_t size)
{
    return denied() ? NULL : remember(real_malloc(size));
}

WRAP(void *, calloc, size_t count, size_t size)
{
    return denied() ? NULL : remember(real_calloc(count, size));
}

WRAP(void *, aligned_alloc, size_t alignment, size_t size)
{
    return denied() ? NULL : remember(real_aligned_alloc(alignment, size));
}

WRAP(void *, realloc, void *block, size_t size)
{
    if (denied()) {
        return NULL;
    }
    forget((uintptr_t)block);
    return remember(real_realloc(block, size));
}

WRAP(char *, strdup, const char *text)
{
    return denied() ? NULL : remember(real_strdup(text));
}

WRAP(char *, strndup, const char *text, size_t most)
{
    return denied() ? NULL : remember(real_strndup(text, most));
}

WRAP(void, free, void *block)
{
    forget((uintptr_t)block);
    real_free(block);
}

int famine_stop(void *user)
{
    (void)user;
    return famine.in_trial && famine.outcome->failed && ++famine.polls > POLLS_AFTER_FAILURE;
}

/* Prints what is wrong with the way the job ended. A trial ends here. */
static void run_job(famine_job *job, const void *context)
{
    anlcp_error error = {{0}};
    famine.watching = true;
    famine.live_count = 0;
    anlcp_code code = job(context, &error);
    famine.watching = famine.branching = false;
    bool starved = famine.in_trial && famine.outcome->failed && code == ANLCP_NO_MEMORY &&
                   strstr(error.message, "memory");
    bool stopped = famine.polls > POLLS_AFTER_FAILURE && code == ANLCP_NOT_FOUND;
    if ((code != ANLCP_OK && !starved && !stopped) || famine.live_count > 0) {
        fprintf(stderr, "code %d, message '%s', %d blocks leaked\n", code, error.message,
                famine.live_count);
        famine.tally.faults++;
    }
    if (famine.in_trial) {
        fflush(NULL);
        famine.outcome->finished = true;
        _exit(0);
    }
}

static void prepare(void)
{
    if (!famine.outcome) {
        famine.outcome = mmap(NULL, sizeof *famine.outcome, PROT_READ | PROT_WRITE,
                              MAP_SHARED | MAP_ANONYMOUS, -1, 0);
        backtrace(famine.outcome->calls, 1); /* loads the unwinder once, not in every trial */
    }
    famine.tally = (struct famine_tally){0};
}

struct famine_tally famine_each(famine_job *job, const void *context)
{
    prepare();
    long before = 0;
    do {
        if (start_trial(before, false) || start_trial(before, true)) {
            run_job(job, context);
        }
        before++;
    } while (famine.outcome->failed);
    return famine.tally;
}

struct famine_tally famine_sites(famine_job *job, const void *context)
{
    prepare();
    famine.branching = true;
    run_job(job, context);
    return famine.tally;
}
