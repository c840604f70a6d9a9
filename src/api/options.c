#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "api/api.h"
#include "base/decimal.h"
#include "model/limits.h"

const char *anlcp_version(void)
{
    return ANLCP_VERSION;
}

const char *anlcp_code_name(anlcp_code code)
{
    static const char *const names[] = {"ANLCP_OK",        "ANLCP_BAD_INPUT", "ANLCP_IMPOSSIBLE",
                                        "ANLCP_NOT_FOUND", "ANLCP_REJECTED",  "ANLCP_NO_MEMORY",
                                        "ANLCP_SYSTEM"};
    return among((int)code, (int)(sizeof names / sizeof *names)) ? names[code] : NULL;
}

const anlcp_options *api_options(const anlcp_options *options)
{
    static const anlcp_options defaults = {0};
    return options ? options : &defaults;
}

anlcp_code api_source(struct read_source *source, const void *bytes, size_t size, const char *name,
                      anlcp_error *error)
{
    *source = (struct read_source){name ? name : "(memory)", bytes, size};
    if (size > LIMIT_FILE_BYTES) {
        return FAIL(error, ANLCP_BAD_INPUT, "%.400s: larger than the limit of %d MB", source->name,
                    (int)(LIMIT_FILE_BYTES >> 20));
    }
    return ANLCP_OK;
}

anlcp_options *anlcp_options_new(void)
{
    return calloc(1, sizeof(anlcp_options));
}

void anlcp_options_free(anlcp_options *options)
{
    if (options) {
        options_clear(options);
        free(options);
    }
}

static anlcp_code find(const char *name, enum option_id *id, anlcp_error *error)
{
    const struct option_spec *spec = option_find(name, FOR_ALL);
    if (spec && option_in_library(spec)) {
        *id = option_id(spec);
        return ANLCP_OK;
    }
    if (spec) {
        return FAIL(error, ANLCP_BAD_INPUT, "the option '%s' is only for the command", name);
    }
    spec = option_nearest(name, FOR_SOLVE);
    if (spec && option_in_library(spec)) {
        return FAIL(error, ANLCP_BAD_INPUT, "unknown option '%.80s'; did you mean '%s'?", name,
                    spec->name);
    }
    return FAIL(error, ANLCP_BAD_INPUT, "unknown option '%.80s'", name);
}

anlcp_code anlcp_options_set(anlcp_options *options, const char *name, const char *value,
                             anlcp_error *error)
{
    REQUIRE(options);
    REQUIRE(name);
    enum option_id id = OPTION_COUNT;
    anlcp_code code = find(name, &id, error);
    if (code == ANLCP_OK) {
        code = options_set(options, id, value, error);
    }
    return message_return(code, error);
}

static anlcp_code set_numeric(anlcp_options *options, const char *name, bool length,
                              const char *text, anlcp_error *error)
{
    enum option_id id = OPTION_COUNT;
    anlcp_code code = find(name, &id, error);
    if (code != ANLCP_OK) {
        return code;
    }
    if (length ? option_table[id].kind != KIND_LENGTH : !option_is_number(&option_table[id])) {
        return FAIL(error, ANLCP_BAD_INPUT, "the option '%s' is not a %s", name,
                    length ? "length" : "plain number");
    }
    code = options_set(options, id, text, error);
    options->values[id].numeric |= code == ANLCP_OK;
    return code;
}

static struct decimal number_text(double value)
{
    return isfinite(value) ? decimal_real(value) : (struct decimal){"not finite"};
}

anlcp_code anlcp_options_set_number(anlcp_options *options, const char *name, double value,
                                    anlcp_error *error)
{
    REQUIRE(options);
    REQUIRE(name);
    return message_return(set_numeric(options, name, false, number_text(value).text, error), error);
}

anlcp_code anlcp_options_set_length(anlcp_options *options, const char *name, anlcp_length value,
                                    anlcp_error *error)
{
    REQUIRE(options);
    REQUIRE(name);
    return message_return(set_numeric(options, name, true, decimal(value).text, error), error);
}

anlcp_code anlcp_options_add_stock(anlcp_options *options, anlcp_length length, int64_t available,
                                   double cost, anlcp_error *error)
{
    REQUIRE(options);
    char text[3 * sizeof(struct decimal)];
    snprintf(text, sizeof text, "%s:%s:%s", decimal(length).text,
             available == ANLCP_UNLIMITED ? "" : decimal((wide)available * ANLCP_UNIT).text,
             cost == ANLCP_COST_BY_LENGTH ? "" : number_text(cost).text);
    anlcp_code code = options_set(options, OPT_STOCK, text, error);
    if (code == ANLCP_OK) {
        options->stocks[options->stock_count - 1].numeric = true;
    }
    return code;
}

anlcp_code anlcp_options_set_stock_memory(anlcp_options *options, const void *bytes, size_t size,
                                          const char *name, anlcp_error *error)
{
    REQUIRE(options);
    REQUIRE(bytes);
    struct read_source source;
    anlcp_code code = api_source(&source, bytes, size, name && *name ? name : NULL, error);
    char *copy = code == ANLCP_OK ? calloc(size + 1, 1) : NULL;
    if (code == ANLCP_OK) {
        code = copy ? options_set(options, OPT_STOCK_FILE, source.name, error) : FAIL_MEMORY(error);
    }
    if (code == ANLCP_OK) {
        options->stock_bytes = memcpy(copy, bytes, size);
        options->stock_size = size;
    } else {
        free(copy);
    }
    return message_return(code, error);
}

anlcp_code anlcp_options_reset(anlcp_options *options, const char *name, anlcp_error *error)
{
    REQUIRE(options);
    REQUIRE(name);
    enum option_id id = OPTION_COUNT;
    anlcp_code code = find(name, &id, error);
    if (code == ANLCP_OK) {
        options_reset(options, id);
    }
    return message_return(code, error);
}

int anlcp_stop_if_set(void *flag)
{
    return flag && __atomic_load_n((int *)flag, __ATOMIC_RELAXED);
}

anlcp_code anlcp_options_on_stop(anlcp_options *options, anlcp_stop_callback *callback, void *user)
{
    if (!options) {
        return ANLCP_BAD_INPUT;
    }
    options->callbacks.stop = callback;
    options->callbacks.stop_user = user;
    return ANLCP_OK;
}

anlcp_code anlcp_options_on_progress(anlcp_options *options, anlcp_progress_callback *callback,
                                     void *user)
{
    if (!options) {
        return ANLCP_BAD_INPUT;
    }
    options->callbacks.progress = callback;
    options->callbacks.progress_user = user;
    return ANLCP_OK;
}

anlcp_code anlcp_options_on_log(anlcp_options *options, anlcp_log_callback *callback, void *user)
{
    if (!options) {
        return ANLCP_BAD_INPUT;
    }
    options->callbacks.log = callback;
    options->callbacks.log_user = user;
    return ANLCP_OK;
}

anlcp_code anlcp_options_on_plan(anlcp_options *options, anlcp_plan_callback *callback, void *user)
{
    if (!options) {
        return ANLCP_BAD_INPUT;
    }
    options->on_plan = callback;
    options->plan_user = user;
    return ANLCP_OK;
}

anlcp_code anlcp_options_on_doubt(anlcp_options *options, anlcp_doubt_callback *callback,
                                  void *user)
{
    if (!options) {
        return ANLCP_BAD_INPUT;
    }
    options->on_doubt = callback;
    options->doubt_user = user;
    return ANLCP_OK;
}
