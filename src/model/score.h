/* What a solution costs, and which of two is better. */
#ifndef MODEL_SCORE_H
#define MODEL_SCORE_H

#include "model/solution.h"

/* Solutions rank by broken, uncut, excess, cost, remnant (longer first), setups, surplus, objects.
 */
struct score {
    bool broken;    /* breaks a pattern rule, min_run, an item's high, or a stock's count */
    double uncut;   /* length missing below the items' low, in steps, kerf not counted */
    int64_t excess; /* objects, setups and open lengths above the plan's limits, summed */
    double cost;
    double material; /* the sum of the objects' weights */
    /* With problem->remnant set: the most free capacity in one object, in billionths of the user's
     * unit and up to a constant that is the same for all plans. Otherwise 0. */
    anlcp_length remnant;
    int64_t objects, setups;
    int64_t surplus; /* pieces above the demands */
};

/* Counts open lengths with the patterns in the order given. Fails only for memory. */
bool score_solution(const struct problem *problem, const struct solution *solution,
                    struct score *score);

/* Whether the solution meets the order under every rule. */
bool score_feasible(const struct score *score);
bool score_better(const struct score *a, const struct score *b);

/* a < b by more than rounding error. */
bool cost_below(double a, double b);

#endif
