#include "methods/verdict.h"

#include <math.h>

#include "diagnose/diagnose.h"

/* Sequencing, verifying and writing, for each length. */
static const double FINISH_SECONDS = 2e-5;

struct budget verdict_budget(const struct run *run)
{
    double used = run->watch ? clock_seconds() - run->watch->start : 0;
    double left = run->settings->time_limit - used;
    return budget_make(run->watch, ANLCP_UNLIMITED,
                       left - fmin(left / 2, FINISH_SECONDS * run->problem->m));
}

anlcp_code verdict_on(struct run *run, anlcp_code code)
{
    if (code == ANLCP_BAD_INPUT || (code != ANLCP_OK && !run_feasible(run))) {
        return code;
    }
    if (code != ANLCP_OK) {
        run_log(run, "keeping the best plan so far after a failure: %s", run->error.message);
    }
    return run_feasible(run) ? ANLCP_OK : diagnose_failure(run);
}
