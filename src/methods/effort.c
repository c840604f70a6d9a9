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
    int lanes = timed ? (int)min64(solver->settings->threads, MOST_LANES) : FIXED_LANES;
    return (struct effort){solver, budget, STAGE_ALL, lanes, gauge_start(budget)};
}

struct effort effort_within(const struct effort *whole, struct budget *part)
{
    return (struct effort){whole->solver, part, whole->stages, whole->lanes, gauge_start(part)};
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

anlcp_code effort_in_lanes(const struct effort *effort, plain_stage *stage, double share)
{
    struct shift shift = {0};
    for (int lane = 0; lane < effort->lanes; lane++) {
        shift_add_plain(&shift, stage, share / effort->lanes);
    }
    return shift_run(&shift, effort);
}

void shift_add(struct shift *shift, anlcp_code (*stage)(struct solver *, struct budget *, void *),
               void *context, double share)
{
    shift->shares[shift->count] = share;
    shift->tasks[shift->count++] = (struct task){stage, context, ANLCP_UNLIMITED, HUGE_VAL, false};
}

static anlcp_code call_plain(struct solver *solver, struct budget *budget, void *context)
{
    plain_stage **stage = context;
    return (*stage)(solver, budget);
}

void shift_add_plain(struct shift *shift, plain_stage *stage, double share)
{
    shift->plain[shift->count] = stage;
    shift_add(shift, call_plain, &shift->plain[shift->count], share);
}

anlcp_code shift_run(struct shift *shift, const struct effort *effort)
{
    const struct budget *budget = effort->budget;
    if (shift->count == 0 || effort_left(effort) == 0) {
        return ANLCP_OK;
    }
    double at_once = (double)min64(effort->solver->settings->threads, shift->count);
    for (int t = 0; t < shift->count; t++) {
        double share = shift->shares[t];
        if (budget->work != ANLCP_UNLIMITED) {
            shift->tasks[t].work = (int64_t)(share * (double)(budget->work - effort->gauge.spent));
        }
        if (isfinite(budget->deadline)) {
            shift->tasks[t].seconds = share * at_once * (budget->deadline - effort->gauge.start);
        }
    }
    return team_run(effort->solver, effort->budget, shift->tasks, shift->count);
}
