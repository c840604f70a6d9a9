/* Simulated annealing over plans that may leave pieces uncut, but have the material left for them.
 * A move releases some runs, and decimation cuts their pieces and the uncut ones afresh. */
#include "search/belief/belief.h"

#include <math.h>

#include "base/error.h"
#include "base/invariant.h"
#include "colgen/master.h"
#include "search/belief/decimate.h"
#include "search/belief/release.h"
#include "search/belief/tuning.h"

static const double LP_SHARE = 0.6;

struct belief_walk {
    struct solver *solver;
    struct budget *budget;
    struct residual *residual;
    struct network *network;
    struct ledger ledger;
    struct arena memory;

    struct solution plan;
    struct score score;
    double most_material;
    int64_t most_setups; /* of a plan that is offered */
    double setup_energy;
    double penalty; /* the energy of an object that is missing */
};

/* False when memory runs out; the walk is to be freed in either case. */
static bool start_walk(struct belief_walk *walk, struct solver *solver, struct budget *budget)
{
    const struct problem *problem = solver->problem;
    *walk = (struct belief_walk){.solver = solver, .budget = budget};
    walk->residual =
        residual_new(problem, random_stream(solver->seed, 0xBE11EF), budget, &walk->memory);
    walk->network = network_new(walk->residual, &walk->memory);
    walk->ledger.made = ARENA_NEW(&walk->memory, int64_t, problem->m);
    walk->ledger.listed = ARENA_NEW(&walk->memory, bool, problem->m);
    return !walk->memory.failed;
}

static void free_walk(struct belief_walk *walk)
{
    solution_clear(&walk->plan);
    arena_free(&walk->memory);
}

static bool applies(const struct solver *solver, struct budget *budget)
{
    const struct problem *problem = solver->problem;
    return !solver->impossible && problem->max_open >= problem->m &&
           problem_capacity(problem) > 0 && !budget_over(budget);
}

/* Objects are missing for the uncut pieces, or to use up the slack where that is a must. */
static double energy_of(struct belief_walk *walk, const struct solution *plan,
                        const struct score *score)
{
    const struct residual *residual = walk->residual;
    double slack = release_slack(residual, &walk->ledger, plan, walk->most_material);
    double missing = score->uncut / (double)problem_capacity(residual->problem);
    if (missing > 0 && residual->most_loss > 0 && isfinite(residual->most_loss)) {
        double to_lose = fmod(slack, residual->problem->stocks[0].weight);
        missing = fmax(missing, to_lose / (BELIEF.slack_used * residual->most_loss));
    }
    return slack < 0 ? HUGE_VAL
                     : walk->setup_energy * (double)score->setups + walk->penalty * missing;
}

static double draw(struct random *random, struct octaves range)
{
    return range.low * pow(range.high / range.low, random_unit(random));
}

/* False when memory runs out. */
static bool rebuild(struct belief_walk *walk, const struct belief_moves *moves,
                    struct solution *trial)
{
    struct residual *residual = walk->residual;
    double most = fmin(moves->runs.high, walk->plan.size + 2);
    struct release_size size;
    size.runs =
        (int)draw(&residual->random, (struct octaves){fmin(moves->runs.low, most / 2), most});
    size.depth = (int)draw(&residual->random, moves->depth);
    return solution_copy(trial, &walk->plan) &&
           release_runs(residual, &walk->ledger, trial, size, walk->most_material) &&
           decimate(residual, walk->network, draw(&residual->random, moves->setup_price), trial);
}

static anlcp_code move(struct belief_walk *walk, const struct belief_moves *moves)
{
    struct solver *solver = walk->solver;
    struct solution trial = {0};
    struct score score;
    if (!rebuild(walk, moves, &trial) || !score_solution(solver->problem, &trial, &score)) {
        solution_clear(&trial);
        return FAIL_MEMORY(&solver->error);
    }
    INVARIANT(!score.broken);
    walk->residual->work += 200 * (int64_t)trial.size + 20 * (int64_t)solver->problem->m;
    double allowance = -BELIEF.temperature * log(1 - random_unit(&walk->residual->random));
    if (energy_of(walk, &trial, &score) > energy_of(walk, &walk->plan, &walk->score) + allowance) {
        solution_clear(&trial);
        return ANLCP_OK;
    }
    solution_clear(&walk->plan);
    walk->plan = trial;
    walk->score = score;
    return score.setups <= walk->most_setups ? solver_offer(solver, &trial, "belief") : ANLCP_OK;
}

static anlcp_code take_up_best(struct belief_walk *walk)
{
    struct solver *solver = walk->solver;
    walk->score = solver->score;
    return solution_copy(&walk->plan, &solver->best) ? ANLCP_OK : FAIL_MEMORY(&solver->error);
}

static bool at_bound(const struct solver *solver)
{
    return solver->settled || solver->score.setups <= solver->least_setups ||
           (objective_rates(solver->problem).setup > 0 && solver_proved(solver));
}

/* The penalty rises while pieces are uncut and falls while none are, which keeps the walk near
 * whole plans. */
