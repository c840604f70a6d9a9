#include "methods/verdict.h"

#include <math.h>

#include "methods/diagnose/diagnose.h"

/* Sequencing, verifying and writing, for each length. */
static const double FINISH_SECONDS = 2e-5;

struct budget verdict_budget(const struct solver *solver)
{
    double used = solver->watch ? clock_seconds() - solver->watch->start : 0;
    double left = solver->settings->time_limit - used;
    return budget_make(solver->watch, ANLCP_UNLIMITED,
                       left - fmin(left / 2, FINISH_SECONDS * solver->problem->m));
}

anlcp_code verdict_on(struct solver *solver, anlcp_code code)
{
    if (code == ANLCP_BAD_INPUT || (code != ANLCP_OK && !solver_feasible(solver))) {
        return code;
    }
    if (code != ANLCP_OK) {
        solver_log(solver, "keeping the best plan so far after a failure: %s",
                   solver->error.message);
    }
    return solver_feasible(solver) ? ANLCP_OK : diagnose_failure(solver);
}
