#include "api/job.h"

#include <stdlib.h>

#include "methods/paper.h"

/* A check does not search, so the options that found a plan may be passed on to it as they are. */
static anlcp_code check_options(const anlcp_options *options, unsigned command, anlcp_error *error)
{
    anlcp_code code = options_agree(options, error);
    if (code != ANLCP_OK || command == FOR_CHECK) {
        return code;
    }
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        if (options_given(options, id) && !(option_table[id].commands & command)) {
            return FAIL(error, ANLCP_BAD_INPUT, "--%s does not apply to %s", option_table[id].name,
                        command == FOR_FRONT ? "front" : "reduce");
        }
    }
    return options_suit_methods(options, options_text(options, OPT_METHOD), error);
}

/* The smoothed problem is not posed for every order, and its options would then be ignored. */
static anlcp_code check_smoothing(const struct problem *problem, const anlcp_options *options,
                                  anlcp_error *error)
{
    const char *obstacle = paper_obstacle(problem);
    for (enum option_id id = 0; obstacle && id < OPTION_COUNT; id++) {
        if (option_table[id].methods == METHODS_SMOOTH && options_given(options, id)) {
            return FAIL(error, ANLCP_BAD_INPUT,
                        "--%s would have no effect: the smoothed problem is not solved with %s",
                        option_table[id].name, obstacle);
        }
    }
    return ANLCP_OK;
}

static anlcp_code take_order(anlcp_order *view, const anlcp_order *order,
                             const anlcp_options *options, anlcp_error *error)
{
    enum unit unit = options_reading(options).unit;
    if (unit != UNIT_NONE && order->unit != UNIT_NONE && unit != order->unit) {
        return FAIL(error, ANLCP_BAD_INPUT, "--unit %s is not the unit that the order was read in",
                    options_text(options, OPT_UNIT));
    }
    *view = (anlcp_order){.source = order->source,
                          .unit = unit == UNIT_NONE ? order->unit : unit,
                          .rows = order->rows,
                          .row_count = order->row_count};
    if (options_given(options, OPT_STOCK) || options_given(options, OPT_STOCK_FILE)) {
        return options_add_stock(options, view, error);
    }
    anlcp_code code = ANLCP_OK;
    for (int s = 0; s < order->stock_count && code == ANLCP_OK; s++) {
        code = order_add_stock(view, order->stocks[s], error);
    }
    return code;
}

anlcp_code job_start(struct job *job, unsigned command, const anlcp_order *order,
                     const anlcp_options *options, anlcp_error *error)
{
    options = api_options(options);
    *job = (struct job){0};
    watch_start(&job->watch, &options->callbacks);
    job->watch.start -= options->seconds_spent;
    job->settings = options_settings(options);
    anlcp_code code = check_options(options, command, error);
    if (code == ANLCP_OK) {
        code = take_order(&job->order, order, options, error);
    }
    if (code == ANLCP_OK) {
        code = options_rules(options, job->order.unit, &job->rules, error);
    }
    if (code == ANLCP_OK) {
        code = problem_build(&job->problem, &job->order, &job->rules, error);
    }
    if (code == ANLCP_OK && command == FOR_SOLVE) {
        code = check_smoothing(&job->problem, options, error);
    }
    if (code == ANLCP_OK) {
        solver_start(&job->solver, &job->problem, &job->settings, &job->watch);
    }
    return code;
}

anlcp_code job_outcome(const struct job *job, anlcp_code code, anlcp_error *error)
{
    if (code == ANLCP_NO_MEMORY) {
        return FAIL_MEMORY(error);
    }
    return code == ANLCP_OK ? code : FAIL(error, code, "%s", job->solver.error.message);
}

void job_end(struct job *job)
{
    solver_free(&job->solver);
    problem_free(&job->problem);
    free(job->order.stocks);
}
