/* One search's budget, handed out in shares to stages that may run side by side.
 *
 * Under a time limit there is a task for each thread, and a share is of the time. Otherwise a share
 * is of the work and the tasks are fixed, so that the plan does not depend on the threads. */
#ifndef METHODS_EFFORT_H
#define METHODS_EFFORT_H

#include "engine/team.h"
#include "methods/stages.h"

enum { FIXED_TASKS = 4, MOST_TASKS = 64 };

typedef anlcp_code plain_stage(struct solver *solver, struct budget *budget);

struct effort {
    struct solver *solver;
    struct budget *budget;
    unsigned stages; /* those that may be used */
    int tasks;
    struct gauge gauge;
};

/* All of `whole` if it has a deadline, and otherwise `work` of it. */
struct budget effort_budget(struct budget *whole, int64_t work);

/* With all stages. The budget must be finite. */
struct effort effort_start(struct solver *solver, struct budget *budget);

/* The same solver, stages and tasks on a part of the budget. */
struct effort effort_within(const struct effort *whole, struct budget *part);

/* One task on one thread, for a task of a team. It points the solver at a copy of its settings. */
struct effort effort_in_task(struct solver *solver, struct budget *budget,
                             struct settings *settings, unsigned stages);

/* The share of the whole that is left: 0 after a stop request too. */
double effort_left(const struct effort *effort);

/* A budget for the caller's thread: `share` of the whole, as far as that is left. */
struct budget effort_part(const struct effort *effort, double share);

/* Runs the stage in every task, each with a seed of its own, for that share in all. */
anlcp_code effort_in_parallel(const struct effort *effort, plain_stage *stage, double share);

/* Up to MOST_TASKS tasks that work side by side, and together take the shares given. Starts as
 * {0}. */
struct team {
    struct task tasks[MOST_TASKS];
    plain_stage *plain[MOST_TASKS];
    double shares[MOST_TASKS];
    int count;
};

void team_add(struct team *team, anlcp_code (*stage)(struct solver *, struct budget *, void *),
              void *context, double share);
void team_add_stage(struct team *team, plain_stage *stage, double share);
anlcp_code effort_run(const struct effort *effort, struct team *team);

#endif
