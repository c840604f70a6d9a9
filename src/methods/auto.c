#include "methods/auto.h"

#include <math.h>

#include "bound/runlength.h"
#include "colgen/dive.h"
#include "colgen/master.h"
#include "knapsack/first_fit.h"
#include "methods/improve.h"
#include "methods/paper.h"
#include "methods/prove.h"
#include "methods/subproblem.h"
#include "methods/tight.h"
#include "search/lns/anneal.h"
#include "search/lns/energy.h"
#include "search/lns/tidy.h"

/* Shares of the effort, set by judgement and checked with bench/stages.py. A stage that ends early
 * leaves the rest to those after it. */
static const double MATERIAL_BOUND_SHARE = 0.25;
static const double ANLCP_SHARE = 0.05;
static const double BOUND_SHARE = 0.08;
static const double FIRST_DIVE_SHARE = 0.02;
static const double FIRST_SEARCH_SHARE = 0.03;
static const double LONG_DIVE_SHARE = 0.55;
static const double SHEDDING_SHARE = 0.15;
static const double REMNANT_SHARE = 0.25;
static const double SHORTAGE_SHARE = 0.15;
static const double RELAXED_SHARE = 0.3;
static const double FIRST_OPEN_SHARE = 0.3;

/* Shares of what is left. */
static const double FIRST_PLAN_SHARE = 0.15;
static const double TIGHT_PLAN_SHARE = 0.8;

static anlcp_code alone(const struct effort *effort, plain_stage *stage, double share)
{
    struct budget part = effort_part(effort, share);
    return budget_over(&part) ? ANLCP_OK : stage(effort->solver, &part);
}

static bool is_limited(const struct problem *problem)
{
    return problem_features(problem) & FEATURE_LIMITED_STOCK;
}

static bool has_plan_limits(const struct problem *problem)
{
    return problem_features(problem) &
           (FEATURE_MAX_OBJECTS | FEATURE_MAX_SETUPS | FEATURE_MAX_OPEN);
}

/* Whether it is known that the stock is too little. Bounds on the cost are then of no use. */
static bool is_short(const struct solver *solver)
{
    return is_limited(solver->problem) && solver->score.uncut > 0 &&
           (solver->impossible || store_least_uncut(solver->problem) > 0);
}

/* A first plan, and the material LP, whose prices guide the later stages. */
static anlcp_code prepare(const struct effort *effort)
{
    struct solver *solver = effort->solver;
    anlcp_code code = solver->stage ? ANLCP_OK : first_fit_start(solver, effort->budget);
    return code != ANLCP_OK || solver->prices || is_short(solver)
               ? code
               : alone(effort, master_bound, MATERIAL_BOUND_SHARE);
}

static anlcp_code open_up(const struct effort *effort)
{
    struct team team = {0};
    unsigned stages = is_short(effort->solver) ? 0 : effort->stages;
    double pace = steps_pace(effort);
    if (stages & STAGE_ANLCP) {
        team_add_stage(&team, anlcp_stage, pace * ANLCP_SHARE);
    }
    if (stages & STAGE_BOUND) {
        team_add_stage(&team, runlength_bound, BOUND_SHARE);
    }
    improve_briefly(&team, effort, pace * FIRST_SEARCH_SHARE);
    if (stages & STAGE_DIVE) {
        team_add_stage(&team, dive_search, pace * FIRST_DIVE_SHARE);
    }
    return effort_run(effort, &team);
}

/* Under tight rules the opening may end with no plan that cuts the whole order. */
static anlcp_code find_first_plan(const struct effort *effort)
{
    bool wanted = effort->stages & STAGE_REDUCE && tight_lacks_plan(effort->solver) &&
                  !is_short(effort->solver);
    bool tight = problem_features(effort->solver->problem) & (FEATURE_MIN_USED | FEATURE_MIN_RUN);
    double share = (tight ? TIGHT_PLAN_SHARE : FIRST_PLAN_SHARE) * effort_left(effort);
    return wanted ? alone(effort, tight_first_plan, share) : ANLCP_OK;
}

/* A dive's plan has many setups, and would often lose to one with more material. So it is found
 * where setups only break ties, and sheds them there before the two are compared. */
static anlcp_code dive_for_material(const struct effort *whole)
{
    struct solver *solver = whole->solver;
    struct problem problem = objective_at_rates(solver->problem, (struct rates){1, 0});
    struct solver lean;
    anlcp_code code = solver_fork_as(solver, &lean, &problem);
    struct effort effort = *whole;
    effort.solver = &lean;
    code = code == ANLCP_OK ? alone(&effort, dive_search, LONG_DIVE_SHARE) : code;
    if (code == ANLCP_OK && cost_below(lean.score.material, solver->score.material)) {
        code = improve(&effort, steps_pace(whole) * SHEDDING_SHARE);
        code = code == ANLCP_OK ? solver_offer(solver, &lean.best, lean.stage) : code;
    }
    solver_raise_material(solver, lean.least_material);
    return subproblem_end(solver, &lean, code);
}

