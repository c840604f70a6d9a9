#include "app/study/trial.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

#include "api/job.h"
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

static void keep_notices(struct trial_result *result, const anlcp_order *order)
{
    result->notices_size = 0;
    result->notices_left_off = 0;
    for (int i = 0; i < order->notices.count; i++) {
        const char *message = order->notices.items[i].message;
        size_t size = strlen(message) + 1;
        if (size > sizeof result->notices - result->notices_size) {
            result->notices_left_off++;
        } else {
            memcpy(result->notices + result->notices_size, message, size);
            result->notices_size += size;
        }
    }
}

/* Whether the order, the stock and the rules are sound, whatever the search. This also finds the
 * notices that a plan would have had. */
static bool is_sound(struct trial_result *result, const anlcp_order *order, anlcp_options *options)
{
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        if (option_table[id].group == GROUP_SEARCH) {
            options_reset(options, id);
        }
    }
    struct job job;
    anlcp_error unwanted;
    bool sound = job_start(&job, FOR_SOLVE, order, NULL, options, &unwanted) == ANLCP_OK;
    keep_notices(result, job.order.notices.count > 0 ? &job.order : order);
    job_end(&job);
    return sound;
}

static enum record_state solve(struct trial_result *result, const anlcp_order *order,
                               anlcp_options *options)
{
    anlcp_plan *plan = NULL;
    double start = clock_seconds();
    clock_t cpu_start = clock();
    anlcp_code code = anlcp_solve(order, options, &plan, &result->error);
    result->figures.seconds = clock_seconds() - start;
    result->figures.cpu_seconds = (double)(clock() - cpu_start) / CLOCKS_PER_SEC;
    if (code != ANLCP_OK) {
        bool sound = is_sound(result, order, options);
        return sound && code == ANLCP_BAD_INPUT ? RECORD_REFUSED : RECORD_FAILED;
    }
    result->figures.objects = (double)anlcp_plan_objects(plan);
    result->figures.setups = (double)anlcp_plan_setups(plan);
    result->figures.cost = anlcp_plan_cost(plan);
    result->figures.bound = anlcp_plan_lower_bound(plan);
    result->figures.optimal = anlcp_plan_status(plan) == ANLCP_OPTIMAL;
    snprintf(result->stage, sizeof result->stage, "%s", anlcp_plan_stage(plan));
    keep_notices(result, anlcp_plan_order(plan));
    code = anlcp_plan_require_whole(plan, &result->error);
    anlcp_plan_free(plan);
    return code == ANLCP_OK ? RECORD_SOLVED : RECORD_FAILED;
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
    enum record_state state = code == ANLCP_OK ? solve(result, order, options) : RECORD_FAILED;
    anlcp_order_free(order);
    result->input_changed =
        has_changed(trial->instance->path, &trial->instance->input, &result->error) ||
        has_changed(agenda->stock_path, &agenda->stock_input, &result->error);
    result->state = state;
}

void trial_write(struct document *out, const struct trial_result *result, const struct trial *trial)
{
    const struct instance *instance = trial->instance;
    const anlcp_options *options = trial->contender->options;
    struct trial_record record = {.instance = instance->name,
                                  .method = trial->contender->method,
                                  .c1 = options_number(options, OPT_C1),
                                  .c2 = trial->c2,
                                  .state = result->state,
                                  .input = instance->path != NULL ? instance->input.text : NULL,
                                  .stage = result->stage,
                                  .error = result->error.message,
                                  .figures = result->figures};
    record_write(out, &record, trial->contender->conditions,
                 (int64_t)options_number(options, OPT_SEED));
}
