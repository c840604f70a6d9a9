#include "smooth/auxiliary.h"

#include <math.h>

bool auxiliary_reset(struct auxiliary *auxiliary, const struct problem *problem,
                     const struct solution *plan)
{
    auxiliary_clear(auxiliary);
    auxiliary->m = problem->m;
    auxiliary->lp = lp_new(problem->m);
    bool enough = auxiliary->lp != NULL;
    for (int i = 0; enough && i < problem->m; i++) {
        lp_set_row(auxiliary->lp, i, (double)problem->low[i], HUGE_VAL);
    }
    for (int p = 0; enough && p < plan->size; p++) {
        enough = auxiliary_add(auxiliary, &plan->patterns[p]);
    }
    return enough;
}

void auxiliary_clear(struct auxiliary *auxiliary)
{
    lp_free(auxiliary->lp);
    pool_clear(&auxiliary->held);
    *auxiliary = (struct auxiliary){0};
}

bool auxiliary_holds(const struct auxiliary *auxiliary, const struct pattern *pattern)
{
    return pool_find(&auxiliary->held, pattern) >= 0;
}

bool auxiliary_add(struct auxiliary *auxiliary, const struct pattern *pattern)
{
    return pool_add(&auxiliary->held, pattern) >= 0 &&
           lp_add_pattern(auxiliary->lp, 1, pattern) >= 0;
}

enum lp_result auxiliary_duals(struct auxiliary *auxiliary, double *duals, struct budget *budget)
{
    enum lp_result result = lp_solve(auxiliary->lp, budget);
    for (int i = 0; result == LP_OPTIMAL && i < auxiliary->m; i++) {
        duals[i] = fmax(0, lp_dual(auxiliary->lp, i));
    }
    return result;
}
