/* One search's budget, handed out in shares to stages that may run side by side.
 *
 * Under a time limit there is a lane for each thread, and a share is of the time. Otherwise a share
 * is of the work and the lanes are fixed, so that the plan does not depend on the threads. */
#ifndef METHODS_EFFORT_H
#define METHODS_EFFORT_H

#include "engine/team.h"
#include "methods/stages.h"

enum { FIXED_LANES = 4, MOST_LANES = 64 };

typedef anlcp_code plain_stage(struct solver *solver, struct budget *budget);

struct effort {
    struct solver *solver;
    struct budget *budget;
    unsigned stages; /* those that may be used */
    int lanes;
    struct gauge gauge;
};

/* All of `whole` if it has a deadline, and otherwise `work` of it. */
struct budget effort_budget(struct budget *whole, int64_t work);

/* With all stages. The budget must be finite. */
struct effort effort_start(struct solver *solver, struct budget *budget);

/* The same run, stages and lanes on a part of the budget. */
struct effort effort_within(const struct effort *whole, struct budget *part);

/* One lane on one thread, for a task of a shift. It points the run at a copy of its settings. */
struct effort effort_in_task(struct solver *solver, struct budget *budget,
                             struct settings *settings, unsigned stages);

/* The share of the whole that is left: 0 after a stop request too. */
double effort_left(const struct effort *effort);

/* A budget for the caller's thread: `share` of the whole, as far as that is left. */
struct budget effort_part(const struct effort *effort, double share);

/* Runs the stage in every lane, each with a seed of its own, for that share in all. */
anlcp_code effort_in_lanes(const struct effort *effort, plain_stage *stage, double share);

/* Up to MOST_LANES tasks that work side by side, and together take the shares given. Starts as
 * {0}. */
struct shift {
    struct task tasks[MOST_LANES];
    plain_stage *plain[MOST_LANES];
    double shares[MOST_LANES];
    int count;
};

void shift_add(struct shift *shift, anlcp_code (*stage)(struct solver *, struct budget *, void *),
               void *context, double share);
void shift_add_plain(struct shift *shift, plain_stage *stage, double share);
anlcp_code shift_run(struct shift *shift, const struct effort *effort);

#endif
