#include "app/study/conditions.h"

#include <string.h>

#include "api/options/options.h"
#include "base/error.h"
#include "io/generate/cutgen.h"
#include "io/write/escape.h"
#include "io/write/json_out.h"

static json_t *stock_value(const anlcp_options *options)
{
    struct document list = {0};
    for (int i = 0; i < options->stock_count; i++) {
        document_printf(&list, "%s%s", i > 0 ? " --stock " : "", options->stocks[i].text);
    }
    json_t *value = list.failed ? NULL : json_out_text(document_text(&list));
    document_clear(&list);
    return value;
}

/* A new string, JSON null for a default, or NULL when memory runs out. */
static json_t *value_of(const anlcp_options *options, enum option_id id, const char *stock_input)
{
    const struct option_spec *spec = &option_table[id];
    if (id == OPT_STOCK) {
        return options->stock_count > 0 ? stock_value(options) : json_null();
    }
    if (!options_given(options, id) || id == OPT_METHOD || id == OPT_C2) {
        return json_null();
    }
    bool numeric =
        spec->kind == KIND_WHOLE || spec->kind == KIND_REAL || spec->kind == KIND_PERCENT;
    struct decimal number = decimal_real(options_number(options, id));
    const char *text = numeric                     ? number.text
                       : spec->kind == KIND_SWITCH ? ""
                       : id == OPT_STOCK_FILE      ? stock_input
                                                   : options_text(options, id);
    const char *preset = id == OPT_THREADS ? "1" : spec->preset;
    return preset != NULL && strcmp(text, preset) == 0 ? json_null() : json_out_text(text);
}

json_t *conditions_of(const anlcp_options *options, const char *stock_input, int64_t instance_seed)
{
    json_t *conditions = json_object();
    bool failed = false;
    for (int id = 0; option_in_library(&option_table[id]); id++) {
        json_t *value = value_of(options, (enum option_id)id, stock_input);
        if (!json_is_null(value)) {
            failed |= json_object_set_new(conditions, option_table[id].name, value) != 0;
        }
    }
    if (instance_seed != CUTGEN_SEED) {
        json_t *seed = json_string(decimal_real((double)instance_seed).text);
        failed |= json_object_set_new(conditions, INSTANCE_SEED_OPTION, seed) != 0;
    }
    if (failed) {
        json_decref(conditions);
        return NULL;
    }
    return conditions;
}

static bool is_in_group(const char *name, enum option_group group)
{
    const struct option_spec *spec = option_find(name, FOR_SOLVE);
    return spec != NULL && spec->group == group;
}

/* An option of `some` that `others` lacks or gives another value, or NULL. */
static const char *first_change(json_t *some, json_t *others, bool search_too)
{
    for (void *it = json_object_iter(some); it != NULL; it = json_object_iter_next(some, it)) {
        const char *name = json_object_iter_key(it);
        if (!json_equal(json_object_iter_value(it), json_object_get(others, name)) &&
            (search_too || !is_in_group(name, GROUP_SEARCH))) {
            return name;
        }
    }
    return NULL;
}

static const char *value_in_words(const json_t *options, const char *name)
{
    const char *text = json_string_value(json_object_get(options, name));
    return text == NULL ? "at its default" : *text == '\0' ? "on" : text;
}

static anlcp_code compare(const json_t *known, json_t *options, bool same_method,
                          const char *source, anlcp_error *error)
{
    json_t *known_options = json_object_get(known, "options");
    const char *name = first_change(options, known_options, same_method);
    name = name != NULL ? name : first_change(known_options, options, same_method);
    if (name == NULL) {
        return ANLCP_OK;
    }
    return FAIL(error, ANLCP_BAD_INPUT,
                "%s has --%s %s, but %s has it %s; keep their results in separate folders", source,
                name, value_in_words(options, name),
                json_string_value(json_object_get(known, "source")),
                value_in_words(known_options, name));
}

anlcp_code conditions_admit(json_t *methods, const char *method, json_t *options,
                            const char *program, const char *source, anlcp_error *error)
{
    const json_t *known = json_object_get(methods, method);
    if (known != NULL) {
        const char *known_program = json_string_value(json_object_get(known, "program"));
        if (strcmp(program, known_program) != 0) {
            return FAIL(
                error, ANLCP_BAD_INPUT,
                "%s is of anlcp %s, but %s of anlcp %s; keep their results in separate folders",
                source, program, json_string_value(json_object_get(known, "source")),
                known_program);
        }
        return compare(known, options, true, source, error);
    }
    known = json_object_iter_value(json_object_iter(methods));
    anlcp_code code = known != NULL ? compare(known, options, false, source, error) : ANLCP_OK;
    if (code != ANLCP_OK) {
        return code;
    }
    json_t *entry = json_pack("{sO s{} ss so}", "options", options, "releases", "program", program,
                              "source", json_string_nocheck(source));
    return json_object_set_new(methods, method, entry) == 0 ? ANLCP_OK : FAIL_MEMORY(error);
}

bool conditions_differ(const json_t *methods, const char *method, const json_t *options,
                       const char *program)
{
    const json_t *known = json_object_get(methods, method);
    return known != NULL &&
           (!json_equal(options, json_object_get(known, "options")) ||
            strcmp(program, json_string_value(json_object_get(known, "program"))) != 0);
}

bool conditions_have_rules(json_t *options)
{
    for (void *it = json_object_iter(options); it != NULL;
         it = json_object_iter_next(options, it)) {
        const char *name = json_object_iter_key(it);
        if (is_in_group(name, GROUP_RULES) || is_in_group(name, GROUP_STOCK)) {
            return true;
        }
    }
    return false;
}

void conditions_write(struct document *out, json_t *options)
{
    for (void *it = json_object_iter(options); it != NULL;
         it = json_object_iter_next(options, it)) {
        const char *text = json_string_value(json_object_iter_value(it));
        document_puts(out, " --");
        escape_plain(out, json_object_iter_key(it));
        if (text != NULL && *text != '\0') {
            document_puts(out, " ");
            escape_plain(out, text);
        }
    }
}
