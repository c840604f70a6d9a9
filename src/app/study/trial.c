#include "app/study/trial.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

#include "api/options/options.h"
#include "base/decimal.h"
#include "base/error.h"
#include "io/generate/cutgen.h"

static anlcp_code load(anlcp_order **order, const struct agenda *agenda, const struct trial *trial,
                       anlcp_error *error)
{
    const struct instance *instance = trial->instance;
    if (instance->path != NULL) {
        return anlcp_order_read_file(instance->path, trial->contender->options, order, error);
    }
    struct cutgen_class kind;
    struct cutgen generator;
    cutgen_class(instance->class_number, &kind);
    anlcp_code code = cutgen_start(&generator, &kind, agenda->instance_seed, error);
    if (code != ANLCP_OK) {
        return code;
    }
    *order = anlcp_order_new();
    if (*order == NULL) {
        return FAIL_MEMORY(error);
    }
    (*order)->unit = options_reading(trial->contender->options).unit;
    cutgen_skip(&generator, instance->number - 1);
    return cutgen_next(&generator, *order, error);
}

static anlcp_code solve(struct trial_result *result, const anlcp_order *order,
                        anlcp_options *options)
{
    anlcp_plan *plan = NULL;
    double start = clock_seconds();
    clock_t cpu_start = clock();
    anlcp_code code = anlcp_solve(order, options, &plan, &result->error);
    result->figures.seconds = clock_seconds() - start;
    result->figures.cpu_seconds = (double)(clock() - cpu_start) / CLOCKS_PER_SEC;
    if (code != ANLCP_OK) {
        return code;
    }
    int status = anlcp_plan_status(plan);
    result->figures.objects = (double)anlcp_plan_objects(plan);
    result->figures.setups = (double)anlcp_plan_setups(plan);
    result->figures.cost = anlcp_plan_cost(plan);
    result->figures.bound = anlcp_plan_lower_bound(plan);
    result->figures.optimal = status == ANLCP_OPTIMAL;
    snprintf(result->stage, sizeof result->stage, "%s", anlcp_plan_stage(plan));
    anlcp_plan_free(plan);
    return status == ANLCP_SHORT ? FAIL(&result->error, ANLCP_NOT_FOUND, "the stock ran out")
                                 : ANLCP_OK;
}

static bool has_changed(const char *path, const struct fingerprint *before, anlcp_error *error)
{
    struct fingerprint now;
    if (path == NULL ||
        (agenda_fingerprint(path, &now, NULL) == ANLCP_OK && strcmp(now.text, before->text) == 0)) {
        return false;
    }
    error_set(error, "%s: the file changed while the batch ran", path);
    return true;
}

void trial_run(struct trial_result *result, const struct agenda *agenda, const struct trial *trial)
{
    anlcp_options *options = trial->contender->options;
    anlcp_order *order = NULL;
    anlcp_code code =
        anlcp_options_set(options, "c2", decimal_real(trial->c2).text, &result->error);
    code = code == ANLCP_OK ? load(&order, agenda, trial, &result->error) : code;
    code = code == ANLCP_OK ? solve(result, order, options) : code;
    anlcp_order_free(order);
    bool changed = has_changed(trial->instance->path, &trial->instance->input, &result->error) ||
                   has_changed(agenda->stock_path, &agenda->stock_input, &result->error);
    result->end = changed ? TRIAL_INPUT_CHANGED : code == ANLCP_OK ? TRIAL_SOLVED : TRIAL_FAILED;
}

void trial_write(struct document *out, const struct trial_result *result, const struct trial *trial)
{
    const struct instance *instance = trial->instance;
    const anlcp_options *options = trial->contender->options;
    struct trial_record record = {.instance = instance->name,
                                  .method = trial->contender->method,
                                  .c1 = options_number(options, OPT_C1),
                                  .c2 = trial->c2,
                                  .state =
                                      result->end == TRIAL_SOLVED ? RECORD_SOLVED : RECORD_FAILED,
                                  .input = instance->path != NULL ? instance->input.text : NULL,
                                  .stage = result->stage,
                                  .error = result->error.message,
                                  .figures = result->figures};
    record_write(out, &record, trial->contender->conditions,
                 (int64_t)options_number(options, OPT_SEED));
}