static anlcp_code reduce_setups(struct belief_walk *walk, double most_material)
{
    struct solver *solver = walk->solver;
    anlcp_code code = take_up_best(walk);
    int excursion = 0;
    bool has_spare = cost_below(solver->score.material, most_material);
    walk->most_material = most_material;
    walk->most_setups = solver->score.setups;
    walk->setup_energy = walk->penalty = 1;
    while (code == ANLCP_OK && !walk->budget->over && !at_bound(solver)) {
        code = move(walk, excursion % 2 == 1 ? &BELIEF.completion : &BELIEF.fewer_setups);
        excursion = walk->score.uncut > 0 ? excursion + 1 : 0;
        walk->penalty = excursion > 0 ? walk->penalty * BELIEF.penalty_factor
                                      : fmax(1, walk->penalty / BELIEF.penalty_factor);
        /* Material that was saved is not spent again, unless there was some to spare. */
        if (!has_spare && cost_below(solver->score.material, walk->most_material)) {
            walk->most_material = solver->score.material;
        }
        if (code == ANLCP_OK && excursion > BELIEF.longest_excursion) {
            excursion = 0;
            code = take_up_best(walk);
        }
    }
    return code;
}

anlcp_code belief_search(struct solver *solver, double most_material, struct budget *budget)
{
    if (solver->stage == NULL || solver->score.uncut > 0 || at_bound(solver) ||
        solver->score.objects > solver->problem->max_objects || !applies(solver, budget)) {
        return ANLCP_OK;
    }
    struct belief_walk walk;
    anlcp_code code = start_walk(&walk, solver, budget) ? reduce_setups(&walk, most_material)
                                                        : FAIL_MEMORY(&solver->error);
    free_walk(&walk);
    return code;
}

/* Adds nothing for an order too large for the LP. False when memory runs out. */
static bool round_down_lp(struct solver *solver, struct solution *plan, struct budget *budget)
{
    if (!master_applies(solver->problem)) {
        return true;
    }
    struct master *master = master_new(solver, MASTER_PROPER);
    enum master_end end = master ? master_solve_for(master, solver, budget) : MASTER_NO_MEMORY;
    bool enough = end != MASTER_NO_MEMORY;
    if (end == MASTER_SOLVED || end == MASTER_STOPPED) {
        struct fractional point = master_point(master);
        for (int p = 0; enough && p < point.size; p++) {
            struct pattern run = point.patterns[p];
            run.count = (int64_t)(point.runs[p] + MASTER_WHOLE);
            enough = run.count < solver->problem->min_run || solution_append(plan, &run);
        }
    }
    master_free(master);
    return enough;
}

/* An LP that was cut short may break the limits; the walk then starts from nothing. */
static anlcp_code take_up_lp(struct belief_walk *walk)
{
    struct solver *solver = walk->solver;
    const struct problem *problem = solver->problem;
    struct budget part = budget_part(walk->budget, LP_SHARE, ANLCP_UNLIMITED);
    bool enough = round_down_lp(solver, &walk->plan, &part) &&
                  score_solution(problem, &walk->plan, &walk->score);
    if (enough && (walk->score.broken || walk->score.objects > problem->max_objects)) {
        solution_clear(&walk->plan);
        enough = score_solution(problem, &walk->plan, &walk->score);
    }
    if (!enough) {
        return FAIL_MEMORY(&solver->error);
    }
    return walk->score.uncut > 0 ? ANLCP_OK : solver_offer(solver, &walk->plan, "belief");
}

/* The material starts at its bound, and grows ever faster as long as moves cut no more. */
static anlcp_code complete(struct belief_walk *walk)
{
    const struct solver *solver = walk->solver;
    const struct problem *problem = solver->problem;
    double heaviest = 0;
    for (int s = 0; s < problem->stock_count; s++) {
        heaviest = fmax(heaviest, problem->stocks[s].weight);
    }
    anlcp_code code = take_up_lp(walk);
    double most_spare =
        fmax(solver->least_material, problem->m * (double)problem->min_run * heaviest);
    double spare = 0;
    walk->most_setups = ANLCP_UNLIMITED;
    walk->penalty = BELIEF.first_plan_penalty;
    for (int stalls = 0;
         code == ANLCP_OK && !walk->budget->over && !solver->impossible && walk->score.uncut > 0;) {
        double uncut = walk->score.uncut;
        walk->most_material =
            fmin(solver->least_material + spare, (double)problem->max_objects * heaviest);
        code = move(walk, &BELIEF.first_plan);
        if (walk->score.uncut >= uncut && ++stalls == BELIEF.stalls_an_allowance) {
            stalls = 0;
            spare = fmin(fmax(2 * spare, heaviest), most_spare);
        }
    }
    return code;
}

anlcp_code belief_first_plan(struct solver *solver, struct budget *budget)
{
    if (!applies(solver, budget)) {
        return ANLCP_OK;
    }
    struct belief_walk walk;
    anlcp_code code =
        start_walk(&walk, solver, budget) ? complete(&walk) : FAIL_MEMORY(&solver->error);
    free_walk(&walk);
    return code;
}
