/* The searches. Each goes from a job through a method, material by material, to a verified plan. */
#include <stdlib.h>
#include <string.h>

#include "api/finish.h"
#include "api/front_join.h"
#include "api/monitor.h"
#include "api/schedule.h"
#include "methods/methods.h"

/* Passes on a method's code, with the solver's message. */
static anlcp_code outcome(struct job_part *part, anlcp_code code)
{
    if (code == ANLCP_NO_MEMORY) {
        return FAIL_MEMORY(&part->error);
    }
    return code == ANLCP_OK ? code : FAIL(&part->error, code, "%s", part->solver.error.message);
}

/* The plan of an earlier round stays if this one fails. */
static anlcp_code keep_plan(struct job_part *part, anlcp_code code)
{
    const struct job *job = part->job;
    anlcp_plan plan = {0};
    code = outcome(part, code);
    if (code == ANLCP_OK) {
        code =
            finish_plan(&plan, &part->solver, part->order, &job->rules, job->method, &part->error);
    }
    if (code == ANLCP_OK) {
        plan_clear(part->plan);
        *part->plan = plan;
        part->plan->before = part->before;
    }
    return code;
}

static anlcp_code solve_part(struct job_part *part)
{
    anlcp_code code =
        part->job->has_start ? solver_offer(&part->solver, &part->start, "given") : ANLCP_OK;
    return keep_plan(part, code == ANLCP_OK ? methods_solve(&part->solver) : code);
}

static anlcp_code reduce_part(struct job_part *part)
{
    return keep_plan(part, methods_reduce(&part->solver, &part->start));
}

static anlcp_code front_of_part(struct job_part *part)
{
    const struct job *job = part->job;
    struct front_point *points = NULL;
    int count = 0;
    anlcp_code code = outcome(part, methods_front(&part->solver, &points, &count));
    if (code != ANLCP_OK) {
        return code;
    }
    code = finish_front(&part->front, &part->solver, points, count, part->order, &job->rules,
                        job->method, &part->error);
    for (int i = 0; i < count; i++) {
        solution_clear(&points[i].solution);
    }
    free(points);
    return code;
}

static bool is_default_method(const struct job *job)
{
    return strcmp(job->settings.method, "auto") == 0;
}

/* A job has no cost to report until each of its materials has one, so those that must wait for a
 * thread get a first plan at once. A solver of its own finds it, and the search is not changed. */
static void preview(struct job *job)
{
    bool watched = job->watch.callbacks.progress || job->options->on_plan;
    if (!watched || job->count <= job->settings.threads || !is_default_method(job)) {
        return;
    }
    struct settings hasty = job->settings;
    hasty.time_limit = 0;
    hasty.threads = 1;
    for (int k = 0; k < job->count && job->parts[k].posed && !job->watch.stopped; k++) {
        struct job_part *part = &job->parts[k];
        struct solver solver;
        monitor_attach(part);
        part->watch.callbacks.log = NULL;
        solver_start(&solver, &part->problem, &hasty, &part->watch);
        (void)(job->has_start ? solver_offer(&solver, &part->start, "given")
                              : methods_solve(&solver));
        solver_free(&solver);
    }
}

static anlcp_code search(struct job *job, part_search *step, anlcp_error *error)
{
    preview(job);
    bool resumable = step != front_of_part && is_default_method(job);
    anlcp_code code = schedule_parts(job, step, resumable, error);
    return code == ANLCP_OK ? job_settle(job, error) : code;
}

static struct plan_before totals_of(const anlcp_plan *plan)
{
    return (struct plan_before){.known = true,
                                .objects = plan->objects,
                                .setups = plan->setups,
                                .surplus = plan->surplus,
                                .material = plan->material,
                                .cost = plan->cost,
                                .stock_length = plan->stock_length,
                                .waste = plan->waste};
}

static anlcp_code take_start(struct job *job, const anlcp_plan *start, anlcp_error *error)
{
    if (!is_default_method(job)) {
        return FAIL(error, ANLCP_BAD_INPUT, "--method %s cannot start from a plan; auto can",
                    job->method);
    }
    anlcp_code code = job_check(job, start, NULL, error);
    for (int k = 0; k < job->count && code == ANLCP_OK; k++) {
        struct job_part *part = &job->parts[k];
        part->before = totals_of(part->plan);
        code = plan_to_solution(part->plan, &part->problem, &part->start, error);
        plan_clear(part->plan);
    }
    job->has_start = true;
    return code;
}

/* `start` may be NULL. */
static anlcp_code make_plan(unsigned command, const anlcp_order *order, const anlcp_plan *start,
                            const anlcp_options *options, anlcp_plan **plan, anlcp_error *error)
{
    struct job job;
    anlcp_code code = job_start(&job, command, order, start, options, error);
    code = code == ANLCP_OK && start ? take_start(&job, start, error) : code;
    if (code == ANLCP_OK) {
        code = search(&job, command == FOR_REDUCE ? reduce_part : solve_part, error);
    }
    code = code == ANLCP_OK ? job_deliver(&job, job.plans, plan, error) : code;
    job_end(&job);
    return message_return(code, error);
}

anlcp_code anlcp_solve(const anlcp_order *order, const anlcp_options *options, anlcp_plan **plan,
                       anlcp_error *error)
{
    REQUIRE_RESULT(plan);
    REQUIRE(order);
    return make_plan(FOR_SOLVE, order, NULL, options, plan, error);
}

anlcp_code anlcp_solve_from(const anlcp_order *order, const anlcp_plan *start,
                            const anlcp_options *options, anlcp_plan **plan, anlcp_error *error)
{
    REQUIRE_RESULT(plan);
    REQUIRE(order);
    REQUIRE(start);
    return make_plan(FOR_SOLVE, order, start, options, plan, error);
}

anlcp_code anlcp_reduce(const anlcp_order *order, const anlcp_plan *start,
                        const anlcp_options *options, anlcp_plan **plan, anlcp_error *error)
{
    REQUIRE_RESULT(plan);
    REQUIRE(order);
    REQUIRE(start);
    return make_plan(FOR_REDUCE, order, start, options, plan, error);
}

anlcp_code anlcp_solve_front(const anlcp_order *order, const anlcp_options *options,
                             anlcp_front **front, anlcp_error *error)
{
    REQUIRE_RESULT(front);
    REQUIRE(order);
    struct job job;
    anlcp_code code = job_start(&job, FOR_FRONT, order, NULL, options, error);
    code = code == ANLCP_OK ? search(&job, front_of_part, error) : code;
    if (code == ANLCP_OK) {
        *front = calloc(1, sizeof **front);
        code = *front ? front_join(*front, &job, error) : FAIL_MEMORY(error);
    }
    if (code != ANLCP_OK) {
        anlcp_front_free(*front);
        *front = NULL;
    }
    job_end(&job);
    return message_return(code, error);
}
