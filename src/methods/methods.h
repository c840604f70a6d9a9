/* The methods by name, and the three jobs that the library asks of them. */
#ifndef METHODS_METHODS_H
#define METHODS_METHODS_H

#include "engine/solver.h"

struct method {
    const char *name;
    anlcp_code (*solve)(struct solver *solver, struct budget *budget);
    unsigned honours; /* the features that it can keep; it refuses a problem with any other */
    bool smooth;      /* takes --nlp, --starts, --penalty and --round */
};

/* NULL for an unknown name, or past the last index. */
const struct method *method_find(const char *name);
const struct method *method_at(int index);

/* Runs settings->method within settings->time_limit, counted from the watch's start. ANLCP_OK means
 * that solver->best is feasible, or partial for lack of stock (score.uncut > 0, and
 * solver->impossible if that is proved); a stage's failure after a plan was found is only logged.
 * Any other code comes with solver->error: a refused rule, no plan, or a failure. */
anlcp_code methods_solve(struct solver *solver);

/* As methods_solve, from the user's plan. The result has no more material and no more setups. */
anlcp_code methods_reduce(struct solver *solver, const struct solution *start);

/* The least material found for each number of setups, by rising setups and falling material. The
 * caller clears each solution and frees the array. If the stock is too little, the one point is
 * the partial plan. */
anlcp_code methods_front(struct solver *solver, struct front_point **points, int *count);

#endif
