#include "methods/subproblem.h"

#include "methods/auto.h"

anlcp_code subproblem_search(struct solver *child, struct budget *budget, double share)
{
    int64_t work = (int64_t)(2 * share * (double)auto_work(child->problem));
    struct budget part =
        budget_part(budget, share, isfinite(budget->deadline) ? ANLCP_UNLIMITED : work);
    return method_auto(child, &part);
}

anlcp_code subproblem_end(struct solver *solver, struct solver *child, anlcp_code code)
{
    if (code != ANLCP_OK && child->error.message[0] != '\0') {
        solver->error = child->error;
    }
    solver_free(child);
    return code;
}
