#include "app/serve/query.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"

static bool same(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

static const char *next_text(const char *text)
{
    return text + strlen(text) + 1;
}

/* The first value of that name, or NULL. */
static const char *value_of(const struct http_task *task, const char *wanted)
{
    const char *name = document_text(&task->query);
    for (const char *end = name + task->query.size; name < end; name = next_text(next_text(name))) {
        if (same(name, wanted)) {
            return next_text(name);
        }
    }
    return NULL;
}

static int option_named(const char *name)
{
    int option = anlcp_option_count() - 1;
    while (option >= 0 && !same(anlcp_option_name(option), name)) {
        option--;
    }
    return option;
}

bool query_offers(int option)
{
    return option >= 0 && !same(anlcp_option_type(option), "file");
}

static bool is_file_option(const char *name)
{
    int option = option_named(name);
    return option >= 0 ? !query_offers(option)
                       : same(name, "plan") || same(name, "output") || same(name, "stock-out");
}

static anlcp_code set_option(struct query *query, const char *command, const char *name,
                             const char *value, anlcp_error *error)
{
    int option = option_named(name);
    if (is_file_option(name)) {
        return FAIL(error, ANLCP_BAD_INPUT,
                    "%s: a request cannot name a file on the server; send a stock file or a plan "
                    "as a part of a multipart form",
                    name);
    }
    if (option < 0) {
        /* The library has the better message, with the nearest name. */
        anlcp_code code = anlcp_options_set(query->options, name, value, error);
        return code != ANLCP_OK ? code : FAIL(error, ANLCP_BAD_INPUT, "unknown option %s", name);
    }
    if (!anlcp_option_applies(option, command)) {
        return FAIL(error, ANLCP_BAD_INPUT, "--%s does not apply to %s", name, command);
    }
    bool bare = !*value && same(anlcp_option_type(option), "switch");
    return anlcp_options_set(query->options, name, bare ? NULL : value, error);
}

static anlcp_code set_options(struct query *query, const struct http_task *task, anlcp_error *error)
{
    anlcp_code code = ANLCP_OK;
    const char *name = document_text(&task->query);
    for (const char *end = name + task->query.size; name < end && code == ANLCP_OK;
         name = next_text(next_text(name))) {
        if (!same(name, "stock") && value_of(task, name) != next_text(name)) {
            code = FAIL(error, ANLCP_BAD_INPUT, "--%.80s is given twice", name);
        } else if (!same(name, "format") && !same(name, "name")) {
            code = set_option(query, task->command, name, next_text(name), error);
        }
    }
    return code;
}

static anlcp_code choose_format(struct query *query, const struct http_task *task,
                                anlcp_error *error)
{
    const char *name = value_of(task, "format") ? value_of(task, "format") : "text";
    unsigned subject = same(task->command, "read")                     ? OF_ORDER
                       : same(task->command, "front") && !query->picks ? OF_FRONT
                                                                       : OF_PLAN;
    struct document choices = {0};
    for (int i = 0; answer_format_at(i); i++) {
        const struct answer_format *format = answer_format_at(i);
        if (format->subjects & subject) {
            document_printf(&choices, "%s%s", choices.size ? ", " : "", format->name);
            query->format = same(format->name, name) ? format : query->format;
        }
    }
    anlcp_code code = ANLCP_OK;
    if (!query->format) {
        code = FAIL(error, ANLCP_BAD_INPUT, "--format: '%.80s' is not one of %s%s", name,
                    document_text(&choices),
                    subject == OF_FRONT ? "; with --pick there are those of a plan" : "");
    } else if (query->format->binary && task->streamed) {
        code = FAIL(error, ANLCP_BAD_INPUT, "a stream of events cannot carry --format %s", name);
    } else if (value_of(task, "label-sheet") && !same(query->format->name, "labels")) {
        code = FAIL(error, ANLCP_BAD_INPUT, "--label-sheet needs --format labels");
    }
    document_clear(&choices);
    return code;
}

/* The library has accepted the value as a number. */
static anlcp_code hold_to_limit(struct query *query, const struct http_task *task, const char *name,
                                double most, anlcp_error *error)
{
    const char *value = value_of(task, name);
    if (!value || strtod(value, NULL) <= most) {
        return ANLCP_OK;
    }
    query->over_limit = true;
    return FAIL(error, ANLCP_BAD_INPUT, "--%s %.40s is more than this server's limit of %g", name,
                value, most);
}

anlcp_code query_read(struct query *query, const struct http_task *task, const struct site *site,
                      anlcp_error *error)
{
    *query = (struct query){.options = anlcp_options_new(),
                            .order_name = value_of(task, "name"),
                            .picks = value_of(task, "pick") != NULL,
                            .timed = value_of(task, "time-limit") != NULL};
    anlcp_code code = query->options && task_is_whole(task) ? ANLCP_OK : FAIL_MEMORY(error);
    if (code == ANLCP_OK && anlcp_option_applies(option_named("threads"), task->command)) {
        code = anlcp_options_set_number(query->options, "threads", task->threads, error);
    }
    code = code == ANLCP_OK ? set_options(query, task, error) : code;
    code = code == ANLCP_OK ? choose_format(query, task, error) : code;
    code = code == ANLCP_OK ? hold_to_limit(query, task, "time-limit", site->seconds, error) : code;
    return code == ANLCP_OK ? hold_to_limit(query, task, "threads", site->threads, error) : code;
}
