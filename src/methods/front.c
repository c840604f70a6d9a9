/* The trade-off between material and setups: its two ends first, and then passes over the limits on
 * setups whose least material is not yet proved. docs/front.md describes it. */
#include "methods/front.h"

#include <math.h>
#include <stdlib.h>

#include "base/error.h"
#include "base/integer.h"
#include "methods/auto.h"
#include "methods/pareto.h"
#include "methods/subproblem.h"
#include "methods/tight.h"
#include "methods/verdict.h"
#include "search/lns/tidy.h"

enum {
    /* The fixed work at most, in plain solves. Under min_used hardly a limit is proved, and with
     * less work a solve with that limit often beats the point. */
    SOLVES = 8,
    MIN_USED_SOLVES = 16,
    PASSES = 6,
    MOST_PROBES = 24 /* in one pass */
};
/* Shares of the effort: the solve at the user's rates; each end; and, with no time limit, the most
 * for one limit in one pass. */
static const double OWN_SHARE = 0.1;
static const double END_SHARE = 0.08;
static const double PROBE_SHARE = 0.05;

/* A search at other rates and limits than the user's. Must not be moved once it is started. */
struct probe {
    struct problem problem;
    struct settings settings;
    struct solver solver;
    unsigned stages;
    double most_material; /* for search_setups() */
};

static const struct rates MATERIAL_ALONE = {1, 0};

/* One setup then outweighs any material that a sensible plan takes. */
static struct rates setups_first(const struct solver *solver)
{
    return (struct rates){1, 100 * (1 + solver->score.material)};
}

/* The probe is to be ended even after a failure. */
static anlcp_code probe_start(struct probe *probe, const struct effort *effort, struct rates rates,
                              int64_t most_setups)
{
    probe->problem = objective_at_rates(effort->solver->problem, rates);
    probe->problem.max_setups = min64(most_setups, probe->problem.max_setups);
    probe->stages = effort->stages & ~(unsigned)STAGE_ANLCP;
    return solver_fork_as(effort->solver, &probe->solver, &probe->problem);
}

static anlcp_code probe_from(struct probe *probe, const struct pareto_plan *start)
{
    probe->solver.stage = NULL;
    return solver_offer(&probe->solver, &start->solution, start->stage);
}

static anlcp_code probe_end(struct probe *probe, struct solver *solver, struct pareto *pareto,
                            anlcp_code code)
{
    if (code == ANLCP_OK && !pareto_add(pareto, &probe->solver)) {
        code = FAIL_MEMORY(&solver->error);
    }
    if (code == ANLCP_OK && solver_feasible(&probe->solver)) {
        code = solver_offer(solver, &probe->solver.best, probe->solver.stage);
    }
    return subproblem_end(solver, &probe->solver, code);
}

static anlcp_code search_end(const struct effort *whole, struct pareto *pareto, struct rates rates)
{
    struct probe probe;
    anlcp_code code = probe_start(&probe, whole, rates, ANLCP_UNLIMITED);
    struct budget budget = effort_part(whole, END_SHARE);
    struct effort effort = effort_within(whole, &budget);
    effort.solver = &probe.solver;
    effort.stages = probe.stages & ~(unsigned)STAGE_BOUND;
    code = code == ANLCP_OK ? auto_search(&effort) : code;
    return probe_end(&probe, whole->solver, pareto, code);
}

/* The least material under a limit on setups. */
static anlcp_code search_material(struct solver *unused, struct budget *budget, void *context)
{
    (void)unused;
    struct probe *probe = context;
    struct effort effort = effort_in_task(&probe->solver, budget, &probe->settings,
                                          probe->stages & ~(unsigned)STAGE_DIVE);
    return auto_search(&effort);
}

/* The fewest setups under a limit on material. */
static anlcp_code search_setups(struct solver *unused, struct budget *budget, void *context)
{
    (void)unused;
    struct probe *probe = context;
    anlcp_code code = tight_search_within(&probe->solver, probe->most_material, budget);
    return code == ANLCP_OK ? tidy_best(&probe->solver) : code;
}

static bool is_tight(const struct effort *effort)
{
    return effort->stages & STAGE_REDUCE &&
           problem_features(effort->solver->problem) & (FEATURE_HIGH | FEATURE_MIN_USED);
}

/* Passes take turns in starting from the plan within the limit and from the next with more setups.
 * Under tight rules, the latter loses setups with just less material than the former takes. Only
 * the first two passes work on the bounds. */
static anlcp_code add_probe(struct team *team, struct probe *probe, const struct effort *effort,
                            const struct pareto *pareto, int64_t limit, int pass, double share)
{
    const struct pareto_plan *within = pareto_within(pareto, limit);
    const struct pareto_plan *next = within ? within + 1 : pareto->plans;
    bool from_next = !within || (pass % 2 == 1 && next < pareto->plans + pareto->count);
    anlcp_code code = ANLCP_OK;
    if (from_next && pass % 2 == 1 && is_tight(effort)) {
        struct problem weights = objective_at_rates(effort->solver->problem, MATERIAL_ALONE);
        code = probe_start(probe, effort, setups_first(effort->solver), ANLCP_UNLIMITED);
        probe->most_material = within ? objective_cutoff(&weights, within->score.material)
                                      : tight_spare_material(&next->score);
        team_add(team, search_setups, probe, share);
    } else {
        code = probe_start(probe, effort, MATERIAL_ALONE, limit);
        probe->stages &= pass < 2 ? STAGE_ALL : ~(unsigned)(STAGE_BOUND | STAGE_EXACT);
        team_add(team, search_material, probe, share);
    }
    return code == ANLCP_OK ? probe_from(probe, from_next ? next : within) : code;
}

