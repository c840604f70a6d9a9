/* What the stages of a method share: the best plan so far, the bounds, and the columns.
 *
 * A stage is a function `anlcp_code stage(struct solver *, struct budget *)`. It offers the plans
 * that it finds and raises the bounds that it proves. It returns ANLCP_OK, also when it found
 * nothing, ran out of budget or does not apply, and otherwise ANLCP_NO_MEMORY, or ANLCP_SYSTEM with
 * a message in solver->error. What it offered before a failure stays. A solver belongs to one
 * thread. */
#ifndef ENGINE_SOLVER_H
#define ENGINE_SOLVER_H

#include "engine/budget.h"
#include "model/objective.h"
#include "model/pool.h"

enum nlp_mode { NLP_SCREENED, NLP_IPOPT, NLP_SIMPLEX };

/* What a new column of the smoothed problem is priced for. The default is the method's choice. */
enum pricing_mode { PRICING_PAPER, PRICING_SETUPS, PRICING_DEFAULT };

/* The search settings of the command line. */
struct settings {
    const char *method;
    const char *round; /* ANLCP's rounding procedure, or NULL for BRURED */
    enum nlp_mode nlp;
    enum pricing_mode pricing;
    int starts;
    double penalty;    /* below 0: chosen from c2 */
    double time_limit; /* seconds, or HUGE_VAL */
    int threads;       /* at least 1 */
    uint64_t seed;
    int64_t sequence_work; /* at most, for ordering the patterns and knives of one result */
    const char *skip;      /* stages of auto to leave out, separated by commas, or NULL */
    bool scalar_kernel;    /* no vector instructions in the knapsack */
};

/* auto, screened, 20 starts, no time limit, one thread, seed 1. */
struct settings settings_default(void);

struct solver {
    const struct problem *problem;
    const struct settings *settings;
    struct watch *watch;   /* may be NULL */
    bool quiet;            /* its costs are not the user's, so it reports no progress */
    bool any_plan_will_do; /* the first feasible plan makes it settled */
    uint64_t seed;         /* draw random streams from this, not from the settings */

    struct solution best;
    struct score score; /* of best; meaningless while stage is NULL */
    const char *stage;  /* static text: who found best; NULL before the first plan */

    /* These hold for every plan that meets the order under the problem's rules. Under
     * offcuts_first, all but least_bought and `impossible` speak only of those that buy no more
     * than best. */
    double least_bought;   /* as score.bought */
    double bound;          /* cost */
    double least_material; /* sum of the objects' weights */
    int64_t least_setups;
    bool impossible;    /* there is no such plan */
    bool setups_proved; /* no plan of best's cost has fewer setups */
    bool settled;       /* no plan is better than best, tie-breaks included */

    struct pool columns; /* patterns that earlier stages found useful */
    double *prices;      /* malloc'ed or NULL: each item's dual in the material LP, as a weight */
    anlcp_error error;
};

/* One plan of the trade-off between material and setups. */
struct front_point {
    struct solution solution;
    const char *stage;
    double bound; /* on the cost, at the problem's c1 and c2, of every plan under the rules */
    double least_material; /* of every plan under the rules with at most as many setups */
};

/* Starts with the bounds that arithmetic gives. */
void solver_start(struct solver *solver, const struct problem *problem,
                  const struct settings *settings, struct watch *watch);
void solver_free(struct solver *solver);

/* Starts a quiet solver for a problem with the same items and kinds of stock, with the solver's
 * settings and watch, a seed drawn from it, and none of its plans or bounds. */
void solver_derive(struct solver *solver, struct solver *child, const struct problem *problem);

/* Moves the seed on and returns it, so that a stage that runs again takes other steps. */
uint64_t solver_next_seed(struct solver *solver);

/* Keeps a copy of the solution if it is not broken and ranks above the best. It may be partial or
 * exceed the plan's limits. Its patterns are distinct and, under max_open, in cutting order. */
anlcp_code solver_offer(struct solver *solver, const struct solution *solution, const char *stage);

/* Each takes a proved value, rounds it up as far as is safe, and keeps it if it is higher. */
void solver_raise_bound(struct solver *solver, double cost);
void solver_raise_material(struct solver *solver, double material);
void solver_raise_setups(struct solver *solver, double setups);

/* Whether the best plan meets the order under every rule. */
bool solver_feasible(const struct solver *solver);

/* Whether, besides, its cost is at the bound, and so is what it buys. */
bool solver_proved(const struct solver *solver);

/* Whether it is proved that no plan of that score's cost has fewer setups. */
bool solver_setups_proved(const struct solver *solver, const struct score *score);

/* One line for -v, with numbers as the C locale writes them. Lines from other threads than the
 * caller's are dropped. */
void solver_log(const struct solver *solver, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
