/* What surrounds every method: its refusals, its budget, and the verdict on what it found. */
#include <math.h>
#include <stdlib.h>

#include "base/error.h"
#include "methods/methods.h"

anlcp_code methods_solve(struct run *run)
{
    const struct method *method = method_find(run->settings->method);
    if (!method) {
        return FAIL(&run->error, ANLCP_BAD_INPUT, "there is no method '%s'", run->settings->method);
    }
    unsigned refused = problem_features(run->problem) & ~method->honours;
    if (refused) {
        return FAIL(&run->error, ANLCP_BAD_INPUT, "--method %s cannot honour %s; --method auto can",
                    method->name, feature_name(refused));
    }
    double used = run->watch ? clock_seconds() - run->watch->start : 0;
    struct budget budget =
        budget_make(run->watch, ANLCP_UNLIMITED, run->settings->time_limit - used);
    anlcp_code code = method->solve(run, &budget);
    if (run->stage && run->score.excess == 0) {
        return ANLCP_OK;
    }
    return code != ANLCP_OK ? code : FAIL(&run->error, ANLCP_NOT_FOUND, "no plan was found");
}

anlcp_code methods_reduce(struct run *run, const struct solution *start)
{
    anlcp_code code = run_offer(run, start, "given");
    return code == ANLCP_OK && !run_feasible(run)
               ? FAIL(&run->error, ANLCP_REJECTED, "the plan does not meet the order")
               : code;
}

anlcp_code methods_front(struct run *run, struct front_point **points, int *count)
{
    anlcp_code code = methods_solve(run);
    if (code != ANLCP_OK) {
        return code;
    }
    *points = calloc(1, sizeof **points);
    if (!*points) {
        return FAIL_MEMORY(&run->error);
    }
    **points = (struct front_point){run->best, run->stage, run->bound};
    run->best = (struct solution){0};
    *count = 1;
    return ANLCP_OK;
}
