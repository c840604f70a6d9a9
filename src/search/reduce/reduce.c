#include "search/reduce/reduce.h"

#include "base/error.h"
#include "base/invariant.h"
#include "search/reduce/move.h"
#include "search/reduce/tuning.h"

static struct random stream_of(const struct solver *solver)
{
    return random_stream(solver->seed, 0x7265647563);
}

static bool charge(struct mover *mover, struct budget *budget)
{
    int64_t work = mover->walk.work;
    mover->walk.work = 0;
    return budget_spend(budget, work) && mover->lone_picks <= REDUCE.most_lone_picks;
}

static anlcp_code offer_if_promising(struct solver *solver, struct walk *walk, bool fewer_open)
{
    if (!fewer_open && walk->plan.size >= solver->score.setups &&
        !cost_below(walk_cost(walk), solver->score.cost)) {
        return ANLCP_OK;
    }
    INVARIANT(walk_totals_hold(walk));
    walk->work += 150 * (int64_t)walk->plan.size + 10 * (int64_t)solver->problem->m;
    return solver_offer(solver, &walk->plan, "reduce");
}

static bool at_bound(const struct solver *solver)
{
    return solver->settled ||
           solver->score.setups <= (solver_feasible(solver) ? max64(1, solver->least_setups) : 1) ||
           (objective_rates(solver->problem).setup > 0 && solver_proved(solver));
}

anlcp_code reduce_search(struct solver *solver, double most_material, struct budget *budget)
{
    const struct problem *problem = solver->problem;
    if (solver->stage == NULL || !walk_suits(problem, &solver->score) || budget_over(budget)) {
        return ANLCP_OK;
    }
    struct mover mover;
    struct walk *walk = &mover.walk;
    int64_t most_setups = solver->score.setups;
    bool ready = mover_start(&mover, problem, &solver->best, &solver->score, stream_of(solver));
    anlcp_code code = ready ? ANLCP_OK : FAIL_MEMORY(&solver->error);
    if (cost_below(mover.most_material, most_material)) {
        mover.most_material = most_material;
        mover.material_energy = fmin(mover.material_energy, REDUCE.spare_object_cost);
    }
    while (code == ANLCP_OK && walk->plan.size > 0 && !at_bound(solver) && charge(&mover, budget)) {
        int64_t overflow = walk->overflow;
        enum move_end end = mover_move(&mover);
        if (end == MOVE_NO_MEMORY) {
            code = FAIL_MEMORY(&solver->error);
        } else if (end == MOVE_MADE && walk->plan.size <= most_setups) {
            code = offer_if_promising(solver, walk, walk->overflow < overflow);
        }
    }
    mover_free(&mover);
    return code;
}

static bool has_short_run(struct mover *mover)
{
    const struct solution *plan = &mover->walk.plan;
    int p = plan->size;
    while (p > 0 && plan->patterns[p - 1].count >= mover->min_run) {
        p--;
    }
    mover->walk.work += plan->size - p;
    return p > 0;
}

anlcp_code reduce_short_runs(struct solver *solver, const struct solution *start,
                             struct budget *budget)
{
    struct problem relaxed = *solver->problem;
    relaxed.min_run = 1;
    struct score score;
    if (!score_solution(&relaxed, start, &score)) {
        return FAIL_MEMORY(&solver->error);
    }
    if (!walk_suits(&relaxed, &score)) {
        return ANLCP_OK;
    }
    struct mover mover;
    bool enough = mover_start(&mover, &relaxed, start, &score, stream_of(solver));
    /* Any material will do that the stock and max_objects allow. */
    mover.most_material = HUGE_VAL;
    mover.material_energy = 0;
    mover.min_run = solver->problem->min_run;
    while (enough && has_short_run(&mover) && charge(&mover, budget)) {
        enough = mover_move(&mover) != MOVE_NO_MEMORY;
    }
    anlcp_code code = !enough                 ? FAIL_MEMORY(&solver->error)
                      : has_short_run(&mover) ? ANLCP_OK
                                              : solver_offer(solver, &mover.walk.plan, "reduce");
    mover_free(&mover);
    return code;
}
