#include "api/job.h"

#include <stdlib.h>
#include <string.h>

#include "api/finish.h"
#include "api/stocking.h"
#include "methods/methods.h"
#include "methods/paper.h"
#include "model/plan_join.h"
#include "model/plan_split.h"
#include "model/verify.h"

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
                        command == FOR_SOLVE   ? "solve"
                        : command == FOR_FRONT ? "front"
                                               : "reduce");
        }
    }
    return options_suit_methods(options, options_text(options, OPT_METHOD), error);
}

/* The smoothed problem is not posed for every order, and its options would then be ignored. */
static anlcp_code check_smoothing(const struct problem *problem, const anlcp_options *options,
                                  anlcp_error *error)
{
    struct settings settings = options_settings(options);
    const char *obstacle = anlcp_obstacle(problem, &settings);
    for (enum option_id id = 0; obstacle && id < OPTION_COUNT; id++) {
        if (option_table[id].methods == METHODS_SMOOTH && options_given(options, id)) {
            return FAIL(error, ANLCP_BAD_INPUT,
                        "--%s would have no effect: the smoothed problem is not solved with %s",
                        option_table[id].name, obstacle);
        }
    }
    return ANLCP_OK;
}

static anlcp_code take_rules(struct job *job, const anlcp_plan *given, anlcp_error *error)
{
    job->rules =
        given && (given->rules_stored || api_totalled(given)) ? given->rules : rules_default();
    if (given && !api_totalled(given) &&
        !findings_add_all(&job->order.notices, &given->order.notices)) {
        return FAIL_MEMORY(error);
    }
    return options_over_rules(job->options, job->order.unit, &job->rules,
                              given ? given->order.source : NULL, &job->order.notices, error);
}

static anlcp_code pose(struct job_part *part, bool stocked)
{
    const anlcp_order *order = part->order;
    if (stocked && order->stock_count == 0 && order->row_count > 0) {
        return FAIL(&part->error, ANLCP_BAD_INPUT,
                    "%sthere is no stock for %s; add it to the stock file, or give --stock LENGTH",
                    order_place(order, order->rows[0].line).text,
                    material_words(order->rows[0].material).text);
    }
    anlcp_code code = problem_build(&part->problem, order, &part->job->rules, &part->error);
    if (code == ANLCP_OK) {
        solver_start(&part->solver, &part->problem, &part->settings, &part->watch);
        part->posed = true;
    }
    return code;
}

static anlcp_code first_failure(const struct job *job, anlcp_error *error)
{
    return FAIL(error, job->parts[0].code, "%s", job->parts[0].error.message);
}

static anlcp_code pose_parts(struct job *job, unsigned command, anlcp_error *error)
{
    job->parts = calloc((size_t)job->materials.count, sizeof *job->parts);
    job->plans = calloc((size_t)job->materials.count, sizeof *job->plans);
    if (!job->parts || !job->plans) {
        return FAIL_MEMORY(error);
    }
    int posed = 0;
    anlcp_code code = ANLCP_OK;
    while (job->count < job->materials.count && code == ANLCP_OK) {
        struct job_part *part = &job->parts[job->count];
        part->job = job;
        part->order = &job->materials.list[job->count].order;
        part->plan = &job->plans[job->count++];
        part->settings = job->settings;
        watch_start(&part->watch, NULL);
        part->watch.start = job->watch.start;
        part->code = pose(part, job->order.stock_count > 0);
        posed += part->posed;
        if (part->code == ANLCP_NO_MEMORY) {
            code = FAIL_MEMORY(error);
        } else if (part->posed && command == FOR_SOLVE) {
            code = check_smoothing(&part->problem, job->options, error);
        }
    }
    return code == ANLCP_OK && posed == 0 ? first_failure(job, error) : code;
}

anlcp_code job_start(struct job *job, unsigned command, const anlcp_order *order,
                     const anlcp_plan *given, const anlcp_options *options, anlcp_error *error)
{
    options = api_options(options);
    *job = (struct job){.options = options, .lock = PTHREAD_MUTEX_INITIALIZER};
    watch_start(&job->watch, &options->callbacks);
    job->watch.start -= options->seconds_spent;
    job->settings = options_settings(options);
    job->method = command == FOR_REDUCE ? "reduce" : method_find(job->settings.method)->name;
    anlcp_code code = check_options(options, command, error);
    if (code == ANLCP_OK && options_given(options, OPT_PICK) && command != FOR_FRONT && !given) {
        code = FAIL(error, ANLCP_BAD_INPUT, "--pick needs a front: anlcp front, or one in --plan");
    }
    code = code == ANLCP_OK ? order_with_stock(&job->order, order, options, error) : code;
    code = code == ANLCP_OK ? take_rules(job, given, error) : code;
    code = code == ANLCP_OK ? materials_split(&job->materials, &job->order, error) : code;
    return code == ANLCP_OK ? pose_parts(job, command, error) : code;
}

