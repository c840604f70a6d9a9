/* Verifying a plan of the user's. */
#include <stdlib.h>

#include "api/job.h"
#include "model/verify.h"

/* A check does not search, so its bound is the one that arithmetic gives. */
static void state_bound(anlcp_plan *plan, double bound)
{
    bool proved = !cost_below(bound, plan->cost);
    plan->status = proved ? ANLCP_OPTIMAL : ANLCP_FEASIBLE;
    plan->lower_bound = proved ? plan->cost : bound;
}

static anlcp_code check_job(const struct job *job, const anlcp_plan *plan, anlcp_plan **checked,
                            anlcp_findings **findings, anlcp_error *error)
{
    anlcp_plan *copy = calloc(1, sizeof *copy);
    anlcp_findings *found = calloc(1, sizeof *found);
    anlcp_code code = copy && found ? plan_check(copy, plan, &job->order, &job->rules, found, error)
                                    : FAIL_MEMORY(error);
    if (code == ANLCP_OK && checked) {
        state_bound(copy, job->solver.bound);
        *checked = copy;
    } else {
        anlcp_plan_free(copy);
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
    anlcp_code code = job_start(&job, FOR_CHECK, order, options, error);
    if (code == ANLCP_OK) {
        code = check_job(&job, plan, checked, findings, error);
    }
    job_end(&job);
    return message_return(code, error);
}

int anlcp_findings_count(const anlcp_findings *findings)
{
    return findings ? findings->count : -1;
}

const char *anlcp_findings_message(const anlcp_findings *findings, int index)
{
    return index >= 0 && index < anlcp_findings_count(findings) ? findings->items[index].message
                                                                : NULL;
}

void anlcp_findings_free(anlcp_findings *findings)
{
    if (findings) {
        findings_clear(findings);
        free(findings);
    }
}
