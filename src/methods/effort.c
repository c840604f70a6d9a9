#include "methods/effort.h"

#include <math.h>

#include "base/integer.h"

struct budget effort_budget(struct budget *whole, int64_t work)
{
    return budget_part(whole, 1, isfinite(whole->deadline) ? ANLCP_UNLIMITED : work);
}

struct effort effort_start(struct solver *solver, struct budget *budget)
{
    bool timed = isfinite(budget->deadline);
    int tasks = timed ? (int)min64(solver->settings->threads, MOST_TASKS) : FIXED_TASKS;
    return (struct effort){solver, budget, STAGE_ALL, tasks, gauge_start(budget)};
}

struct effort effort_within(const struct effort *whole, struct budget *part)
{
    return (struct effort){whole->solver, part, whole->stages, whole->tasks, gauge_start(part)};
}

struct effort effort_in_task(struct solver *solver, struct budget *budget,
                             struct settings *settings, unsigned stages)
{
    *settings = *solver->settings;
    settings->threads = 1;
    solver->settings = settings;
    return (struct effort){solver, budget, stages, 1, gauge_start(budget)};
}

double effort_left(const struct effort *effort)
{
    return budget_over(effort->budget) ? 0 : gauge_left(&effort->gauge);
}

struct budget effort_part(const struct effort *effort, double share)
{
    return gauge_part(&effort->gauge, share);
}

anlcp_code effort_in_parallel(const struct effort *effort, plain_stage *stage, double share)
{
    struct team team = {0};
    for (int task = 0; task < effort->tasks; task++) {
        team_add_stage(&team, stage, share / effort->tasks);
    }
    return effort_run(effort, &team);
}

void team_add(struct team *team, anlcp_code (*stage)(struct solver *, struct budget *, void *),
              void *context, double share)
{
    team->shares[team->count] = share;
    team->tasks[team->count++] = (struct task){stage, context, ANLCP_UNLIMITED, HUGE_VAL};
}

static anlcp_code call_plain(struct solver *solver, struct budget *budget, void *context)
{
    plain_stage **stage = context;
    return (*stage)(solver, budget);
}

void team_add_stage(struct team *team, plain_stage *stage, double share)
{
    team->plain[team->count] = stage;
    team_add(team, call_plain, &team->plain[team->count], share);
}

anlcp_code effort_run(const struct effort *effort, struct team *team)
{
    const struct budget *budget = effort->budget;
    if (team->count == 0 || effort_left(effort) == 0) {
        return ANLCP_OK;
    }
    double at_once = (double)min64(effort->solver->settings->threads, team->count);
    for (int t = 0; t < team->count; t++) {
        double share = team->shares[t];
        if (budget->work != ANLCP_UNLIMITED) {
            team->tasks[t].work = (int64_t)(share * (double)(budget->work - effort->gauge.spent));
        }
        if (isfinite(budget->deadline)) {
            team->tasks[t].seconds = share * at_once * (budget->deadline - effort->gauge.start);
        }
    }
    return team_run(effort->solver, effort->budget, team->tasks, team->count);
}
