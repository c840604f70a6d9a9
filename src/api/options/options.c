#include "api/options/options.h"

#include <stdlib.h>
#include <string.h>

#include "api/options/parse.h"
#include "base/error.h"
#include "methods/methods.h"
#include "methods/stages.h"

static void free_stock(struct option_stock *stock)
{
    free(stock->text);
    free(stock->length);
}

static anlcp_code add_stock(anlcp_options *options, const char *text, anlcp_error *error)
{
    if (!RESERVE(options->stocks, options->stock_room, options->stock_count + 1)) {
        return FAIL_MEMORY(error);
    }
    struct option_stock stock = {0};
    anlcp_code code = parse_stock(text, &stock, error);
    if (code == ANLCP_OK) {
        options->stocks[options->stock_count++] = stock;
    } else {
        free_stock(&stock);
    }
    return code;
}

anlcp_code options_set(anlcp_options *options, enum option_id id, const char *text,
                       anlcp_error *error)
{
    const struct option_spec *spec = &option_table[id];
    if (spec->kind == KIND_STOCK) {
        return add_stock(options, text, error);
    }
    if (spec->kind == KIND_SWITCH) {
        text = text ? text : "yes";
        if (strcmp(text, "no") == 0) {
            options_reset(options, id);
            return ANLCP_OK;
        }
    }
    struct option_value value = {0};
    anlcp_code code = parse_value(spec, text, &value.number, error);
    if (code != ANLCP_OK) {
        return code;
    }
    value.text = strdup(text);
    if (!value.text) {
        return FAIL_MEMORY(error);
    }
    options_reset(options, id);
    options->values[id] = value;
    return ANLCP_OK;
}

void options_reset(anlcp_options *options, enum option_id id)
{
    free(options->values[id].text);
    options->values[id] = (struct option_value){0};
    if (id == OPT_STOCK_FILE) {
        free(options->stock_bytes);
        options->stock_bytes = NULL;
    }
    while (id == OPT_STOCK && options->stock_count > 0) {
        free_stock(&options->stocks[--options->stock_count]);
    }
}

void options_clear(anlcp_options *options)
{
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        options_reset(options, id);
    }
    free(options->stocks);
    *options = (anlcp_options){0};
}

bool options_given(const anlcp_options *options, enum option_id id)
{
    return id == OPT_STOCK ? options->stock_count > 0 : options->values[id].text != NULL;
}

const char *options_text(const anlcp_options *options, enum option_id id)
{
    return options->values[id].text ? options->values[id].text : option_table[id].preset;
}

double options_number(const anlcp_options *options, enum option_id id)
{
    double number = options->values[id].number;
    if (!options_given(options, id) && option_table[id].preset) {
        parse_value(&option_table[id], option_table[id].preset, &number, NULL);
    }
    return number;
}

static bool given_beside(const anlcp_options *options, const struct option_spec *spec,
                         const char *name)
{
    return options_given(options, option_id(option_find(name, spec->commands)));
}

anlcp_code options_agree(const anlcp_options *options, anlcp_error *error)
{
    unsigned stages = 0;
    anlcp_code code = stages_without(options_text(options, OPT_SKIP), &stages, error);
    if (code != ANLCP_OK) {
        return code;
    }
    if (options_given(options, OPT_ROUND) && options_given(options, OPT_PRICING) &&
        (enum pricing_mode)options_number(options, OPT_PRICING) == PRICING_SETUPS) {
        return FAIL(error, ANLCP_BAD_INPUT,
                    "--round does not apply to --pricing setups, which rounds one run at a time");
    }
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        const struct option_spec *spec = &option_table[id];
        if (!options_given(options, id)) {
            continue;
        }
        if (spec->excludes && given_beside(options, spec, spec->excludes)) {
            return FAIL(error, ANLCP_BAD_INPUT, "--%s and --%s contradict each other; give one",
                        spec->name, spec->excludes);
        }
        if (spec->methods == METHODS_SMOOTH && !(stages & STAGE_ANLCP)) {
            return FAIL(error, ANLCP_BAD_INPUT,
                        "--%s and --skip anlcp contradict each other; give one", spec->name);
        }
        if (spec->needs && !given_beside(options, spec, spec->needs)) {
            return FAIL(error, ANLCP_BAD_INPUT, "--%s needs --%s", spec->name, spec->needs);
        }
    }
    return ANLCP_OK;
}

static bool suits(const struct option_spec *spec, const struct method *method)
{
    return spec->methods == METHODS_ANY || (spec->methods == METHODS_SMOOTH && method->smooth) ||
           (spec->methods == METHODS_AUTO && strcmp(method->name, "auto") == 0);
}

bool option_suits_method(const char *name, const char *method)
{
    const struct option_spec *spec = option_find(name, FOR_ALL);
    return spec && method_find(method) && suits(spec, method_find(method));
}

static bool listed(const char *list, const char *name)
{
    for (; *list; list += *list == ',') {
        size_t size = strcspn(list, ",");
        if (size == strlen(name) && memcmp(list, name, size) == 0) {
            return true;
        }
        list += size;
    }
    return false;
}

anlcp_code options_suit_methods(const anlcp_options *options, const char *methods,
                                anlcp_error *error)
{
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        const struct option_spec *spec = &option_table[id];
        bool fine = spec->methods == METHODS_ANY || !options_given(options, id);
        for (int i = 0; !fine && method_at(i); i++) {
            fine = listed(methods, method_at(i)->name) && suits(spec, method_at(i));
        }
        if (!fine) {
            return FAIL(error, ANLCP_BAD_INPUT, "--%s does not apply to --method %.80s", spec->name,
                        methods);
        }
    }
    return ANLCP_OK;
}
