#include "methods/auto.h"

#include <math.h>

#include "bound/branch/branch.h"
#include "bound/runlength.h"
#include "colgen/dive.h"
#include "colgen/master.h"
#include "knapsack/first_fit.h"
#include "methods/improve.h"
#include "methods/paper.h"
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
static const double QUICK_PROOF_SHARE = 0.03;
static const double SECOND_SEARCH_SHARE = 0.18;
static const double PLANLESS_SEARCH_SHARE = 0.5;
static const double REMNANT_SHARE = 0.25;
static const double SHORTAGE_SHARE = 0.15;
static const double RELAXED_SHARE = 0.3;
static const double FIRST_OPEN_SHARE = 0.3;

/* Shares of what is left. The exact search gets less where the plan is likely still to improve. */
static const double FIRST_PLAN_SHARE = 0.15;
static const double TIGHT_PLAN_SHARE = 0.8;
static const double PROOF_SHARE = 0.75;
static const double DOUBTFUL_PROOF_SHARE = 0.45;
static const double UNLIKELY_PROOF_SHARE = 0.2;

/* With more work, the exact search may yet take on an order of at most this many lengths. */
enum { FEW_LENGTHS = 24 };

/* Work for the tie-breaks of a plan whose cost is proved, where setups have a price. */
static const int64_t TIE_WORK = WORK_PER_SECOND / 25;

int64_t auto_work(const struct problem *problem)
{
    return (int64_t)(WORK_PER_SECOND * fmin(4, 1.1 * sqrt(fmax(10, problem->m) / 40)));
}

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

/* Whether the cost, or the lack of any plan, is known. With too little stock there is still the
 * best partial plan to find. */
