/* Runs stages side by side, each on its own copy of the solver, and merges what they found.
 *
 * The copies do not see each other and are merged in the order of the tasks, so that the result of
 * tasks limited by work does not depend on the number of threads. */
#ifndef ENGINE_TEAM_H
#define ENGINE_TEAM_H

#include "engine/solver.h"

struct task {
    anlcp_code (*stage)(struct solver *solver, struct budget *budget, void *context);
    void *context;
    int64_t work;   /* its budget; may be ANLCP_UNLIMITED */
    double seconds; /* likewise, from when it starts; may be HUGE_VAL */
};

/* Runs the task's stage on this thread, with the budget given in place of its own. */
static inline anlcp_code task_call(const struct task *task, struct solver *solver,
                                   struct budget *budget)
{
    return task->stage(solver, budget, task->context);
}

/* Copies all but the columns into a solver for another thread, with a seed of its own. The child is
 * to be freed even after a failure. */
anlcp_code solver_fork(const struct solver *solver, struct solver *child, uint64_t stream);

/* A quiet fork for the same items and stocks under other costs or limits. It keeps the bounds on
 * material and setups, so the problem must allow no plan that they exclude. */
anlcp_code solver_fork_as(struct solver *solver, struct solver *child,
                          const struct problem *problem);

/* Takes over a better plan, higher bounds, columns and prices of a solver of the same problem. */
anlcp_code solver_join(struct solver *solver, const struct solver *child);

/* Runs the tasks on up to settings->threads threads, the first one on the caller's, within the
 * budget's deadline, and charges the budget. A task that proves its plan optimal ends those after
 * it, which then do not count, and under a deadline those before it too. Returns the first failure,
 * once all the tasks are merged. */
anlcp_code team_run(struct solver *solver, struct budget *budget, const struct task *tasks,
                    int count);

#endif
