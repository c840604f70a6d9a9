#include "engine/team.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/error.h"
#include "base/random.h"

enum { WAIT_NANOSECONDS = 5000000, STACK_BYTES = 8 << 20 };

/* A task's own solver, and how the task ended. */
struct task_outcome {
    struct solver solver;
    anlcp_code code;
    int64_t spent;
    bool proves; /* the plan, which was not proved before */
    struct cancel cancel;
};

/* What the threads of one team_run() share. */
struct dispatch {
    const struct task *tasks;
    struct task_outcome *outcomes;
    int count;
    const struct budget *budget;
    atomic_int next;
    pthread_mutex_t lock;
    pthread_cond_t idle;
    int working; /* workers that have not ended; under the lock */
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
    solver_derive(solver, child, problem);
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
    solver->setups_proved |= child->setups_proved && solver_setups_proved(child, &solver->score);
    solver->settled |= child->settled && code == ANLCP_OK;
    for (int c = 0; c < child->columns.size && code == ANLCP_OK; c++) {
        if (pool_add(&solver->columns, &child->columns.patterns[c]) < 0) {
            code = FAIL_MEMORY(&solver->error);
        }
    }
    return code == ANLCP_OK ? take_prices(solver, child) : code;
}

static void do_task(struct dispatch *dispatch, int index)
{
    const struct task *task = &dispatch->tasks[index];
    struct task_outcome *outcome = &dispatch->outcomes[index];
    struct budget budget = budget_make(dispatch->budget->watch, task->work, task->seconds);
    budget.deadline = fmin(budget.deadline, dispatch->budget->deadline);
    budget.cancel = &outcome->cancel;
    bool proved_before = solver_proved(&outcome->solver);
    if (outcome->code == ANLCP_OK && !budget_over(&budget)) {
        outcome->code = task_call(task, &outcome->solver, &budget);
    }
    outcome->spent = budget.spent;
    outcome->proves = !proved_before && solver_proved(&outcome->solver);
    for (int other = isfinite(dispatch->budget->deadline) ? 0 : index + 1;
         outcome->proves && other < dispatch->count; other++) {
        dispatch->outcomes[other].cancel.set = true;
    }
}

static void do_remaining_tasks(struct dispatch *dispatch)
{
    for (int index = dispatch->next++; index < dispatch->count; index = dispatch->next++) {
        do_task(dispatch, index);
    }
}

static void *worker(void *argument)
{
    struct dispatch *dispatch = argument;
    do_remaining_tasks(dispatch);
    pthread_mutex_lock(&dispatch->lock);
    dispatch->working--;
    pthread_cond_signal(&dispatch->idle);
    pthread_mutex_unlock(&dispatch->lock);
    return NULL;
}

/* Returns how many started; the caller does the work of those that did not. */
static int start_workers(struct dispatch *dispatch, pthread_t *threads, int wanted)
{
    pthread_attr_t attributes;
    if (wanted == 0 || pthread_attr_init(&attributes) != 0) {
        return 0;
    }
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    int started = 0;
    pthread_mutex_lock(&dispatch->lock);
    while (started < wanted &&
           pthread_create(&threads[started], &attributes, worker, dispatch) == 0) {
        started++;
    }
    dispatch->working = started;
    pthread_mutex_unlock(&dispatch->lock);
    pthread_attr_destroy(&attributes);
    return started;
}

/* Keeps the callbacks going meanwhile, since only this thread may run them. */
static void wait_for_workers(struct dispatch *dispatch)
{
    for (bool waiting = true; waiting;) {
        struct timespec until;
        clock_gettime(CLOCK_MONOTONIC, &until);
        until.tv_nsec += WAIT_NANOSECONDS;
        until.tv_sec += until.tv_nsec / 1000000000;
        until.tv_nsec %= 1000000000;
        pthread_mutex_lock(&dispatch->lock);
        if (dispatch->working > 0) {
            pthread_cond_clockwait(&dispatch->idle, &dispatch->lock, CLOCK_MONOTONIC, &until);
        }
        waiting = dispatch->working > 0;
        pthread_mutex_unlock(&dispatch->lock);
        if (dispatch->budget->watch) {
            watch_poll(dispatch->budget->watch);
        }
    }
}

static anlcp_code merge(struct solver *solver, struct budget *budget, struct task_outcome *outcomes,
                        int count)
{
    anlcp_code code = ANLCP_OK;
    for (int j = 0; j < count; j++) {
        anlcp_code joined = solver_join(solver, &outcomes[j].solver);
        if (code == ANLCP_OK && outcomes[j].code != ANLCP_OK) {
            code = outcomes[j].code;
            solver->error = outcomes[j].solver.error;
        }
        code = code == ANLCP_OK ? joined : code;
        budget_spend(budget, outcomes[j].spent);
        if (outcomes[j].proves) {
            break; /* how far the others came depends on the threads */
        }
    }
    for (int j = 0; j < count; j++) {
        solver_free(&outcomes[j].solver);
    }
    return code;
}

anlcp_code team_run(struct solver *solver, struct budget *budget, const struct task *tasks,
                    int count)
{
    struct arena arena = {0};
    struct task_outcome *outcomes = ARENA_NEW(&arena, struct task_outcome, count);
    pthread_t *threads = ARENA_NEW(&arena, pthread_t, count);
    if (!outcomes || !threads) {
        arena_free(&arena);
        return FAIL_MEMORY(&solver->error);
    }
    for (int j = 0; j < count; j++) {
        outcomes[j].code = solver_fork(solver, &outcomes[j].solver, (uint64_t)j);
        outcomes[j].cancel.outer = budget->cancel;
    }
    solver_next_seed(solver);
    struct dispatch dispatch = {.tasks = tasks,
                                .outcomes = outcomes,
                                .count = count,
                                .budget = budget,
                                .next = 1,
                                .lock = PTHREAD_MUTEX_INITIALIZER,
                                .idle = PTHREAD_COND_INITIALIZER};
    int started =
        start_workers(&dispatch, threads, (int)min64(solver->settings->threads, count) - 1);
    do_task(&dispatch, 0);
    do_remaining_tasks(&dispatch);
    wait_for_workers(&dispatch);
    for (int t = 0; t < started; t++) {
        pthread_join(threads[t], NULL);
    }
    pthread_cond_destroy(&dispatch.idle);
    pthread_mutex_destroy(&dispatch.lock);
    anlcp_code code = merge(solver, budget, outcomes, count);
    arena_free(&arena);
    return code;
}
