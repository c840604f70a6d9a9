#include "engine/budget.h"

#include <math.h>
#include <time.h>

#include "base/integer.h"

enum { WORK_BETWEEN_LOOKS = 100000 };
static const double SECONDS_BETWEEN_REPORTS = 0.1;

double clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void watch_start(struct watch *watch, const struct callbacks *callbacks)
{
    watch->callbacks = callbacks ? *callbacks : (struct callbacks){0};
    watch->caller = pthread_self();
    watch->start = clock_seconds();
    watch->next_report = watch->start;
    atomic_init(&watch->stopped, false);
    atomic_init(&watch->cost, HUGE_VAL);
    atomic_init(&watch->bound, 0.0);
}

bool watch_poll(struct watch *watch)
{
    if (!watch->stopped && pthread_equal(watch->caller, pthread_self())) {
        const struct callbacks *callbacks = &watch->callbacks;
        double now = callbacks->progress ? clock_seconds() : 0;
        if (callbacks->progress && now >= watch->next_report) {
            watch->next_report = now + SECONDS_BETWEEN_REPORTS;
            double cost = watch->cost;
            callbacks->progress(callbacks->progress_user, cost, fmin(watch->bound, cost),
                                now - watch->start);
        }
        if (callbacks->stop && callbacks->stop(callbacks->stop_user)) {
            watch->stopped = true;
        }
    }
    return watch->stopped;
}

struct budget budget_make(struct watch *watch, int64_t work, double seconds)
{
    return (struct budget){.watch = watch, .work = work, .deadline = clock_seconds() + seconds};
}

struct budget budget_part(struct budget *whole, double share, int64_t most)
{
    struct budget part = {.watch = whole->watch,
                          .parent = whole,
                          .cancel = whole->cancel,
                          .work = most,
                          .deadline = whole->deadline,
                          .over = whole->over};
    if (whole->work != ANLCP_UNLIMITED) {
        part.work = min64(most, (int64_t)(share * (double)max64(0, whole->work - whole->spent)));
    }
    if (isfinite(whole->deadline)) {
        part.deadline -= (1 - share) * fmax(0, whole->deadline - clock_seconds());
    }
    return part;
}

bool budget_spend(struct budget *budget, int64_t work)
{
    struct budget *charged = budget;
    do {
        charged->spent += work;
        budget->over |= charged->spent >= charged->work;
        charged = charged->parent;
    } while (charged);
    return budget->spent >= budget->next_look ? !budget_over(budget) : !budget->over;
}

static bool is_cancelled(const struct cancel *cancel)
{
    while (cancel && !cancel->set) {
        cancel = cancel->outer;
    }
    return cancel != NULL;
}

bool budget_over(struct budget *budget)
{
    budget->next_look = budget->spent + WORK_BETWEEN_LOOKS;
    budget->over |= (budget->watch && watch_poll(budget->watch)) || budget->spent >= budget->work ||
                    is_cancelled(budget->cancel) ||
                    (isfinite(budget->deadline) && clock_seconds() >= budget->deadline);
    return budget->over;
}

int64_t budget_left(const struct budget *budget)
{
    if (budget->over) {
        return 0;
    }
    int64_t left =
        budget->work == ANLCP_UNLIMITED ? ANLCP_UNLIMITED : max64(0, budget->work - budget->spent);
    if (isfinite(budget->deadline)) {
        double fits = fmax(0, budget->deadline - clock_seconds()) * WORK_PER_SECOND;
        left = fits < (double)left ? (int64_t)fits : left;
    }
    return left;
}

struct gauge gauge_start(struct budget *budget)
{
    return (struct gauge){budget, budget->spent, clock_seconds()};
}

double gauge_left(const struct gauge *gauge)
{
    const struct budget *budget = gauge->budget;
    double left = 1;
    if (budget->work != ANLCP_UNLIMITED) {
        left =
            (double)(budget->work - budget->spent) / (double)max64(1, budget->work - gauge->spent);
    }
    if (isfinite(budget->deadline)) {
        left = fmin(left, (budget->deadline - clock_seconds()) /
                              fmax(1e-9, budget->deadline - gauge->start));
    }
    return fmax(0, left);
}

struct budget gauge_part(const struct gauge *gauge, double share)
{
    return budget_part(gauge->budget, fmin(1, share / fmax(1e-9, gauge_left(gauge))),
                       ANLCP_UNLIMITED);
}
