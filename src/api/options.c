#include <stdlib.h>

#include "api/api.h"

const char *anlcp_version(void)
{
    return ANLCP_VERSION;
}

const anlcp_options *api_options(const anlcp_options *options)
{
    static const anlcp_options defaults = {0};
    return options ? options : &defaults;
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