/* The dive ignores setups, so it gets more only while material or any plan at all is wanted. */
static anlcp_code dive_on(const struct effort *effort)
{
    const struct solver *solver = effort->solver;
    bool feasible = solver_feasible(solver);
    bool wanted = feasible ? energy_material_first(solver) &&
                                 cost_below(solver->least_material, solver->score.material)
                           : !solver->impossible && !is_short(solver) &&
                                 (solver->score.uncut > 0 ||
                                  solver->score.objects > solver->problem->max_objects);
    if (!wanted || !(effort->stages & STAGE_DIVE)) {
        return ANLCP_OK;
    }
    return feasible && objective_rates(solver->problem).setup > 0
               ? dive_for_material(effort)
               : alone(effort, dive_search, LONG_DIVE_SHARE);
}

struct step {
    const char *name;
    anlcp_code (*take)(const struct effort *effort);
};

static anlcp_code search_freely(const struct effort *effort)
{
    static const struct step steps[] = {{"start", prepare},
                                        {"opening", open_up},
                                        {"first plan", find_first_plan},
                                        {"dive", dive_on}};
    anlcp_code code = ANLCP_OK;
    for (size_t s = 0;
         s < sizeof steps / sizeof *steps && code == ANLCP_OK && !steps_decided(effort->solver);
         s++) {
        code = steps_end(effort, steps[s].name, steps[s].take(effort));
    }
    return code == ANLCP_OK ? search_and_prove(effort) : code;
}

/* Bounds without the limit on open stacks hold with it, and the plan may keep it once sorted. */
static anlcp_code search_relaxed(const struct effort *whole)
{
    struct solver *solver = whole->solver;
    struct problem problem = *solver->problem;
    problem.max_open = ANLCP_UNLIMITED;
    struct solver relaxed;
    anlcp_code code = solver_fork_as(solver, &relaxed, &problem);
    struct budget budget = effort_part(whole, RELAXED_SHARE);
    struct effort effort = effort_within(whole, &budget);
    effort.solver = &relaxed;
    code = code == ANLCP_OK ? search_freely(&effort) : code;
    relaxed.settled = false;
    anlcp_code joined = solver_join(solver, &relaxed);
    solver_free(&relaxed);
    return code == ANLCP_OK ? joined : code;
}

static anlcp_code search_in_order(const struct effort *effort)
{
    anlcp_code code = search_relaxed(effort);
    if (is_short(effort->solver)) {
        return code;
    }
    if (code == ANLCP_OK && !steps_decided(effort->solver)) {
        code = effort_in_parallel(effort, open_start, FIRST_OPEN_SHARE);
    }
    return code == ANLCP_OK ? search_and_prove(effort) : code;
}

anlcp_code auto_search(const struct effort *whole)
{
    struct solver *solver = whole->solver;
    const struct problem *problem = solver->problem;
    bool capped = is_limited(problem) && has_plan_limits(problem);
    struct budget budget = effort_part(whole, 1 - (problem->remnant > 0 ? REMNANT_SHARE : 0) -
                                                  (capped ? SHORTAGE_SHARE : 0));
    struct effort effort = effort_within(whole, &budget);
    anlcp_code code =
        problem->max_open < problem->m ? search_in_order(&effort) : search_freely(&effort);
    if (code == ANLCP_OK && capped) {
        struct budget part =
            effort_part(whole, effort_left(whole) - (problem->remnant > 0 ? REMNANT_SHARE : 0));
        code = store_keep_limits(solver, &part);
    }
    code = code == ANLCP_OK ? tidy_best(solver) : code;
    if (code == ANLCP_OK && problem->remnant > 0 && !solver->settled) {
        code =
            effort_in_parallel(whole, remnant_gather, fmin(2 * REMNANT_SHARE, effort_left(whole)));
        code = code == ANLCP_OK ? tidy_best(solver) : code;
    }
    return code;
}

anlcp_code method_auto(struct solver *solver, struct budget *budget)
{
    struct budget finite = effort_budget(budget, auto_work(solver->problem));
    struct effort effort = effort_start(solver, &finite);
    anlcp_code code = stages_without(solver->settings->skip, &effort.stages, &solver->error);
    return code == ANLCP_OK ? auto_search(&effort) : code;
}
