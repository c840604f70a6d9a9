/* The three searches. Each goes from a job through a method to a verified plan. */
#include <stdlib.h>

#include "api/finish.h"
#include "api/job.h"
#include "methods/methods.h"
#include "model/verify.h"

static anlcp_code hand_over(const struct job *job, const char *method, anlcp_plan **result,
                            anlcp_error *error)
{
    anlcp_plan *plan = calloc(1, sizeof *plan);
    anlcp_code code = plan
                          ? finish_plan(plan, &job->solver, &job->order, &job->rules, method, error)
                          : FAIL_MEMORY(error);
    if (code == ANLCP_OK) {
        *result = plan;
    } else {
        free(plan);
    }
    return code;
}

/* The name as the table of methods has it, which outlives the options. */
static const char *method_name(const struct job *job)
{
    return method_find(job->settings.method)->name;
}

anlcp_code anlcp_solve(const anlcp_order *order, const anlcp_options *options, anlcp_plan **plan,
                       anlcp_error *error)
{
    REQUIRE_RESULT(plan);
    REQUIRE(order);
    struct job job;
    anlcp_code code = job_start(&job, FOR_SOLVE, order, options, error);
    if (code == ANLCP_OK) {
        code = job_outcome(&job, methods_solve(&job.solver), error);
    }
    if (code == ANLCP_OK) {
        code = hand_over(&job, method_name(&job), plan, error);
    }
    job_end(&job);
    return message_return(code, error);
}

static anlcp_code search_front(struct job *job, anlcp_front *front, anlcp_error *error)
{
    struct front_point *points = NULL;
    int count = 0;
    anlcp_code code = job_outcome(job, methods_front(&job->solver, &points, &count), error);
    if (code != ANLCP_OK) {
        return code;
    }
    code = finish_front(front, &job->solver, points, count, &job->order, &job->rules,
                        method_name(job), error);
    for (int i = 0; i < count; i++) {
        solution_clear(&points[i].solution);
    }
    free(points);
    return code;
}

anlcp_code anlcp_solve_front(const anlcp_order *order, const anlcp_options *options,
                             anlcp_front **front, anlcp_error *error)
{
    REQUIRE_RESULT(front);
    REQUIRE(order);
    struct job job;
    anlcp_code code = job_start(&job, FOR_FRONT, order, options, error);
    if (code == ANLCP_OK) {
        *front = calloc(1, sizeof **front);
        code = *front ? search_front(&job, *front, error) : FAIL_MEMORY(error);
    }
    if (code != ANLCP_OK) {
        free(*front);
        *front = NULL;
    }
    job_end(&job);
    return message_return(code, error);
}

static anlcp_code search_from(struct job *job, const anlcp_plan *start, anlcp_error *error)
{
    anlcp_plan checked = {0};
    struct solution solution = {0};
    anlcp_code code = plan_check(&checked, start, &job->order, &job->rules, NULL, error);
    if (code == ANLCP_OK) {
        code = plan_to_solution(&checked, &job->problem, &solution, error);
    }
    plan_clear(&checked);
    if (code == ANLCP_OK) {
        code = job_outcome(job, methods_reduce(&job->solver, &solution), error);
    }
    solution_clear(&solution);
    return code;
}

anlcp_code anlcp_reduce(const anlcp_order *order, const anlcp_plan *start,
                        const anlcp_options *options, anlcp_plan **plan, anlcp_error *error)
{
    REQUIRE_RESULT(plan);
    REQUIRE(order);
    REQUIRE(start);
    struct job job;
    anlcp_code code = job_start(&job, FOR_REDUCE, order, options, error);
    if (code == ANLCP_OK) {
        code = search_from(&job, start, error);
    }
    if (code == ANLCP_OK) {
        code = hand_over(&job, "reduce", plan, error);
    }
    job_end(&job);
    return message_return(code, error);
}
