/* Apart from subproblem.c, which the stages of auto itself use. */
#include "methods/auto.h"
#include "methods/subproblem.h"

anlcp_code subproblem_search(struct solver *child, struct budget *budget, double share)
{
    int64_t work = (int64_t)(2 * share * (double)auto_work(child->problem));
    struct budget part =
        budget_part(budget, share, isfinite(budget->deadline) ? ANLCP_UNLIMITED : work);
    return method_auto(child, &part);
}
