/* The nonlinear problem over a growing set of columns, solved from many starts, and x*, the best
 * solution so far. Functions that return a code follow the rules for a stage in engine/solver.h. */
#ifndef SMOOTH_MULTISTART_H
#define SMOOTH_MULTISTART_H

#include "base/random.h"
#include "smooth/dictionary.h"
#include "smooth/point.h"

/* Starts as {0}, and may be freed at any time. */
struct multistart {
    struct solver *solver;
    struct pool columns;
    int most_columns;
    struct smooth smooth;

    struct point best;   /* x* */
    int64_t updates;     /* of x* */
    bool awaits_ipopt;   /* under --nlp screened: x* has not been through it */
    bool ipopt_unusable; /* for lack of memory */
    int64_t screenings, screening_work;

    struct point trial;
    struct support support;
    struct dictionary dictionary;
    struct random random;
    struct arena memory;
};

/* Whether the solvers can take a problem that starts from this plan. */
bool multistart_fits(const struct problem *problem, const struct solution *plan);

/* Makes the SHP's plan, which meets the order and fits, the first x* and its patterns the columns.
 */
anlcp_code multistart_init(struct multistart *multistart, struct solver *solver,
                           const struct solution *plan);
void multistart_free(struct multistart *multistart);

/* There must be room for it: columns.size < most_columns. */
anlcp_code multistart_add(struct multistart *multistart, const struct pattern *column);

/* Solves from x*, from 0 and from random points, and updates x*. `starts` is how many it took,
 * which a tight budget makes fewer than the settings ask for. */
anlcp_code multistart_solve(struct multistart *multistart, int *starts, struct budget *budget);

/* Has IPOPT finish x* on the columns that it uses, unless it came from IPOPT. */
anlcp_code multistart_finish(struct multistart *multistart, struct budget *budget);

/* About what multistart_finish takes. */
int64_t multistart_finish_work(struct multistart *multistart);

#endif
