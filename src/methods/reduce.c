/* Improves a plan that the user has, with no more material and no more setups. */
#include "reduce/reduce.h"

#include "base/error.h"
#include "base/integer.h"
#include "bound/runlength.h"
#include "colgen/master.h"
#include "methods/auto.h"
#include "methods/methods.h"
#include "methods/verdict.h"
#include "search/tidy.h"

static const int64_t WORK_A_SETUP = WORK_PER_SECOND / 10;
static const double BOUND_SHARE = 0.05;
static const double AUTO_SHARE = 0.2;

static anlcp_code bound(const struct effort *effort)
{
    struct budget part = effort_part(effort, BOUND_SHARE);
    anlcp_code code = master_bound(effort->run, &part);
    part = effort_part(effort, BOUND_SHARE);
    return code == ANLCP_OK ? runlength_bound(effort->run, &part) : code;
}

/* What auto finds under the plan's own numbers of objects and setups. With several stocks that may
 * be more material, and is then of no use. */
static anlcp_code plan_afresh(const struct effort *whole)
{
    struct run *run = whole->run;
    struct problem problem = *run->problem;
    problem.max_objects = run->score.objects;
    problem.max_setups = run->score.setups;
    struct budget budget = effort_part(whole, AUTO_SHARE);
    struct effort effort = effort_within(whole, &budget);
    struct run narrowed;
    anlcp_code code = run_fork_as(run, &narrowed, &problem);
    effort.run = &narrowed;
    effort.stages &= ~(unsigned)(STAGE_ANLCP | STAGE_BOUND);
    code = code == ANLCP_OK ? auto_search(&effort) : code;
    if (code == ANLCP_OK && run_feasible(&narrowed) &&
        !cost_below(run->score.material, narrowed.score.material)) {
        code = run_offer(run, &narrowed.best, narrowed.stage);
    } else if (code != ANLCP_OK) {
        run->error = narrowed.error;
    }
    run_free(&narrowed);
    return code;
}

static anlcp_code reduce(const struct effort *effort)
{
    struct run *run = effort->run;
    anlcp_code code = bound(effort);
    if (code == ANLCP_OK) {
        code = plan_afresh(effort);
    }
    if (code == ANLCP_OK) {
        code = effort_in_lanes(effort, reduce_search, effort_left(effort));
    }
    return code == ANLCP_OK ? tidy_best(run) : code;
}

anlcp_code methods_reduce(struct run *run, const struct solution *start)
{
    anlcp_code code = run_offer(run, start, "given");
    if (code != ANLCP_OK) {
        return code;
    }
    if (!run_feasible(run)) {
        return FAIL(&run->error, ANLCP_REJECTED, "the plan does not meet the order");
    }
    struct budget whole = verdict_budget(run);
    int64_t work =
        min64(10 * WORK_PER_SECOND, max64(WORK_PER_SECOND, WORK_A_SETUP * run->score.setups));
    struct budget budget = effort_budget(&whole, work);
    struct effort effort = effort_start(run, &budget);
    return verdict_on(run, reduce(&effort));
}
