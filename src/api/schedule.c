#include "api/schedule.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

#include "api/monitor.h"

enum { STACK_BYTES = 8 << 20, WAIT_NANOSECONDS = 5000000, MOST_ROUNDS = 4 };
/* A material is not taken up again for less time than this. */
static const double LEAST_RESUMED_SECONDS = 0.02;

/* Of a material's time, at most this share goes to the order of its patterns and knives. */
static const double SEQUENCE_SHARE = 0.1;

/* One pass over some of the materials. */
struct round {
    struct job *job;
    part_search *search;
    struct job_part **queue;
    int count, workers;
    bool resumed;

    pthread_mutex_t lock;
    int next;
    int free_threads;
    int running;
    double need;      /* of the parts that wait */
    double deadlines; /* the sum of the running parts' time limits */
};

static double need_of(const struct job_part *part)
{
    return part->problem.m;
}

static int by_rising_need(const void *a, const void *b)
{
    const struct job_part *x = *(struct job_part *const *)a;
    const struct job_part *y = *(struct job_part *const *)b;
    return need_of(x) != need_of(y) ? (need_of(x) > need_of(y)) - (need_of(x) < need_of(y))
                                    : (x > y) - (x < y);
}

static double elapsed(const struct job *job)
{
    return clock_seconds() - job->watch.start;
}

/* The part's share of the time that the workers have left and have not promised to other parts. */
static double time_limit_for(const struct round *round, const struct job_part *part)
{
    double limit = round->job->settings.time_limit;
    if (!isfinite(limit) || round->count - round->next <= round->workers - round->running) {
        return limit;
    }
    double now = elapsed(round->job);
    double promised = fmax(0, round->deadlines - round->running * now);
    double unpromised = fmax(0, round->workers * (limit - now) - promised);
    return fmin(limit, now + unpromised * need_of(part) / round->need);
}

/* Sequencing is too short to matter in one plan, but not in thousands. */
static void keep_time_to_sequence(struct job_part *part)
{
    struct settings *settings = &part->settings;
    if (isfinite(settings->time_limit) && part->job->count > 1) {
        double seconds = fmax(0, settings->time_limit - elapsed(part->job));
        settings->sequence_work = (int64_t)(SEQUENCE_SHARE * seconds * WORK_PER_SECOND);
    }
}

/* Hands back what the part `done` held, if any, and gives the next its time and threads. */
static struct job_part *take_next(struct round *round, const struct job_part *done)
{
    bool timed = isfinite(round->job->settings.time_limit);
    pthread_mutex_lock(&round->lock);
    if (done) {
        round->running--;
        round->free_threads += done->settings.threads;
        round->deadlines -= timed ? done->settings.time_limit : 0;
    }
    struct job_part *part = round->next < round->count ? round->queue[round->next] : NULL;
    if (part) {
        part->settings.time_limit = time_limit_for(round, part);
        part->settings.threads = (int)max64(1, round->free_threads / (round->count - round->next));
        round->next++;
        round->running++;
        round->need -= need_of(part);
        round->free_threads -= part->settings.threads;
        round->deadlines += timed ? part->settings.time_limit : 0;
    }
    pthread_mutex_unlock(&round->lock);
    return part;
}

static void *work(void *argument)
{
    struct round *round = argument;
    struct job *job = round->job;
    for (struct job_part *part = take_next(round, NULL); part; part = take_next(round, part)) {
        if (round->resumed && (job->watch.stopped || elapsed(job) >= part->settings.time_limit)) {
            continue;
        }
        keep_time_to_sequence(part);
        monitor_attach(part);
        anlcp_code code = round->search(part);
        part->code = round->resumed && part->code == ANLCP_OK ? ANLCP_OK : code;
        if (part->code == ANLCP_BAD_INPUT) {
            job->watch.stopped = true; /* an option is refused, so no result will be used */
        }
    }
    return NULL;
}

/* Keeps the callbacks going meanwhile, since only this thread may run them. */
static void wait_for(struct job *job, pthread_t thread)
{
    for (int busy = 1; busy;) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_nsec += WAIT_NANOSECONDS;
        until.tv_sec += until.tv_nsec / 1000000000;
        until.tv_nsec %= 1000000000;
        busy = pthread_timedjoin_np(thread, NULL, &until);
        monitor_poll(job);
    }
}

/* The caller's thread is one of the workers, and does the work of any that cannot be started. */
static void take_round(struct round *round, pthread_t *threads)
{
    qsort(round->queue, (size_t)round->count, sizeof(struct job_part *), by_rising_need);
    int wanted = (int)min64(round->job->settings.threads, round->count);
    round->free_threads = round->job->settings.threads;
    round->workers = 1;
    pthread_attr_t attributes;
    if (wanted > 1 && pthread_attr_init(&attributes) == 0) {
        pthread_attr_setstacksize(&attributes, STACK_BYTES);
        pthread_mutex_lock(&round->lock);
        while (round->workers < wanted &&
               pthread_create(&threads[round->workers], &attributes, work, round) == 0) {
            round->workers++;
        }
        pthread_mutex_unlock(&round->lock);
        pthread_attr_destroy(&attributes);
    }
    work(round);
    for (int t = 1; t < round->workers; t++) {
        wait_for(round->job, threads[t]);
    }
    pthread_mutex_destroy(&round->lock);
}

static bool is_open(const struct job_part *part)
{
    return part->code == ANLCP_NOT_FOUND ||
           (part->code == ANLCP_OK && part->plan->status != ANLCP_OPTIMAL && !part->solver.settled);
}

static bool worth_resuming(const struct round *round)
{
    const struct job *job = round->job;
    double left = job->settings.time_limit - elapsed(job);
    double at_once = (double)min64(job->settings.threads, round->count);
    return job->count > 1 && isfinite(left) && !job->watch.stopped &&
           left * at_once >= LEAST_RESUMED_SECONDS * round->count;
}

anlcp_code schedule_parts(struct job *job, part_search *search, bool resumable, anlcp_error *error)
{
    struct arena arena = {0};
    struct job_part **queue = ARENA_NEW(&arena, struct job_part *, job->count);
    pthread_t *threads = ARENA_NEW(&arena, pthread_t, job->count);
    bool enough = queue && threads;
    for (int pass = 0; enough && pass < (resumable ? MOST_ROUNDS : 1); pass++) {
        struct round round = {.job = job,
                              .search = search,
                              .queue = queue,
                              .resumed = pass > 0,
                              .lock = PTHREAD_MUTEX_INITIALIZER};
        for (int k = 0; k < job->count; k++) {
            struct job_part *part = &job->parts[k];
            if (part->posed && (pass == 0 || is_open(part))) {
                queue[round.count++] = part;
                round.need += need_of(part);
            }
        }
        if (round.count == 0 || (pass > 0 && !worth_resuming(&round))) {
            break;
        }
        take_round(&round, threads);
    }
    monitor_flush(job);
    arena_free(&arena);
    return enough ? ANLCP_OK : FAIL_MEMORY(error);
}
