#include "methods/offcuts_first.h"

#include <stdlib.h>

#include "base/error.h"
#include "bound/runlength.h"
#include "colgen/master.h"
#include "methods/subproblem.h"

/* Shares of the budget that is left at the time. */
static const double PURCHASE_SHARE = 0.4;
static const double MIX_SHARE = 0.25;
static const double BOUND_SHARE = 0.05;
static const int64_t BOUND_WORK = WORK_PER_SECOND / 10;
enum { SURCHARGES = 3 }; /* that are tried for a bound */

/* Above this the cost would be lost in the rounding error of the surcharge. */
static const double MOST_SURCHARGE = 1e6;

/* The user's problem with other stocks, and its solver. Must not be moved once it is started. */
struct variant {
    struct problem problem;
    struct stock *stocks;
    struct solver solver;
};

static bool is_bought(const struct stock *stock)
{
    return stock->available == ANLCP_UNLIMITED && stock->weight > 0;
}

/* Whether other numbers of the stocks to be bought could come to no more material. */
static bool has_other_mixes(const struct solver *solver)
{
    int kinds = 0;
    for (int s = 0; s < solver->problem->stock_count; s++) {
        kinds += is_bought(&solver->problem->stocks[s]);
    }
    return kinds > 1 && solver->score.bought > 0;
}

static bool keeps_limits(const struct solver *solver)
{
    return solver->stage && solver->score.excess == 0;
}

/* Copies the problem; the caller changes it and then starts the variant. Fails only for memory. */
static bool variant_copy(struct variant *variant, const struct problem *problem)
{
    *variant = (struct variant){.problem = *problem};
    variant->stocks = calloc((size_t)problem->stock_count, sizeof *variant->stocks);
    for (int s = 0; variant->stocks && s < problem->stock_count; s++) {
        variant->stocks[s] = problem->stocks[s];
    }
    variant->problem.stocks = variant->stocks;
    variant->problem.offcuts_first = false;
    return variant->stocks != NULL;
}

static anlcp_code variant_start(struct variant *variant, struct solver *solver)
{
    solver_derive(solver, &variant->solver, &variant->problem);
    return solver->stage ? solver_offer(&variant->solver, &solver->best, solver->stage) : ANLCP_OK;
}

/* Offers its plan to the solver, unless that would give up a plan within the limits. */
static anlcp_code variant_offer(const struct variant *variant, struct solver *solver)
{
    const struct solver *child = &variant->solver;
    return child->stage && (keeps_limits(child) || !keeps_limits(solver))
               ? solver_offer(solver, &child->best, child->stage)
               : ANLCP_OK;
}

static anlcp_code variant_end(struct variant *variant, struct solver *solver, anlcp_code code)
{
    code = subproblem_end(solver, &variant->solver, code);
    free(variant->stocks);
    return code;
}

/* The variant whose cost is the material bought. */
static bool copy_purchase(struct variant *variant, const struct problem *problem)
{
    if (!variant_copy(variant, problem)) {
        return false;
    }
    variant->problem = objective_at_rates(&variant->problem, (struct rates){1, 0});
    variant->problem.remnant = variant->problem.keep_offcuts = 0;
    for (int s = 0; s < problem->stock_count; s++) {
        variant->stocks[s].weight = is_bought(&problem->stocks[s]) ? problem->stocks[s].weight : 0;
    }
    return true;
}

/* Runs the stage with a surcharge on the material bought: a Lagrangian relaxation of "buy no more
 * than the best plan". Such a plan costs at least the variant's bound, less the surcharge on what
 * the best plan buys. */
static anlcp_code with_surcharge(struct solver *solver, struct budget *budget, double surcharge,
                                 anlcp_code (*stage)(struct solver *, struct budget *))
{
    const struct problem *problem = solver->problem;
    struct variant dearer;
    if (!variant_copy(&dearer, problem)) {
        return FAIL_MEMORY(&solver->error);
    }
    dearer.problem =
        objective_at_rates(&dearer.problem, (struct rates){1, objective_rates(problem).setup});
    for (int s = 0; s < problem->stock_count; s++) {
        double bought = is_bought(&problem->stocks[s]) ? problem->stocks[s].weight : 0;
        dearer.stocks[s].weight = objective_object_cost(problem, s) + surcharge * bought;
    }
    anlcp_code code = variant_start(&dearer, solver);
    code = code == ANLCP_OK ? stage(&dearer.solver, budget) : code;
    code = code == ANLCP_OK ? variant_offer(&dearer, solver) : code;
    if (code == ANLCP_OK && solver_feasible(solver)) {
        double added = surcharge * solver->score.bought;
        double bound = dearer.solver.bound;
        solver_raise_bound(solver, cost_below(bound, solver->score.cost + added)
                                       ? bound * (1 - 1e-12) - added
                                       : solver->score.cost);
    }
    return variant_end(&dearer, solver, code);
}

static anlcp_code search_briefly(struct solver *solver, struct budget *budget)
{
    return subproblem_search(solver, budget, MIX_SHARE);
}

static anlcp_code bound_briefly(struct solver *solver, struct budget *budget)
{
    struct budget part = budget_part(budget, BOUND_SHARE, BOUND_WORK);
    anlcp_code code = master_bound(solver, &part);
    return code == ANLCP_OK ? runlength_bound(solver, &part) : code;
}

/* The search's surcharge is so high that one step more of material bought outweighs the best
 * plan's cost. That multiplies any gap of its bound, so lower ones are tried for a bound too. */
