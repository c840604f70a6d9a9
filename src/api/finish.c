#include "api/finish.h"

#include <math.h>
#include <stdlib.h>

#include "base/error.h"
#include "model/verify.h"
#include "sequence/sequence.h"

struct job {
    const struct solver *solver;
    const anlcp_order *order;
    const struct rules *rules;
    const char *method;
    int sharers; /* the plans that share the work for one sequence */
};

/* The solver's own score says whether pieces are lacking; the verifier then holds it to that. */
static anlcp_code verify_result(anlcp_plan *plan, const struct problem *problem,
                                const struct solution *solution, anlcp_error *error)
{
    struct score score;
    if (!score_solution(problem, solution, &score)) {
        return FAIL_MEMORY(error);
    }
    plan->status = score.uncut > 0 ? ANLCP_SHORT : ANLCP_FEASIBLE;
    anlcp_error cause;
    anlcp_code code = plan_verify(plan, NULL, &cause);
    if (code == ANLCP_REJECTED) {
        return FAIL(error, ANLCP_SYSTEM, "internal error: the plan of stage %s is wrong: %s",
                    plan->stage, cause.message);
    }
    return code == ANLCP_OK ? ANLCP_OK : FAIL_MEMORY(error);
}

static void state_bound(anlcp_plan *plan, const struct solver *solver, double bound)
{
    if (plan->status == ANLCP_SHORT) {
        plan->short_proved = solver->impossible;
    } else if (bound > plan->cost * (1 + 1e-9)) {
        solver_log(solver, "the bound is above the cost of a verified plan, and is dropped");
    } else if (cost_below(bound, plan->cost)) {
        plan->lower_bound = bound;
    } else {
        plan->status = ANLCP_OPTIMAL;
        plan->lower_bound = plan->cost;
    }
}

static anlcp_code finish_point(anlcp_plan *plan, const struct job *job,
                               const struct front_point *point, anlcp_error *error)
{
    const struct problem *problem = job->solver->problem;
    plan->method = job->method;
    plan->stage = point->stage;
    anlcp_code code =
        plan_from_solution(plan, job->order, job->rules, problem, &point->solution, error);
    int64_t work = sequence_work(&point->solution) / job->sharers;
    if (code == ANLCP_OK && !sequence_plan(plan, &point->solution, problem->m, work)) {
        code = FAIL_MEMORY(error);
    }
    if (code == ANLCP_OK) {
        code = verify_result(plan, problem, &point->solution, error);
    }
    if (code == ANLCP_OK) {
        code = plan_total(plan, error);
    }
    if (code == ANLCP_OK) {
        state_bound(plan, job->solver, point->bound);
        plan->material_bound = fmax(point->least_material, job->solver->least_material);
    } else {
        plan_clear(plan);
    }
    return code;
}

anlcp_code finish_plan(anlcp_plan *plan, const struct solver *solver, const anlcp_order *order,
                       const struct rules *rules, const char *method, anlcp_error *error)
{
    if (!solver->stage) {
        return FAIL(error, ANLCP_SYSTEM, "internal error: the method %s gave no plan", method);
    }
    struct job job = {solver, order, rules, method, 1};
    struct front_point best = {solver->best, solver->stage, solver->bound, solver->least_material};
    return finish_point(plan, &job, &best, error);
}

/* Each other plan cuts the range at the ratio where the two cost the same. */
static void state_range(anlcp_plan *plan, const anlcp_front *front)
{
    plan->ratio_from = 0;
    plan->ratio_to = HUGE_VAL;
    for (int k = 0; k < front->count; k++) {
        const anlcp_plan *other = front->plans[k];
        double more_setups = (double)(other->setups - plan->setups);
        double less_material = plan->material - other->material;
        if (more_setups > 0) {
            plan->ratio_from = fmax(plan->ratio_from, less_material / more_setups);
        } else if (more_setups < 0) {
            plan->ratio_to = fmin(plan->ratio_to, less_material / more_setups);
        }
    }
}

anlcp_code finish_front(anlcp_front *front, const struct solver *solver,
                        const struct front_point *points, int count, const anlcp_order *order,
                        const struct rules *rules, const char *method, anlcp_error *error)
{
    struct job job = {solver, order, rules, method,
                      isfinite(solver->settings->time_limit) ? count : 1};
    *front = (anlcp_front){calloc((size_t)count + 1, sizeof(anlcp_plan *)), 0};
    anlcp_code code = front->plans ? ANLCP_OK : FAIL_MEMORY(error);
    for (int k = 0; k < count && code == ANLCP_OK; k++) {
        anlcp_plan *plan = calloc(1, sizeof *plan);
        if (plan) {
            front->plans[front->count++] = plan;
            code = finish_point(plan, &job, &points[k], error);
        } else {
            code = FAIL_MEMORY(error);
        }
    }
    if (code != ANLCP_OK) {
        front_clear(front);
    }
    for (int k = 0; k < front->count; k++) {
        state_range(front->plans[k], front);
    }
    return code;
}

void front_clear(anlcp_front *front)
{
    for (int k = 0; k < front->count; k++) {
        plan_clear(front->plans[k]);
        free(front->plans[k]);
    }
    free(front->plans);
    *front = (anlcp_front){0};
}
