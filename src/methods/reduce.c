/* Improves a plan that the user has, with no more material and no more setups. */
#include "methods/reduce.h"

#include "base/integer.h"
#include "bound/runlength.h"
#include "colgen/master.h"
#include "methods/auto.h"
#include "methods/subproblem.h"
#include "methods/tight.h"
#include "search/lns/tidy.h"

/* The fixed work is so much for each setup, up to a limit, and no less than so many plain solves.
 */
static const int64_t WORK_A_SETUP = WORK_PER_SECOND / 10;
static const int64_t MOST_WORK = 10 * WORK_PER_SECOND;
enum { LEAST_SOLVES = 2 };

/* Shares of the effort. Under min_used, auto gains most by the searches that follow it anyway. */
static const double BOUND_SHARE = 0.05;
static const double AUTO_SHARE = 0.6;
static const double TIGHT_AUTO_SHARE = 0.25;

static anlcp_code bound(const struct effort *effort)
{
    struct budget part = effort_part(effort, BOUND_SHARE);
    anlcp_code code = master_bound(effort->solver, &part);
    part = effort_part(effort, BOUND_SHARE);
    return code == ANLCP_OK ? runlength_bound(effort->solver, &part) : code;
}

/* What auto finds under the plan's own numbers of objects and setups. With several stocks that may
 * be more material, and is then of no use. */
static anlcp_code plan_afresh(const struct effort *whole)
{
    struct solver *solver = whole->solver;
    struct problem problem = *solver->problem;
    problem.max_objects = solver->score.objects;
    problem.max_setups = solver->score.setups;
    struct budget budget = effort_part(whole, problem.min_used > 0 ? TIGHT_AUTO_SHARE : AUTO_SHARE);
    struct effort effort = effort_within(whole, &budget);
    struct solver narrowed;
    anlcp_code code = solver_fork_as(solver, &narrowed, &problem);
    effort.solver = &narrowed;
    effort.stages &= ~(unsigned)(STAGE_ANLCP | STAGE_BOUND);
    code = code == ANLCP_OK ? auto_search(&effort) : code;
    if (code == ANLCP_OK && solver_feasible(&narrowed) &&
        !cost_below(solver->score.material, narrowed.score.material)) {
        code = solver_offer(solver, &narrowed.best, narrowed.stage);
    }
    return subproblem_end(solver, &narrowed, code);
}

static anlcp_code reduce(const struct effort *effort)
{
    struct solver *solver = effort->solver;
    anlcp_code code = bound(effort);
    if (code == ANLCP_OK) {
        code = plan_afresh(effort);
    }
    if (code == ANLCP_OK) {
        code = effort_in_parallel(effort, tight_search, effort_left(effort));
    }
    return code == ANLCP_OK ? tidy_best(solver) : code;
}

anlcp_code reduce_plan(struct solver *solver, struct budget *whole)
{
    int64_t work = max64(LEAST_SOLVES * auto_work(solver->problem),
                         min64(MOST_WORK, WORK_A_SETUP * solver->score.setups));
    struct budget budget = effort_budget(whole, work);
    struct effort effort = effort_start(solver, &budget);
    return reduce(&effort);
}
