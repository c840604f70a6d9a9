/* Verifying a plan of the user's. */
#include <stdlib.h>

#include "api/job.h"

/* A check does not search, so its bound is the one that arithmetic gives. That does not prove
 * the least purchase under --offcuts-first. */
static void state_bound(anlcp_plan *plan, const struct solver *solver)
{
    bool cheapest = !cost_below(solver->bound, plan->cost);
    bool proved = cheapest && !solver->problem->offcuts_first;
    plan->status = proved ? ANLCP_OPTIMAL : ANLCP_FEASIBLE;
    plan->lower_bound = cheapest ? plan->cost : solver->bound;
    plan->setups_proved = proved && plan->setups <= solver->least_setups;
}

static anlcp_code check_job(struct job *job, const anlcp_plan *plan, anlcp_plan **checked,
                            anlcp_findings **findings, anlcp_error *error)
{
    anlcp_findings *found = calloc(1, sizeof *found);
    anlcp_code code = found ? job_check(job, plan, found, error) : FAIL_MEMORY(error);
    if (code == ANLCP_OK && checked) {
        for (int k = 0; k < job->count; k++) {
            state_bound(&job->plans[k], &job->parts[k].solver);
        }
        code = job_deliver(job, job->plans, checked, error);
    }
    if (code == ANLCP_REJECTED && findings) {
        *findings = found;
    } else {
        anlcp_findings_free(found);
    }
    return code;
}

anlcp_code anlcp_check(const anlcp_order *order, const anlcp_plan *plan,
                       const anlcp_options *options, anlcp_plan **checked,
                       anlcp_findings **findings, anlcp_error *error)
{
    if (checked) {
        *checked = NULL;
    }
    if (findings) {
        *findings = NULL;
    }
    REQUIRE(order);
    REQUIRE(plan);
    struct job job;
    anlcp_code code = job_start(&job, FOR_CHECK, order, plan, options, error);
    if (code == ANLCP_OK) {
        code = check_job(&job, plan, checked, findings, error);
    }
    job_end(&job);
    return message_return(code, error);
}