static bool is_decided(const struct solver *solver)
{
    return solver->settled || solver_proved(solver) ||
           (solver->impossible && !is_limited(solver->problem));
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
    if (stages & STAGE_ANLCP) {
        team_add_stage(&team, anlcp_stage, ANLCP_SHARE);
    }
    if (stages & STAGE_BOUND) {
        team_add_stage(&team, runlength_bound, BOUND_SHARE);
    }
    improve_briefly(&team, effort, FIRST_SEARCH_SHARE);
    if (stages & STAGE_DIVE) {
        team_add_stage(&team, dive_search, FIRST_DIVE_SHARE);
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

/* The dive ignores setups, so it gets more only while material or any plan at all is wanted. */
static anlcp_code dive_on(const struct effort *effort)
{
    const struct solver *solver = effort->solver;
    bool wanted =
        solver_feasible(solver)
            ? energy_material_first(solver) &&
                  cost_below(solver->least_material, solver->score.material)
            : !solver->impossible && !is_short(solver) &&
                  (solver->score.uncut > 0 || solver->score.objects > solver->problem->max_objects);
    return wanted && effort->stages & STAGE_DIVE ? alone(effort, dive_search, LONG_DIVE_SHARE)
                                                 : ANLCP_OK;
}

static bool may_prove(const struct effort *effort)
{
    return effort->stages & STAGE_EXACT && branch_applies(effort->solver->problem);
}

/* Many orders are proved at once, and should not wait for the searches. For the others the exact
 * search is at its best once the plan is optimal, unless it has just shown the order to be beyond
 * it.
 */
static anlcp_code prove_quickly(const struct effort *effort)
{
    if (!may_prove(effort)) {
        return ANLCP_OK;
    }
    double before = effort_left(effort);
    anlcp_code code = alone(effort, branch_and_bound, QUICK_PROOF_SHARE);
    bool declined = before - effort_left(effort) < 0.2 * QUICK_PROOF_SHARE &&
                    effort->solver->problem->m > FEW_LENGTHS;
    return code != ANLCP_OK || declined || is_decided(effort->solver)
               ? code
               : improve(effort, solver_feasible(effort->solver) ? SECOND_SEARCH_SHARE
                                                                 : PLANLESS_SEARCH_SHARE);
}

static double proof_share(const struct solver *solver)
{
    const struct problem *problem = solver->problem;
    if (problem->m > MANY_LENGTHS || problem->max_open < problem->m ||
        (problem->min_used > 0 && solver->score.setups >= problem->max_setups)) {
        return UNLIKELY_PROOF_SHARE;
    }
    bool tight = problem_features(problem) & FEATURE_HIGH && problem->m > FEW_LENGTHS;
    return tight || !solver_feasible(solver) ? DOUBTFUL_PROOF_SHARE : PROOF_SHARE;
}

static anlcp_code prove(const struct effort *effort)
{
    double share = proof_share(effort->solver) * effort_left(effort);
    return may_prove(effort) ? alone(effort, branch_and_bound, share) : ANLCP_OK;
}

static anlcp_code search_on(const struct effort *effort)
{
    anlcp_code code = ANLCP_OK;
    /* A search may end early. A few more rounds use up what it left, unless all of them do. */
    for (int round = 0;
         round < 8 && code == ANLCP_OK && !is_decided(effort->solver) && effort_left(effort) > 0.01;
         round++) {
        code = improve(effort, 1);
    }
    return code;
}

static anlcp_code break_ties(const struct effort *whole)
{
    struct solver *solver = whole->solver;
    anlcp_code code = tidy_best(solver);
    bool fewest = solver->score.setups <= solver->least_setups;
    if (code != ANLCP_OK || !solver_proved(solver) || solver->settled ||
        (fewest && solver->score.surplus == 0)) {
        return code;
    }
    bool matters = solver->problem->c2 == 0 && !fewest;
    int64_t work = (int64_t)fmin(matters ? (double)auto_work(solver->problem) : (double)TIE_WORK,
                                 (double)budget_left(whole->budget));
    struct budget budget = budget_part(whole->budget, 1, work);
    struct effort effort = effort_within(whole, &budget);
    code = improve(&effort, 0.1);
    code = code == ANLCP_OK ? prove(&effort) : code;
    return code != ANLCP_OK || solver->settled ? code : improve(&effort, 1);
}

/* A stage that fails for any reason but memory costs only its own results. */
static anlcp_code forgive(const struct solver *solver, anlcp_code code)
{
    if (code == ANLCP_SYSTEM) {
        solver_log(solver, "auto: going on after a failure: %s", solver->error.message);
        return ANLCP_OK;
    }
    return code;
}

struct step {
    const char *name; /* NULL ends a list */
    anlcp_code (*take)(const struct effort *effort);
};

/* Takes the steps until the cost is decided. */
static anlcp_code take_steps(const struct effort *effort, const struct step *step)
{
    struct solver *solver = effort->solver;
    anlcp_code code = ANLCP_OK;
    for (; step->name && code == ANLCP_OK && !is_decided(solver); step++) {
        code = forgive(solver, step->take(effort));
        solver_log(solver,
                   "auto: after the %s, cost %.10g by %s, bound %.10g, %.0f%% of the budget left",
                   step->name, solver->score.cost, solver->stage ? solver->stage : "none",
                   solver->bound, 100 * effort_left(effort));
    }
    return code;
}

/* Goes on from the first plans and bounds. */
static anlcp_code search_and_prove(const struct effort *effort)
{
    static const struct step steps[] = {
        {"first proof", prove_quickly}, {"proof", prove}, {"search", search_on}, {0}};
    anlcp_code code = take_steps(effort, steps);
    return code == ANLCP_OK ? forgive(effort->solver, break_ties(effort)) : code;
}

static anlcp_code search_freely(const struct effort *effort)
{
    static const struct step steps[] = {{"start", prepare},
                                        {"opening", open_up},
                                        {"first plan", find_first_plan},
                                        {"dive", dive_on},
                                        {0}};
    anlcp_code code = take_steps(effort, steps);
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
    if (code == ANLCP_OK && !is_decided(effort->solver)) {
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
