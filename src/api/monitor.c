#include "api/monitor.h"

#include <math.h>
#include <stdlib.h>

#include "api/finish.h"

static const double SECONDS_BETWEEN_PLANS = 0.1;
/* Making a plan fit to show takes at most this share of the caller's time. */
static const double PLAN_SHARE = 0.1;
/* Summing the materials' costs waits this long for each of them. */
static const double SUM_SECONDS = 1e-5;

static bool on_caller(const struct job *job)
{
    return pthread_equal(job->watch.caller, pthread_self());
}

static int relay_stop(void *user)
{
    return monitor_poll(((struct job_part *)user)->job);
}

/* A line that cannot be kept is dropped. */
static void relay_log(void *user, const char *line)
{
    const struct job_part *part = user;
    struct job *job = part->job;
    const char *name = job->count > 1 ? part->order->rows[0].material : NULL;
    pthread_mutex_lock(&job->lock);
    notice_add(&job->log, "log", name, 0, "%s", line);
    pthread_mutex_unlock(&job->lock);
    if (on_caller(job)) {
        monitor_flush(job);
    }
}

static void keep_incumbent(void *user, const struct solution *solution, double cost,
                           const char *stage)
{
    struct job_part *part = user;
    pthread_mutex_lock(&part->job->lock);
    /* Two threads may report at once, and the dearer plan come second. */
    bool outdated = part->incumbent_stage && cost > part->watch.cost;
    if (!outdated && solution_copy(&part->incumbent, solution)) {
        part->incumbent_stage = stage;
        part->job->improved = true;
    }
    pthread_mutex_unlock(&part->job->lock);
}

void monitor_attach(struct job_part *part)
{
    const struct job *job = part->job;
    part->watch.caller = pthread_self();
    part->watch.callbacks =
        (struct callbacks){.stop = relay_stop,
                           .stop_user = part,
                           .log = job->watch.callbacks.log ? relay_log : NULL,
                           .log_user = part,
                           .improved = job->options->on_plan ? keep_incumbent : NULL,
                           .improved_user = part};
}

void monitor_flush(struct job *job)
{
    const struct callbacks *callbacks = &job->watch.callbacks;
    if (!callbacks->log) {
        return;
    }
    pthread_mutex_lock(&job->lock);
    anlcp_findings lines = job->log;
    job->log = (anlcp_findings){0};
    pthread_mutex_unlock(&job->lock);
    for (int k = 0; k < lines.count; k++) {
        callbacks->log(callbacks->log_user, lines.items[k].message);
    }
    findings_clear(&lines);
}

static bool finish_incumbent(struct job_part *part, anlcp_plan *plan)
{
    struct job *job = part->job;
    struct solver solver;
    solver_start(&solver, &part->problem, &job->settings, NULL);
    pthread_mutex_lock(&job->lock);
    anlcp_code code = solver_offer(&solver, &part->incumbent, part->incumbent_stage);
    pthread_mutex_unlock(&job->lock);
    solver_raise_bound(&solver, part->watch.bound);
    if (code == ANLCP_OK) {
        code = finish_plan(plan, &solver, part->order, &job->rules, job->method, NULL);
    }
    plan->before = part->before;
    solver_free(&solver);
    return code == ANLCP_OK;
}

static bool has_news(struct job *job)
{
    pthread_mutex_lock(&job->lock);
    bool news = job->improved;
    for (int k = 0; k < job->count && news; k++) {
        news = job->parts[k].incumbent_stage != NULL;
    }
    job->improved = false;
    pthread_mutex_unlock(&job->lock);
    return news;
}

/* A plan that there is no memory for is passed over. */
static void show_plan(struct job *job)
{
    double start = clock_seconds();
    anlcp_plan *plans = calloc((size_t)job->count, sizeof *plans);
    anlcp_plan *plan = NULL;
    bool whole = plans != NULL;
    for (int k = 0; k < job->count && whole; k++) {
        whole = finish_incumbent(&job->parts[k], &plans[k]);
    }
    if (whole && job_deliver(job, plans, &plan, NULL) == ANLCP_OK) {
        job->options->on_plan(job->options->plan_user, plan);
        plan_clear(plan);
        free(plan);
    }
    for (int k = 0; plans && k < job->count; k++) {
        plan_clear(&plans[k]);
    }
    free(plans);
    job->next_plan = start + fmax(SECONDS_BETWEEN_PLANS, (clock_seconds() - start) / PLAN_SHARE);
}

static void sum_parts(struct job *job)
{
    double cost = 0;
    double bound = 0;
    for (int k = 0; k < job->count; k++) {
        cost += job->parts[k].watch.cost;
        bound += job->parts[k].watch.bound;
    }
    job->watch.cost = cost;
    job->watch.bound = bound;
}

bool monitor_poll(struct job *job)
{
    if (!on_caller(job) || job->watch.stopped) {
        return job->watch.stopped;
    }
    monitor_flush(job);
    double now = job->watch.callbacks.progress || job->options->on_plan ? clock_seconds() : 0;
    if (job->watch.callbacks.progress && now >= job->next_sum) {
        job->next_sum = now + SUM_SECONDS * job->count;
        sum_parts(job);
    }
    if (job->options->on_plan && now >= job->next_plan && has_news(job)) {
        show_plan(job);
    }
    return watch_poll(&job->watch);
}
