#include "methods/tight.h"

#include "engine/team.h"
#include "methods/subproblem.h"
#include "search/belief/belief.h"
#include "search/reduce/reduce.h"

/* Chosen on the orders of bench/mills.py. Of the budget for a first plan under min_run: */
static const double DIRECT_SHARE = 0.15;
/* The two searches for fewer setups take turns of at least this work, in at most so many rounds. */
static const double LEAST_TURN = 4e8;
static const double MOST_ROUNDS = 6;
/* Of a round. It moves half way to this, or to the rest, when just one search gains. */
static const double MOST_SHARE = 0.85;
/* Belief propagation sees too few of the patterns if they have more items than this on average. */
static const double MOST_BELIEF_ITEMS = 5;
/* Above a plan's own material, as a share of it. */
static const double SPARE_SHARE = 0.1;

bool tight_lacks_plan(const struct solver *solver)
{
    const struct problem *problem = solver->problem;
    return !solver->impossible && problem->max_open >= problem->m &&
           (solver->stage == NULL || solver->score.uncut > 0 ||
            solver->score.objects > problem->max_objects);
}

/* Finds a plan that may have short runs, and then removes them. */
static anlcp_code plan_by_way_of_short_runs(struct solver *solver, struct budget *budget)
{
    struct problem problem = *solver->problem;
    problem.min_run = 1;
    struct solver relaxed;
    solver_derive(solver, &relaxed, &problem);
    relaxed.least_material = solver->least_material;
    anlcp_code code = belief_first_plan(&relaxed, budget);
    if (code == ANLCP_OK && relaxed.stage != NULL && relaxed.score.uncut == 0) {
        code = reduce_short_runs(solver, &relaxed.best, budget);
    }
    return subproblem_end(solver, &relaxed, code);
}

anlcp_code tight_first_plan(struct solver *solver, struct budget *budget)
{
    if (!tight_lacks_plan(solver)) {
        return ANLCP_OK;
    }
    if (solver->problem->min_run == 1) {
        return belief_first_plan(solver, budget);
    }
    struct budget part = budget_part(budget, DIRECT_SHARE, ANLCP_UNLIMITED);
    anlcp_code code = belief_first_plan(solver, &part);
    return code == ANLCP_OK && tight_lacks_plan(solver) ? plan_by_way_of_short_runs(solver, budget)
                                                        : code;
}

static bool has_few_items_a_pattern(const struct solution *plan)
{
    double items = 0;
    for (int p = 0; p < plan->size; p++) {
        items += plan->patterns[p].size;
    }
    return items <= MOST_BELIEF_ITEMS * plan->size;
}

/* Runs the stage for that share of what is left, and says whether it found a better plan. */
static anlcp_code take_turn(anlcp_code (*stage)(struct solver *, double, struct budget *),
                            struct solver *solver, double most_material, struct budget *budget,
                            double share, bool *gained)
{
    struct score before = solver->score;
    struct budget part = budget_part(budget, share, ANLCP_UNLIMITED);
    solver_next_seed(solver);
    anlcp_code code = stage(solver, most_material, &part);
    *gained = score_better(&solver->score, &before);
    return code;
}

anlcp_code tight_search_within(struct solver *solver, double most_material, struct budget *budget)
{
    if (solver->stage == NULL || !has_few_items_a_pattern(&solver->best)) {
        return reduce_search(solver, most_material, budget);
    }
    int rounds = (int)fmax(1, fmin(MOST_ROUNDS, (double)budget_left(budget) / (2 * LEAST_TURN)));
    double belief_share = 0.5;
    anlcp_code code = ANLCP_OK;
    for (; rounds > 0 && code == ANLCP_OK; rounds--) {
        bool by_belief = false;
        bool by_annealing = false;
        code = take_turn(belief_search, solver, most_material, budget, belief_share / rounds,
                         &by_belief);
        if (code == ANLCP_OK) {
            code = take_turn(reduce_search, solver, most_material, budget,
                             (1 - belief_share) / (rounds - belief_share), &by_annealing);
        }
        if (by_belief != by_annealing) {
            belief_share = (belief_share + (by_belief ? MOST_SHARE : 1 - MOST_SHARE)) / 2;
        }
    }
    return code;
}

double tight_spare_material(const struct score *score)
{
    return score->material * (1 + SPARE_SHARE + 1 / fmax(1, (double)score->objects));
}

anlcp_code tight_search(struct solver *solver, struct budget *budget)
{
    const struct score *best = &solver->score;
    bool too_many = best->uncut == 0 && best->setups > solver->problem->max_setups;
    return tight_search_within(solver, too_many ? tight_spare_material(best) : best->material,
                               budget);
}