static anlcp_code check_parts(struct job *job, const anlcp_plan *listed, anlcp_findings *findings,
                              anlcp_error *error)
{
    for (int k = 0; k < job->count; k++) {
        struct job_part *part = &job->parts[k];
        if (!part->posed) {
            return FAIL(error, part->code, "%s", part->error.message);
        }
        anlcp_findings own = {0};
        anlcp_code code = plan_check(part->plan, &listed[k], part->order, &job->rules, &own, error);
        bool enough = findings_add_all(findings, &own);
        findings_clear(&own);
        if (!enough || (code != ANLCP_OK && code != ANLCP_REJECTED)) {
            return enough ? code : FAIL_MEMORY(error);
        }
    }
    return ANLCP_OK;
}

anlcp_code job_check(struct job *job, const anlcp_plan *given, anlcp_findings *findings,
                     anlcp_error *error)
{
    anlcp_findings unwanted = {0};
    findings = findings ? findings : &unwanted;
    anlcp_plan *listed = calloc((size_t)job->count, sizeof *listed);
    anlcp_code code =
        listed ? plan_split(listed, given, &job->materials, findings, error) : FAIL_MEMORY(error);
    code = code == ANLCP_OK ? check_parts(job, listed, findings, error) : code;
    code = code == ANLCP_OK ? findings_verdict(findings, findings->count, error) : code;
    for (int k = 0; listed && k < job->count; k++) {
        plan_clear(&listed[k]);
    }
    free(listed);
    findings_clear(&unwanted);
    return code;
}

/* Whether the part has no plan for a cause that lies in its own rows and stock. */
static bool failed_alone(const struct job_part *part)
{
    return !part->posed || part->code == ANLCP_IMPOSSIBLE || part->code == ANLCP_NOT_FOUND;
}

static bool needs_longer_stock(const struct job_part *part)
{
    const struct rules *rules = &part->job->rules;
    anlcp_length room = order_longest_stock(part->order) - 2 * rules->trim;
    for (int r = 0; r < part->order->row_count; r++) {
        if (part->order->rows[r].length > room && row_least(&part->order->rows[r], rules) > 0) {
            return true;
        }
    }
    return false;
}

static anlcp_code leave_uncut(struct job *job, struct job_part *part, anlcp_error *error)
{
    const struct order_row *first = part->order->rows;
    const char *cause = part->error.message;
    message_make_plain(part->error.message);
    if (!notice_add(&job->order.notices, "material-not-planned", job->order.source, first->line,
                    "there is no plan for %s: %s", material_words(first->material).text, cause)) {
        return FAIL_MEMORY(error);
    }
    bool proved = part->code == ANLCP_IMPOSSIBLE || needs_longer_stock(part);
    return plan_of_failure(part->plan, part->order, &job->rules, job->method, cause, proved, error);
}

anlcp_code job_settle(struct job *job, anlcp_error *error)
{
    int planned = 0;
    for (int k = 0; k < job->count; k++) {
        const struct job_part *part = &job->parts[k];
        if (part->code != ANLCP_OK && !failed_alone(part)) {
            return FAIL(error, part->code, "%s", part->error.message);
        }
        planned += part->code == ANLCP_OK;
    }
    if (planned == 0 && job->count > 1) {
        return FAIL(error, job->parts[0].code, "no material has a plan; for %s: %s",
                    material_words(material_name(job->materials.list)).text,
                    job->parts[0].error.message);
    }
    anlcp_code code = planned == 0 ? first_failure(job, error) : ANLCP_OK;
    for (int k = 0; k < job->count && code == ANLCP_OK; k++) {
        code = job->parts[k].code == ANLCP_OK ? code : leave_uncut(job, &job->parts[k], error);
    }
    return code;
}

static bool entitle(anlcp_plan *plan, const struct job *job)
{
    const char *title = options_text(job->options, OPT_TITLE);
    plan->title = title ? strdup(title) : NULL;
    if (plan->title) {
        message_make_plain(plan->title);
    }
    plan->label_sheet = (int)options_number(job->options, OPT_LABEL_SHEET);
    plan->seconds = clock_seconds() - job->watch.start;
    return plan->title || !title;
}

anlcp_code job_deliver(const struct job *job, anlcp_plan *plans, anlcp_plan **result,
                       anlcp_error *error)
{
    anlcp_plan *plan = calloc(1, sizeof *plan);
    anlcp_code code =
        plan ? plan_join(plan, &job->order, &job->materials, plans, error) : FAIL_MEMORY(error);
    bool enough = code != ANLCP_OK || entitle(plan, job);
    for (int k = 0; code == ANLCP_OK && enough && k < plan->part_count; k++) {
        enough = entitle(plan->parts[k].plan, job);
    }
    code = enough ? code : FAIL_MEMORY(error);
    if (code == ANLCP_OK) {
        *result = plan;
    } else if (plan) {
        plan_clear(plan);
        free(plan);
    }
    return code;
}

void job_end(struct job *job)
{
    for (int k = 0; k < job->count; k++) {
        struct job_part *part = &job->parts[k];
        solver_free(&part->solver);
        problem_free(&part->problem);
        solution_clear(&part->start);
        solution_clear(&part->incumbent);
        front_clear(&part->front);
        plan_clear(part->plan);
    }
    free(job->parts);
    free(job->plans);
    materials_free(&job->materials);
    order_clear(&job->order);
    findings_clear(&job->log);
    pthread_mutex_destroy(&job->lock);
}
