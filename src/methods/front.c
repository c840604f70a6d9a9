/* The trade-off between material and setups: its two ends first, then the least material under
 * each limit on setups between them, starting from a neighbour's plan. */
#include "methods/front.h"

#include <math.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/integer.h"
#include "methods/auto.h"
#include "methods/ladder.h"
#include "methods/verdict.h"

/* The fixed work, in solves; the passes over the limits; the limits in a pass at most. */
enum { SOLVES = 5, PASSES = 3, MOST_LIMITS = 32 };
static const double OWN_SHARE = 0.16;
static const double END_SHARE = 0.12;

/* A search under other costs and limits than the user's. Must not be moved once it is started. */
struct probe {
    struct problem problem;
    struct settings settings;
    struct solver solver;
    unsigned stages;
};

/* The probe's run is to be freed even after a failure. */
static anlcp_code probe_start(struct probe *probe, const struct effort *effort, double c2,
                              int64_t most_setups)
{
    probe->problem = *effort->solver->problem;
    probe->problem.c1 = 1;
    probe->problem.c2 = c2;
    probe->problem.max_setups = min64(most_setups, probe->problem.max_setups);
    probe->stages = effort->stages & ~(unsigned)(STAGE_ANLCP | STAGE_BOUND);
    return solver_fork_as(effort->solver, &probe->solver, &probe->problem);
}

static anlcp_code probe_end(struct probe *probe, struct solver *solver, struct ladder *ladder,
                            anlcp_code code)
{
    if (code == ANLCP_OK && !ladder_add(ladder, &probe->solver)) {
        code = ANLCP_NO_MEMORY;
    }
    if (code == ANLCP_OK && solver_feasible(&probe->solver)) {
        code = solver_offer(solver, &probe->solver.best, probe->solver.stage);
    }
    solver_free(&probe->solver);
    return code == ANLCP_NO_MEMORY ? FAIL_MEMORY(&solver->error) : code;
}

static anlcp_code search_end(const struct effort *whole, struct ladder *ladder, double c2)
{
    struct probe probe;
    anlcp_code code = probe_start(&probe, whole, c2, ANLCP_UNLIMITED);
    struct budget budget = effort_part(whole, END_SHARE);
    struct effort effort = effort_within(whole, &budget);
    effort.solver = &probe.solver;
    effort.stages = probe.stages;
    code = code == ANLCP_OK ? auto_search(&effort) : code;
    return probe_end(&probe, whole->solver, ladder, code);
}

static anlcp_code search_limit(struct solver *unused, struct budget *budget, void *context)
{
    (void)unused;
    struct probe *probe = context;
    struct effort effort = effort_in_task(&probe->solver, budget, &probe->settings,
                                          probe->stages & ~(unsigned)STAGE_DIVE);
    return auto_search(&effort);
}

/* Passes take turns in starting from the plan below the limit and from the one above it. */
static anlcp_code start_from_neighbour(struct probe *probe, const struct ladder *ladder, int pass)
{
    const struct rung *below = ladder_below(ladder, probe->problem.max_setups);
    bool above = pass % 2 == 1 && below + 1 < ladder->rungs + ladder->count;
    const struct rung *rung = above ? below + 1 : below;
    probe->solver.stage = NULL;
    return solver_offer(&probe->solver, &rung->solution, rung->stage);
}

static anlcp_code search_limits(const struct effort *effort, struct ladder *ladder,
                                struct probe *probes, int pass)
{
    struct solver *solver = effort->solver;
    const struct score *last = &ladder->rungs[ladder->count - 1].score;
    int64_t fewest = max64(max64(1, solver->least_setups), ladder->rungs[0].score.setups - 1);
    int64_t most = last->setups + (cost_below(solver->least_material, last->material) ? 1 : -1);
    int count = (int)max64(0, min64(MOST_LIMITS, most - fewest + 1));
    double share = effort_left(effort) / (PASSES - pass);
    struct team team = {0};
    anlcp_code code = ANLCP_OK;
    while (team.count < count && code == ANLCP_OK) {
        struct probe *probe = &probes[team.count];
        int64_t limit =
            fewest + (most - fewest + 1) * (team.count * PASSES + pass) / ((int64_t)count * PASSES);
        code = probe_start(probe, effort, 0, limit);
        code = code == ANLCP_OK ? start_from_neighbour(probe, ladder, pass) : code;
        team_add(&team, search_limit, probe, share / count);
    }
    code = code == ANLCP_OK ? effort_run(effort, &team) : code;
    for (int p = 0; p < team.count; p++) {
        code = probe_end(&probes[p], solver, ladder, code);
    }
    return code;
}

static anlcp_code climb(const struct effort *effort, struct ladder *ladder)
{
    struct solver *solver = effort->solver;
    struct probe *probes = calloc(MOST_LIMITS, sizeof *probes);
    anlcp_code code = probes && ladder_add(ladder, solver) ? ANLCP_OK : FAIL_MEMORY(&solver->error);
    code = code == ANLCP_OK ? search_end(effort, ladder, 0) : code;
    /* One setup then outweighs any material that a sensible plan takes. */
    code = code == ANLCP_OK ? search_end(effort, ladder, 100 * (1 + solver->score.material)) : code;
    for (int pass = 0; pass < PASSES && code == ANLCP_OK && effort_left(effort) > 0; pass++) {
        code = search_limits(effort, ladder, probes, pass);
    }
    free(probes);
    return code;
}

/* Takes the ladder's plans, or the run's one plan if it has none. */
static anlcp_code hand_over(struct solver *solver, struct ladder *ladder,
                            struct front_point **points, int *count)
{
    *count = (int)max64(1, ladder->count);
    *points = calloc((size_t)*count, sizeof **points);
    if (!*points) {
        return FAIL_MEMORY(&solver->error);
    }
    for (int r = 0; r < ladder->count; r++) {
        (*points)[r] = (struct front_point){ladder->rungs[r].solution, ladder->rungs[r].stage,
                                            solver->bound, solver->least_material};
        ladder->rungs[r].solution = (struct solution){0};
    }
    if (ladder->count == 0) {
        **points = (struct front_point){solver->best, solver->stage, solver->bound,
                                        solver->least_material};
        solver->best = (struct solution){0};
    }
    return ANLCP_OK;
}

anlcp_code front_search(struct solver *solver, struct budget *whole, struct front_point **points,
                        int *count)
{
    struct budget budget = effort_budget(whole, SOLVES * auto_work(solver->problem));
    struct effort effort = effort_start(solver, &budget);
    anlcp_code code = stages_without(solver->settings->skip, &effort.stages, &solver->error);
    if (code != ANLCP_OK) {
        return code;
    }
    struct budget part = effort_part(&effort, OWN_SHARE);
    struct effort own = effort_within(&effort, &part);
    struct ladder ladder = {0};
    code = auto_search(&own);
    if (code == ANLCP_OK && solver_feasible(solver)) {
        code = climb(&effort, &ladder);
    }
    code = code == ANLCP_OK ? verdict_on(solver, code) : code;
    code = code == ANLCP_OK ? hand_over(solver, &ladder, points, count) : code;
    ladder_clear(&ladder);
    return code;
}
