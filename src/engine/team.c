#include "engine/team.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/error.h"
#include "base/random.h"

enum { WAIT_NANOSECONDS = 5000000, STACK_BYTES = 8 << 20 };

struct job {
    struct solver solver;
    anlcp_code code;
    int64_t spent;
};

struct team {
    const struct task *tasks;
    struct job *jobs;
    int count;
    const struct budget *budget;
    atomic_int next;
    atomic_bool cancel;
    pthread_mutex_t lock;
    pthread_cond_t idle;
    bool overruled; /* by the first task; written by the caller's thread only */
    int working;    /* workers that have not ended; under the lock */
};

static anlcp_code take_prices(struct solver *solver, const struct solver *other)
{
    if (other->prices && !solver->prices) {
        size_t bytes = (size_t)solver->problem->m * sizeof *solver->prices;
        solver->prices = malloc(bytes);
        if (!solver->prices) {
            return FAIL_MEMORY(&solver->error);
        }
        memcpy(solver->prices, other->prices, bytes);
    }
    return ANLCP_OK;
}

anlcp_code solver_fork(const struct solver *solver, struct solver *child, uint64_t stream)
{
    *child = *solver;
    child->seed = random_stream(solver->seed, stream).state;
    child->best = (struct solution){0};
    child->columns = (struct pool){0};
    child->prices = NULL;
    if (!solution_copy(&child->best, &solver->best)) {
        child->stage = NULL;
        return FAIL_MEMORY(&child->error);
    }
    return take_prices(child, solver);
}

anlcp_code solver_fork_as(struct solver *solver, struct solver *child,
                          const struct problem *problem)
{
    solver_start(child, problem, solver->settings, NULL);
    child->watch = solver->watch;
    child->quiet = true;
    child->seed = random_stream(solver_next_seed(solver), 0).state;
    solver_raise_material(child, solver->least_material);
    solver_raise_setups(child, (double)solver->least_setups);
    anlcp_code code = solver->stage ? solver_offer(child, &solver->best, solver->stage) : ANLCP_OK;
    return code == ANLCP_OK ? take_prices(child, solver) : code;
}

anlcp_code solver_join(struct solver *solver, const struct solver *child)
{
    anlcp_code code = child->stage ? solver_offer(solver, &child->best, child->stage) : ANLCP_OK;
    solver_raise_material(solver, child->least_material);
    solver_raise_setups(solver, (double)child->least_setups);
    solver_raise_bound(solver, child->bound);
    if (child->impossible && !solver->impossible) {
        solver->impossible = true;
        solver->error = child->error;
    }
    solver->setups_proved |= child->setups_proved && code == ANLCP_OK;
    solver->settled |= child->settled && code == ANLCP_OK;
    for (int c = 0; c < child->columns.size && code == ANLCP_OK; c++) {
        if (pool_add(&solver->columns, &child->columns.patterns[c]) < 0) {
            code = FAIL_MEMORY(&solver->error);
        }
    }
    return code == ANLCP_OK ? take_prices(solver, child) : code;
}

static void do_task(struct team *team, int index)
{
    const struct task *task = &team->tasks[index];
    struct job *job = &team->jobs[index];
    struct budget budget = budget_make(team->budget->watch, task->work, task->seconds);
    budget.deadline = fmin(budget.deadline, team->budget->deadline);
    budget.cancel = &team->cancel;
    bool proved_before = solver_proved(&job->solver);
    if (job->code == ANLCP_OK && !budget_over(&budget)) {
        job->code = task->stage(&job->solver, &budget, task->context);
    }
    job->spent = budget.spent;
    if (isfinite(team->budget->deadline) && !proved_before && solver_proved(&job->solver)) {
        team->cancel = true;
    }
}

static void do_first_task(struct team *team, const struct solver *before)
{
    const struct solver *after = &team->jobs[0].solver;
    do_task(team, 0);
    team->overruled = team->tasks[0].overrules &&
                      (after->settled || (solver_proved(after) && !solver_proved(before)) ||
                       (after->impossible && !before->impossible));
    if (team->overruled) {
        team->cancel = true;
    }
}

