#include "api/finish.h"

#include <math.h>
#include <stdlib.h>

#include "base/error.h"
#include "model/verify.h"
#include "sequence/sequence.h"

struct finishing {
    const struct solver *solver;
    const anlcp_order *order;
    const struct rules *rules;
    const char *method;
    int plans; /* that are finished in this call */
};

/* The solver's own score says whether pieces are lacking; the verifier then holds it to that. */
static anlcp_code verify_result(anlcp_plan *plan, const struct score *score, anlcp_error *error)
{
    plan->status = score->uncut > 0 ? ANLCP_SHORT : ANLCP_FEASIBLE;
    anlcp_error cause;
    anlcp_code code = plan_verify(plan, NULL, &cause);
    if (code == ANLCP_REJECTED) {
        return FAIL(error, ANLCP_SYSTEM, "internal error: the plan of stage %s is wrong: %s",
                    plan->stage, cause.message);
    }
    return code == ANLCP_OK ? ANLCP_OK : FAIL_MEMORY(error);
}

static void state_bound(anlcp_plan *plan, const struct solver *solver, const struct score *score,
                        double bound)
{
    if (plan->status == ANLCP_SHORT) {
        plan->short_proved = solver->impossible;
    } else if (bound > plan->cost * (1 + 1e-9)) {
        solver_log(solver, "the bound is above the cost of a verified plan, and is dropped");
    } else if (cost_below(bound, plan->cost)) {
        plan->lower_bound = bound;
    } else {
        bool least = !cost_below(solver->least_bought, score->bought);
        plan->status = least ? ANLCP_OPTIMAL : ANLCP_FEASIBLE;
        plan->setups_proved = least && solver_setups_proved(solver, score);
        plan->lower_bound = plan->cost;
    }
}

static anlcp_code finish_point(anlcp_plan *plan, const struct finishing *job,
                               const struct front_point *point, anlcp_error *error)
{
    const struct problem *problem = job->solver->problem;
    struct score score;
    if (!score_solution(problem, &point->solution, &score)) {
        return FAIL_MEMORY(error);
    }
    plan->method = job->method;
    plan->stage = point->stage;
    anlcp_code code =
        plan_from_solution(plan, job->order, job->rules, problem, &point->solution, error);
    const struct settings *settings = job->solver->settings;
    int sharers = isfinite(settings->time_limit) ? job->plans : 1;
    int64_t work =
        min64(sequence_work(&point->solution) / sharers, settings->sequence_work / job->plans);
    if (code == ANLCP_OK && !sequence_plan(plan, &point->solution, problem->m, work)) {
        code = FAIL_MEMORY(error);
    }
    if (code == ANLCP_OK) {
        code = verify_result(plan, &score, error);
    }
    if (code == ANLCP_OK) {
        code = plan_total(plan, error);
    }
    if (code == ANLCP_OK) {
        state_bound(plan, job->solver, &score, point->bound);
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
    struct finishing job = {solver, order, rules, method, 1};
    struct front_point best = {solver->best, solver->stage, solver->bound, solver->least_material};
    return finish_point(plan, &job, &best, error);
}

anlcp_code finish_front(anlcp_front *front, const struct solver *solver,
                        const struct front_point *points, int count, const anlcp_order *order,
                        const struct rules *rules, const char *method, anlcp_error *error)
{
    struct finishing job = {solver, order, rules, method, count};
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
