/* The objective: what a run and a plan cost, which of two plans is better, and what a bound proves.
 * Every search, bound and proof asks here. */
#ifndef MODEL_OBJECTIVE_H
#define MODEL_OBJECTIVE_H

#include <math.h>

#include "base/integer.h"
#include "model/solution.h"

/* ---- Cost. Material is the sum of the objects' weights. ---- */

/* The prices of a unit of material and of a setup: the problem's, or those that a search steers by
 * after scaling them and adding its penalties. */
struct rates {
    double material, setup;
};

static inline double rates_cost(struct rates rates, double material, double setups)
{
    return rates.material * material + rates.setup * setups;
}

static inline struct rates objective_rates(const struct problem *problem)
{
    return (struct rates){problem->c1, problem->c2};
}

/* Of a plan, or of any part of one. */
static inline double objective_cost(const struct problem *problem, double material, double setups)
{
    return rates_cost(objective_rates(problem), material, setups);
}

/* Of one object, without a setup. */
static inline double objective_object_cost(const struct problem *problem, int stock)
{
    return objective_cost(problem, problem->stocks[stock].weight, 0);
}

/* Of one pattern cut `frequency` times, with its setup. */
static inline double objective_run_cost(const struct problem *problem, int stock, double frequency)
{
    return objective_object_cost(problem, stock) * frequency + problem->c2;
}

/* The material that `cost` pays for beside so many setups; HUGE_VAL if material is free. */
static inline double objective_material_for(const struct problem *problem, double cost,
                                            double setups)
{
    return problem->c1 > 0 ? (cost - problem->c2 * setups) / problem->c1 : HUGE_VAL;
}

/* A plain copy of the problem at other rates: {1, 0} asks for the least material, and {0, 1} for
 * the fewest setups. */
struct problem objective_at_rates(const struct problem *problem, struct rates rates);

/* a < b by more than rounding error. It serves for material too. */
static inline bool cost_below(double a, double b)
{
    return a < b && b - a > 1e-13 * fabs(a);
}

static inline bool cost_equal(double a, double b)
{
    return !cost_below(a, b) && !cost_below(b, a);
}

/* ---- Bounds ---- */

/* An amount that divides every plan's cost, or 0 if there is none of any use. */
double objective_cost_step(const struct problem *problem);

/* The least cost that a plan can have at or above `bound`, allowing for rounding error in `bound`:
 * where all prices are multiples of one amount, so is every plan's cost. */
double objective_round_bound(const struct problem *problem, double bound);

/* The same for a bound on the material. */
double objective_round_material(const struct problem *problem, double material);

/* Whether plans that cost at least `bound` may include one that is cheaper than `cost`. It takes
 * time in proportion to the stocks, so an inner loop compares with a cutoff instead. */
bool objective_can_beat(const struct problem *problem, double bound, double cost);

/* A bound above this cannot beat `cost`. Negative if no plan can. */
double objective_cutoff(const struct problem *problem, double cost);

/* A bound above this cannot even tie with `cost`. */
static inline double objective_tie_cutoff(double cost)
{
    return cost * (1 + 1e-11);
}

/* ---- Pieces that stay uncut when the stock is short ---- */

/* objective_uncut() of a problem with tiers. */
double objective_uncut_by_priority(const struct problem *problem, int item, int64_t made);

/* What it counts against a plan that it cuts only `made` of the item: the length that is missing
 * below the item's low, in steps and without the kerf. Priorities multiply each piece's length by
 * a weight of at least 1. It is a whole number, convex in `made`, and 0 from the low on. */
static inline double objective_uncut(const struct problem *problem, int item, int64_t made)
{
    return problem->tiers ? objective_uncut_by_priority(problem, item, made)
                          : (double)max64(0, problem->low[item] - made) *
                                (double)(problem->width[item] - problem->kerf);
}

/* By how much the next piece lowers objective_uncut(): its value in a knapsack. */
static inline double objective_piece_value(const struct problem *problem, int item, int64_t made)
{
    return objective_uncut(problem, item, made) - objective_uncut(problem, item, made + 1);
}

/* ---- The ranking of plans ---- */

/* What an object leaves after both trims and pieces of that total width, each with its cut. */
static inline anlcp_length objective_offcut(const struct problem *problem, int stock, int64_t width)
{
    return max64(0, problem->stocks[stock].length - 2 * problem->trim - width * problem->step);
}

/* Plans rank by these fields from the top down; less is better unless it says otherwise. Lengths
 * are in billionths of the user's unit. */
struct score {
    bool broken;    /* breaks a pattern rule, min_run, an item's high, or a stock's count */
    double uncut;   /* the sum of objective_uncut() */
    int64_t excess; /* objects, setups and open stacks above the plan's limits, summed */
    double bought;  /* under offcuts_first: the material from stocks with no count; otherwise 0 */
    double cost;

    /* With problem->remnant set: the most free capacity in one object, up to a constant that is
     * the same for all plans. More is better. Otherwise 0. */
    anlcp_length remnant;
    /* All 0 without problem->keep_offcuts. No piece is left out or added for the rack's sake: the
     * shortfall comes first, and surplus pieces count as scrap. */
    struct rack_score {
        int64_t shortfall;
        wide scrap;      /* the stock that is neither a piece within the demand nor a kept offcut */
        int64_t offcuts; /* that are kept */
        anlcp_length longest; /* of them; more is better */
    } rack;
    int64_t setups;
    int64_t shortfall; /* pieces between the items' low and their demand that are not cut */
    int64_t surplus;   /* pieces above the demands */
    wide stock_length;
    int64_t objects;

    double material; /* ranks only through the cost */
};

/* Counts open stacks with the patterns in the order given. Fails only for memory. */
bool score_solution(const struct problem *problem, const struct solution *solution,
                    struct score *score);

/* The steps of score_solution(), for a search that scores a part of a plan: from {0}, add each run,
 * whose pieces have that total width, and each item. They leave `broken` and `excess` alone. */
void score_add_run(const struct problem *problem, struct score *score, int stock, int64_t width,
                   int64_t frequency);
void score_add_item(const struct problem *problem, struct score *score, int item, int64_t made);

/* score.excess of a plan that keeps max_open. */
static inline int64_t objective_excess(const struct problem *problem, int64_t objects,
                                       int64_t setups)
{
    return capped_add(max64(0, objects - problem->max_objects),
                      max64(0, setups - problem->max_setups));
}

/* Whether the solution meets the order under every rule. */
static inline bool score_feasible(const struct score *score)
{
    return !score->broken && score->uncut == 0 && score->excess == 0;
}

bool score_better(const struct score *a, const struct score *b);

/* The same by the fields below the cost alone, for plans that are equal in the others. */
bool score_wins_tie(const struct score *a, const struct score *b);

/* A quick look before a plan is scored: false only if no plan with these totals ranks above `best`.
 */
bool score_may_improve(const struct problem *problem, const struct score *best, double material,
                       int64_t setups);

/* Whether a plan with a piece or an offcut more than it needs could win a tie against `best`. A
 * search that only covers the items' low then cannot prove that the ties are settled. */
static inline bool score_rewards_extras(const struct problem *problem, const struct score *best)
{
    return best->shortfall > 0 || problem->keep_offcuts > 0;
}

#endif