static void do_remaining_tasks(struct team *team)
{
    for (int index = team->next++; index < team->count; index = team->next++) {
        do_task(team, index);
    }
}

static void *worker(void *argument)
{
    struct team *team = argument;
    do_remaining_tasks(team);
    pthread_mutex_lock(&team->lock);
    team->working--;
    pthread_cond_signal(&team->idle);
    pthread_mutex_unlock(&team->lock);
    return NULL;
}

/* Returns how many started; the caller does the work of those that did not. */
static int start_workers(struct team *team, pthread_t *threads, int wanted)
{
    pthread_attr_t attributes;
    if (wanted == 0 || pthread_attr_init(&attributes) != 0) {
        return 0;
    }
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    int started = 0;
    pthread_mutex_lock(&team->lock);
    while (started < wanted && pthread_create(&threads[started], &attributes, worker, team) == 0) {
        started++;
    }
    team->working = started;
    pthread_mutex_unlock(&team->lock);
    pthread_attr_destroy(&attributes);
    return started;
}

/* Keeps the callbacks going meanwhile, since only this thread may run them. */
static void wait_for_workers(struct team *team)
{
    for (bool waiting = true; waiting;) {
        struct timespec until;
        clock_gettime(CLOCK_MONOTONIC, &until);
        until.tv_nsec += WAIT_NANOSECONDS;
        until.tv_sec += until.tv_nsec / 1000000000;
        until.tv_nsec %= 1000000000;
        pthread_mutex_lock(&team->lock);
        if (team->working > 0) {
            pthread_cond_clockwait(&team->idle, &team->lock, CLOCK_MONOTONIC, &until);
        }
        waiting = team->working > 0;
        pthread_mutex_unlock(&team->lock);
        if (team->budget->watch) {
            watch_poll(team->budget->watch);
        }
    }
}

static anlcp_code merge(struct solver *solver, struct budget *budget, struct job *jobs, int count)
{
    anlcp_code code = ANLCP_OK;
    for (int j = 0; j < count; j++) {
        anlcp_code joined = solver_join(solver, &jobs[j].solver);
        if (code == ANLCP_OK && jobs[j].code != ANLCP_OK) {
            code = jobs[j].code;
            solver->error = jobs[j].solver.error;
        }
        code = code == ANLCP_OK ? joined : code;
        budget_spend(budget, jobs[j].spent);
        solver_free(&jobs[j].solver);
    }
    return code;
}

anlcp_code team_run(struct solver *solver, struct budget *budget, const struct task *tasks,
                    int count)
{
    struct arena arena = {0};
    struct job *jobs = ARENA_NEW(&arena, struct job, count);
    pthread_t *threads = ARENA_NEW(&arena, pthread_t, count);
    if (!jobs || !threads) {
        arena_free(&arena);
        return FAIL_MEMORY(&solver->error);
    }
    for (int j = 0; j < count; j++) {
        jobs[j].code = solver_fork(solver, &jobs[j].solver, (uint64_t)j);
    }
    solver_next_seed(solver);
    struct team team = {.tasks = tasks,
                        .jobs = jobs,
                        .count = count,
                        .budget = budget,
                        .next = 1,
                        .lock = PTHREAD_MUTEX_INITIALIZER,
                        .idle = PTHREAD_COND_INITIALIZER};
    int started = start_workers(&team, threads, (int)min64(solver->settings->threads, count) - 1);
    do_first_task(&team, solver);
    do_remaining_tasks(&team);
    wait_for_workers(&team);
    for (int t = 0; t < started; t++) {
        pthread_join(threads[t], NULL);
    }
    pthread_cond_destroy(&team.idle);
    pthread_mutex_destroy(&team.lock);
    while (team.overruled && count > 1) {
        solver_free(&jobs[--count].solver);
    }
    anlcp_code code = merge(solver, budget, jobs, count);
    arena_free(&arena);
    return code;
}
