#include "methods/auto.h"

#include "bound/runlength.h"
#include "search/greedy.h"

anlcp_code method_auto(struct run *run, struct budget *budget)
{
    anlcp_code code = greedy_start(run, budget);
    struct budget part = budget_part(budget, 0.5, WORK_PER_SECOND / 20);
    return code == ANLCP_OK ? runlength_bound(run, &part) : code;
}
