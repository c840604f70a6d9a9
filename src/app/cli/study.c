/* anlcp batch and anlcp report. */
#include "app/study/study.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "api/api.h"
#include "app/cli/target.h"
#include "base/error.h"

/* Lists the options that each run hands to the library, and returns their number. */
static int list_settings(const anlcp_options *options, struct study_setting *settings)
{
    int count = 0;
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        const struct option_spec *spec = &option_table[id];
        if (option_in_library(spec) && options->values[id].text) {
            settings[count++] = (struct study_setting){
                spec->name, spec->argument ? options_text(options, id) : NULL};
        }
    }
    for (int s = 0; s < options->stock_count; s++) {
        settings[count++] =
            (struct study_setting){option_table[OPT_STOCK].name, options->stocks[s].text};
    }
    return count;
}

/* Classes are drawn in memory, so most options for reading need an order file to act on. */
static anlcp_code check_reading(const struct invocation *call, anlcp_error *error)
{
    const anlcp_options *options = &call->options;
    for (enum option_id id = 0; call->operand_count == 0 && id < OPTION_COUNT; id++) {
        const struct option_spec *spec = &option_table[id];
        bool for_any_file =
            id == OPT_ENCODING || id == OPT_DELIMITER || id == OPT_HIDDEN_ROWS || id == OPT_TOTALS;
        bool has_use = id == OPT_UNIT || id == OPT_DECIMAL || spec->needs ||
                       (for_any_file && options_given(options, OPT_STOCK_FILE));
        if (spec->group == GROUP_READING && options_given(options, id) && !has_use) {
            return FAIL(error, ANLCP_BAD_INPUT, "--%s needs an order file", spec->name);
        }
    }
    return ANLCP_OK;
}

/* Refuses an option that suits none of the methods, whatever options of their own follow them. */
static anlcp_code check_methods(const anlcp_options *options, anlcp_error *error)
{
    struct document names = {0};
    bool in_name = true;
    for (const char *at = options_text(options, OPT_METHODS); *at; at++) {
        in_name = *at == ',' || (in_name && *at != ':');
        document_add(&names, at, in_name);
    }
    anlcp_code code = document_outcome(&names, error);
    code = code == ANLCP_OK ? options_suit_methods(options, document_text(&names), error) : code;
    document_clear(&names);
    return code;
}

anlcp_code command_batch(struct invocation *call, anlcp_error *error)
{
    const anlcp_options *options = &call->options;
    anlcp_code code = check_methods(options, error);
    code = code == ANLCP_OK ? check_reading(call, error) : code;
    if (code != ANLCP_OK) {
        return code;
    }
    struct study_setting *settings =
        calloc((size_t)OPTION_COUNT + (size_t)options->stock_count, sizeof *settings);
    if (!settings) {
        return FAIL_MEMORY(error);
    }
    struct batch_request request = {.classes = options_text(options, OPT_CLASSES),
                                    .count = (int64_t)options->values[OPT_BATCH_COUNT].number,
                                    .instance_seed =
                                        (int64_t)options->values[OPT_INSTANCE_SEED].number,
                                    .files = call->operands,
                                    .file_count = call->operand_count,
                                    .methods = options_text(options, OPT_METHODS),
                                    .c2 = options_text(options, OPT_C2_LIST),
                                    .settings = settings,
                                    .setting_count = list_settings(options, settings),
                                    .out = options_text(options, OPT_BATCH_OUT),
                                    .shard = options_text(options, OPT_SHARD),
                                    .jobs = (int64_t)options_number(options, OPT_JOBS),
                                    .retry = options_given(options, OPT_RETRY),
                                    .quiet = options_given(options, OPT_QUIET)};
    int64_t failures = 0;
    code = study_batch(&request, &failures, error);
    free(settings);
    if (code == ANLCP_OK && failures > 0) {
        return FAIL(error, ANLCP_NOT_FOUND, "%" PRId64 " %s failed; anlcp report gives the causes",
                    failures, failures == 1 ? "run has" : "runs have");
    }
    return code;
}

/* LaTeX is a report's alone; any other ending means what it does for a plan. */
static anlcp_code choose_format(struct report_request *request, anlcp_error *error)
{
    const char *ending = request->output ? strrchr(request->output, '.') : NULL;
    if (!request->format && ending && strcasecmp(ending, ".tex") == 0) {
        request->format = "latex";
    }
    if (request->format) {
        return ANLCP_OK;
    }
    const struct format *format = NULL;
    anlcp_code code = api_format(NULL, request->output, &format, error);
    request->format = code == ANLCP_OK ? format->name : NULL;
    return code;
}

anlcp_code command_report(struct invocation *call, anlcp_error *error)
{
    const anlcp_options *options = &call->options;
    const char *path = options_text(options, OPT_OUTPUT);
    struct report_request request = {.folders = call->operands,
                                     .folder_count = call->operand_count,
                                     .output = path,
                                     .format = options_text(options, OPT_REPORT_FORMAT),
                                     .compare = options_text(options, OPT_COMPARE),
                                     .best_bound = options_given(options, OPT_BEST_BOUND),
                                     .by_instance = options_given(options, OPT_BY_INSTANCE)};
    struct document report = {0};
    anlcp_code code = choose_format(&request, error);
    code = code == ANLCP_OK ? target_check(call, error) : code;
    if (code == ANLCP_OK) {
        code = study_report(&request, &report, error);
    }
    if (code == ANLCP_OK) {
        code = target_deliver(path, &report, error);
    }
    document_clear(&report);
    return code;
}
