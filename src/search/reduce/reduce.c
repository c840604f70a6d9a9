#include "search/reduce/reduce.h"

#include "base/error.h"
#include "base/invariant.h"
#include "search/reduce/move.h"
#include "search/reduce/tuning.h"

struct reduction {
    struct solver *solver;
    const char *stage;
    bool keeps_remnant;
    anlcp_length longest_remnant; /* worth trying for */
    int64_t most_setups;
    struct mover mover;
};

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

/* Half the moves try for a longer remnant than the best plan's, if the walk is as cheap. */
static anlcp_length remnant_to_try(struct reduction *reduction)
{
    struct walk *walk = &reduction->mover.walk;
    const struct score *best = &reduction->solver->score;
    bool tries = reduction->keeps_remnant && best->remnant < reduction->longest_remnant &&
                 !cost_below(best->cost, walk_cost(walk)) && random_bits(&walk->random) & 1;
    return tries ? max64(1, best->remnant + 1) : 0;
}

static anlcp_code offer_if_promising(struct reduction *reduction, bool fewer_open)
{
    struct solver *solver = reduction->solver;
    struct walk *walk = &reduction->mover.walk;
    anlcp_length reserve = reduction->mover.reserve;
    bool promising = fewer_open || walk->plan.size < solver->score.setups ||
                     cost_below(walk_cost(walk), solver->score.cost) ||
                     (reserve > 0 && reserve > solver->score.remnant);
    if (!promising || walk->plan.size > reduction->most_setups) {
        return ANLCP_OK;
    }
    INVARIANT(walk_totals_hold(walk));
    walk->work += 150 * (int64_t)walk->plan.size + 10 * (int64_t)solver->problem->m;
    anlcp_code code = solver_offer(solver, &walk->plan, reduction->stage);
    if (reduction->keeps_remnant) {
        walk_keep_remnant(walk, solver->score.remnant);
    }
    return code;
}

static bool finished(const struct reduction *reduction)
{
    const struct solver *solver = reduction->solver;
    if (solver->settled || reduction->mover.walk.plan.size == 0) {
        return true;
    }
    if (reduction->keeps_remnant && solver->score.remnant < reduction->longest_remnant) {
        return false;
    }
    return solver->score.setups <= (solver_feasible(solver) ? max64(1, solver->least_setups) : 1) ||
           (objective_rates(solver->problem).setup > 0 && solver_proved(solver));
}

static anlcp_code anneal(struct reduction *reduction, struct budget *budget)
{
    struct solver *solver = reduction->solver;
    const struct problem *problem = solver->problem;
    if (solver->stage == NULL || !walk_suits(problem, &solver->score) || budget_over(budget)) {
        return ANLCP_OK;
    }
    struct mover *mover = &reduction->mover;
    reduction->most_setups = solver->score.setups;
    bool ready = mover_start(mover, problem, &solver->best, &solver->score, stream_of(solver));
    anlcp_code code = ready ? ANLCP_OK : FAIL_MEMORY(&solver->error);
    if (ready && reduction->keeps_remnant) {
        walk_keep_remnant(&mover->walk, solver->score.remnant);
    }
    while (code == ANLCP_OK && !finished(reduction) && charge(mover, budget)) {
        int64_t overflow = mover->walk.overflow;
        enum move_end end = mover_move(mover, remnant_to_try(reduction));
        if (end == MOVE_MADE) {
            code = offer_if_promising(reduction, mover->walk.overflow < overflow);
        } else if (end == MOVE_NO_MEMORY) {
            code = FAIL_MEMORY(&solver->error);
        }
    }
    mover_free(mover);
    return code;
}

anlcp_code reduce_search(struct solver *solver, struct budget *budget)
{
    /* Where setups are free, a plan that lost the remnant for a setup would rank lower. */
    bool keeps_remnant =
        solver->problem->remnant > 0 && objective_rates(solver->problem).setup == 0;
    struct reduction reduction = {.solver = solver,
                                  .stage = "reduce",
                                  .keeps_remnant = keeps_remnant,
                                  .longest_remnant = INT64_MIN};
    return anneal(&reduction, budget);
}

anlcp_code reduce_gather(struct solver *solver, anlcp_length longest, struct budget *budget)
{
    struct reduction reduction = {
        .solver = solver, .stage = "remnant", .keeps_remnant = true, .longest_remnant = longest};
    return anneal(&reduction, budget);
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
        enough = mover_move(&mover, 0) != MOVE_NO_MEMORY;
    }
    anlcp_code code = !enough                 ? FAIL_MEMORY(&solver->error)
                      : has_short_run(&mover) ? ANLCP_OK
                                              : solver_offer(solver, &mover.walk.plan, "reduce");
    mover_free(&mover);
    return code;
}