static anlcp_code search_mixes(struct solver *solver, struct budget *budget, double step)
{
    double highest =
        step > 0 ? fmin(MOST_SURCHARGE, ceil(solver->score.cost / step) + 1) : MOST_SURCHARGE;
    anlcp_code code = with_surcharge(solver, budget, highest, search_briefly);
    double surcharge = ceil(solver->score.cost / fmax(solver->score.material, 1e-9));
    for (int tries = 0; tries < SURCHARGES && code == ANLCP_OK && surcharge < highest &&
                        solver_feasible(solver) && cost_below(solver->bound, solver->score.cost);
         tries++) {
        code = with_surcharge(solver, budget, surcharge, bound_briefly);
        surcharge *= 3;
    }
    return code;
}

static void raise_bought(struct solver *solver, double bought)
{
    solver->least_bought = fmax(solver->least_bought, bought);
    solver_raise_material(solver, bought);
}

/* First fit on the rack alone, and then on all the stock. */
static anlcp_code offer_first_fit(struct solver *solver)
{
    struct variant rack;
    if (!variant_copy(&rack, solver->problem)) {
        return FAIL_MEMORY(&solver->error);
    }
    for (int s = 0; s < rack.problem.stock_count; s++) {
        rack.stocks[s].available = is_bought(&rack.stocks[s]) ? 0 : rack.stocks[s].available;
    }
    struct solution plan = {0};
    anlcp_code code = subproblem_first_fit(solver, &rack.problem, &plan);
    code = code == ANLCP_OK ? subproblem_first_fit(solver, solver->problem, &plan) : code;
    code = code == ANLCP_OK ? solver_offer(solver, &plan, "greedy") : code;
    solution_clear(&plan);
    return variant_end(&rack, solver, code);
}

anlcp_code offcuts_buy_least(struct solver *solver, struct budget *budget)
{
    struct variant purchase;
    if (!copy_purchase(&purchase, solver->problem)) {
        return FAIL_MEMORY(&solver->error);
    }
    anlcp_code code = variant_start(&purchase, solver);
    code = code == ANLCP_OK ? offer_first_fit(&purchase.solver) : code;
    code = code == ANLCP_OK ? subproblem_search(&purchase.solver, budget, PURCHASE_SHARE) : code;
    code = code == ANLCP_OK ? variant_offer(&purchase, solver) : code;
    solver->impossible |= purchase.solver.impossible;
    raise_bought(solver, purchase.solver.bound);
    solver_raise_setups(solver, (double)purchase.solver.least_setups);
    double step = objective_cost_step(&purchase.problem);
    code = variant_end(&purchase, solver, code);
    solver_log(solver, "offcuts first: %.10g of material to buy, bound %.10g", solver->score.bought,
               solver->least_bought);
    return code == ANLCP_OK && keeps_limits(solver) && has_other_mixes(solver)
               ? search_mixes(solver, budget, step)
               : code;
}

anlcp_code offcuts_buy_less(struct solver *solver, struct budget *budget)
{
    struct variant purchase;
    if (!copy_purchase(&purchase, solver->problem)) {
        return FAIL_MEMORY(&solver->error);
    }
    anlcp_code code = variant_start(&purchase, solver);
    struct budget part = budget_part(budget, BOUND_SHARE, BOUND_WORK);
    code = code == ANLCP_OK ? master_bound(&purchase.solver, &part) : code;
    raise_bought(solver, purchase.solver.bound);
    purchase.problem.max_setups = solver->score.setups;
    code = code == ANLCP_OK ? subproblem_search(&purchase.solver, budget, MIX_SHARE) : code;
    struct score found;
    if (code == ANLCP_OK && !score_solution(solver->problem, &purchase.solver.best, &found)) {
        code = FAIL_MEMORY(&solver->error);
    }
    if (code == ANLCP_OK && !cost_below(solver->score.material, found.material)) {
        code = variant_offer(&purchase, solver);
    }
    return variant_end(&purchase, solver, code);
}

/* Takes over the bounds of a solver whose problem has all the plans that buy no more. */
static void take_bounds(struct solver *solver, const struct solver *child)
{
    solver_raise_material(solver, child->least_material);
    solver_raise_setups(solver, (double)child->least_setups);
    solver_raise_bound(solver, child->bound);
    solver->setups_proved |= solver_setups_proved(child, &solver->score);
}

anlcp_code offcuts_within_purchase(struct solver *solver, struct budget *budget,
                                   const struct task *task, bool *complete)
{
    const struct problem *problem = solver->problem;
    struct variant within;
    if (!variant_copy(&within, problem)) {
        return FAIL_MEMORY(&solver->error);
    }
    bool counted = keeps_limits(solver);
    bool whole = !counted || !has_other_mixes(solver);
    for (int s = 0; counted && s < problem->stock_count; s++) {
        within.stocks[s].available =
            is_bought(&problem->stocks[s]) ? 0 : within.stocks[s].available;
    }
    for (int p = 0; counted && p < solver->best.size; p++) {
        const struct pattern *run = &solver->best.patterns[p];
        within.stocks[run->stock].available += is_bought(&problem->stocks[run->stock]) * run->count;
    }
    anlcp_code code = variant_start(&within, solver);
    code = code == ANLCP_OK ? task_call(task, &within.solver, budget) : code;
    code = code == ANLCP_OK ? variant_offer(&within, solver) : code;
    if (code == ANLCP_OK && whole && solver_feasible(&within.solver)) {
        take_bounds(solver, &within.solver);
    }
    solver->impossible |= !counted && within.solver.impossible;
    if (complete) {
        *complete = whole;
    }
    return variant_end(&within, solver, code);
}
