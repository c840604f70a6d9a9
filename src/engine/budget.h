/* How long a stage may go on: an amount of counted work, a time, and the caller's stop request.
 *
 * One unit of work is about a nanosecond of a current core. Work is counted from sizes and
 * iterations and never from a clock, so a search without a time limit always takes the same steps.
 */
#ifndef ENGINE_BUDGET_H
#define ENGINE_BUDGET_H

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

#include "anlcp.h"

#define WORK_PER_SECOND INT64_C(1000000000)

struct solution;

struct callbacks {
    anlcp_stop_callback *stop;
    void *stop_user;
    anlcp_progress_callback *progress;
    void *progress_user;
    anlcp_log_callback *log;
    void *log_user;
    /* Unlike the others it is called on any thread: with each plan that meets the order and is
     * cheaper than all before it or, under offcuts_first, ranks above them at another cost. */
    void (*improved)(void *user, const struct solution *solution, double cost, const char *stage);
    void *improved_user;
};

/* One for each call of the library, shared by all its threads. */
struct watch {
    struct callbacks callbacks;
    pthread_t caller;
    double start;       /* on clock_seconds() */
    double next_report; /* the caller's thread only */
    atomic_bool stopped;
    _Atomic double cost, bound; /* for progress reports only */
};

/* Ends the budgets that point to it, once it or an outer one is set. */
struct cancel {
    atomic_bool set;
    const struct cancel *outer; /* may be NULL */
};

struct budget {
    struct watch *watch;         /* may be NULL */
    struct budget *parent;       /* is charged too; may be NULL */
    const struct cancel *cancel; /* may be NULL */
    int64_t work;                /* allowed, or ANLCP_UNLIMITED */
    int64_t spent;
    int64_t next_look; /* the work at which the clock is read again */
    double deadline;   /* on clock_seconds(), or HUGE_VAL */
    bool over;
};

/* Seconds on a clock that never steps back. */
double clock_seconds(void);

/* `callbacks` may be NULL. */
void watch_start(struct watch *watch, const struct callbacks *callbacks);

/* Runs the callbacks if this is the caller's thread. Returns whether a stop was asked for. */
bool watch_poll(struct watch *watch);

/* `seconds` counts from now, and may be HUGE_VAL. */
struct budget budget_make(struct watch *watch, int64_t work, double seconds);

/* A share (0 to 1) of the work and time that `whole` has left, and at most `most` work. It charges
 * `whole`, so both belong to one thread. */
struct budget budget_part(struct budget *whole, double share, int64_t most);

/* Counts work and returns whether to go on. Cheap; call it at least once a millisecond. */
bool budget_spend(struct budget *budget, int64_t work);

/* Whether to stop, looking at the clock and the stop request now. */
bool budget_over(struct budget *budget);

/* The work that is left, or that fits in the time left if that is less; may be ANLCP_UNLIMITED. */
int64_t budget_left(const struct budget *budget);

/* Follows how much of a finite budget is used, by its work or its time, whichever is further. */
struct gauge {
    struct budget *budget;
    int64_t spent;
    double start;
};

struct gauge gauge_start(struct budget *budget);

/* The share that is left: from 1 down to 0. */
double gauge_left(const struct gauge *gauge);

/* As budget_part() of the gauge's budget, but `share` is of what it had at the gauge's start. */
struct budget gauge_part(const struct gauge *gauge, double share);

#endif