/* The open limits from one below the plans found to one above them. Of too many, each pass gets
 * others, evenly spread. Returns how many it lists. */
static int list_limits(const struct pareto *pareto, const struct problem *problem, int pass,
                       int64_t limits[MOST_PROBES])
{
    int64_t first = max64(1, pareto->plans[0].score.setups - 1);
    int64_t last = min64(pareto->plans[pareto->count - 1].score.setups + 1, problem->max_setups);
    int64_t open = 0;
    for (int64_t limit = first; limit <= last; limit++) {
        open += pareto_open(pareto, problem, limit);
    }
    int wanted = (int)min64(open, MOST_PROBES);
    int count = 0;
    for (int64_t limit = first, seen = 0; limit <= last && count < wanted; limit++) {
        if (pareto_open(pareto, problem, limit) &&
            seen++ == open * (count * PASSES + pass) / ((int64_t)wanted * PASSES)) {
            limits[count++] = limit;
        }
    }
    return count;
}

static anlcp_code search_limits(const struct effort *effort, struct pareto *pareto,
                                struct probe *probes, int pass)
{
    int64_t limits[MOST_PROBES];
    int count = list_limits(pareto, effort->solver->problem, pass, limits);
    double share = effort_left(effort) / (PASSES - pass) / fmax(1, count);
    share = isfinite(effort->budget->deadline) ? share : fmin(share, PROBE_SHARE);
    struct team team = {0};
    anlcp_code code = ANLCP_OK;
    for (int p = 0; p < count && code == ANLCP_OK; p++) {
        code = add_probe(&team, &probes[p], effort, pareto, limits[p], pass, share);
    }
    code = code == ANLCP_OK ? effort_run(effort, &team) : code;
    for (int p = 0; p < team.count; p++) {
        code = probe_end(&probes[p], effort->solver, pareto, code);
    }
    return code;
}

/* From a solver that has a feasible plan. */
static anlcp_code search_curve(const struct effort *effort, struct pareto *pareto)
{
    struct solver *solver = effort->solver;
    struct probe *probes = calloc(MOST_PROBES, sizeof *probes);
    anlcp_code code = probes && pareto_add(pareto, solver) ? ANLCP_OK : FAIL_MEMORY(&solver->error);
    if (code == ANLCP_OK && pareto_open(pareto, solver->problem, solver->problem->max_setups)) {
        code = search_end(effort, pareto, MATERIAL_ALONE);
    }
    if (code == ANLCP_OK &&
        pareto_open(pareto, solver->problem, pareto->plans[0].score.setups - 1)) {
        code = search_end(effort, pareto, setups_first(solver));
    }
    for (int pass = 0; pass < PASSES && code == ANLCP_OK && effort_left(effort) > 0; pass++) {
        code = search_limits(effort, pareto, probes, pass);
    }
    free(probes);
    return code;
}

/* Takes the plans out of the set, or the solver's one plan if it has none. */
static anlcp_code hand_over(struct solver *solver, struct pareto *pareto,
                            struct front_point **points, int *count)
{
    *points = calloc((size_t)max64(1, pareto->count), sizeof **points);
    if (!*points) {
        return FAIL_MEMORY(&solver->error);
    }
    *count = (int)max64(1, pareto->count);
    for (int p = 0; p < pareto->count; p++) {
        struct pareto_plan *plan = &pareto->plans[p];
        (*points)[p] =
            (struct front_point){plan->solution, plan->stage, solver->bound,
                                 pareto_bound(pareto, solver->problem, plan->score.setups)};
        plan->solution = (struct solution){0};
    }
    if (pareto->count == 0) {
        **points = (struct front_point){solver->best, solver->stage, solver->bound,
                                        solver->least_material};
        solver->best = (struct solution){0};
    }
    return ANLCP_OK;
}

anlcp_code front_search(struct solver *solver, struct budget *whole, struct front_point **points,
                        int *count)
{
    int solves = solver->problem->min_used > 0 ? MIN_USED_SOLVES : SOLVES;
    struct budget budget = effort_budget(whole, solves * auto_work(solver->problem));
    struct effort effort = effort_start(solver, &budget);
    anlcp_code code = stages_without(solver->settings->skip, &effort.stages, &solver->error);
    if (code != ANLCP_OK) {
        return code;
    }
    /* Without a first plan there is no curve, so that search may take longer. */
    for (int round = 0; round < 3 && code == ANLCP_OK &&
                        (round == 0 || (!solver_feasible(solver) && !solver->impossible));
         round++) {
        struct budget part = effort_part(&effort, OWN_SHARE * (1 << round));
        struct effort own = effort_within(&effort, &part);
        code = auto_search(&own);
    }
    struct pareto pareto = {0};
    if (code == ANLCP_OK && solver_feasible(solver)) {
        code = search_curve(&effort, &pareto);
    }
    code = code == ANLCP_OK ? verdict_on(solver, code) : code;
    code = code == ANLCP_OK ? hand_over(solver, &pareto, points, count) : code;
    pareto_clear(&pareto);
    return code;
}
