#include "app/study/agenda.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "api/options/options.h"
#include "app/study/archive.h"
#include "app/study/conditions.h"
#include "base/error.h"
#include "base/random.h"
#include "io/generate/cutgen.h"
#include "io/write/escape.h"
#include "io/write/json_out.h"

enum { DEFAULT_COUNT = 100, MOST_SHARDS = 1000000 };

anlcp_code agenda_fingerprint(const char *path, struct fingerprint *fingerprint, anlcp_error *error)
{
    struct stat status;
    if (strcmp(path, "-") == 0 || (stat(path, &status) == 0 && !S_ISREG(status.st_mode))) {
        return FAIL(error, ANLCP_BAD_INPUT, "%s: a batch reads only regular files", path);
    }
    struct read_source source;
    anlcp_code code = read_load(&source, path, error);
    if (code != ANLCP_OK) {
        return code;
    }
    uint64_t hash = source.size;
    for (size_t i = 0; i < source.size; i++) {
        hash = random_mix(hash + (unsigned char)source.bytes[i]);
    }
    snprintf(fingerprint->text, sizeof fingerprint->text, "%016" PRIx64, hash);
    read_unload(&source);
    return ANLCP_OK;
}

/* NULL when memory runs out. */
static char *keep(struct agenda *agenda, const char *text)
{
    char *copy = ARENA_NEW(&agenda->memory, char, strlen(text) + 1);
    return copy == NULL ? NULL : memcpy(copy, text, strlen(text) + 1);
}

/* Reads a number from 1 to `most`, and moves past it. */
static bool take_number(const char **text, int64_t most, int64_t *number)
{
    char *end = NULL;
    if (**text < '0' || **text > '9') {
        return false;
    }
    *number = strtoll(*text, &end, 10);
    *text = end;
    return *number >= 1 && *number <= most;
}

static bool take_sign(const char **text, char sign)
{
    bool found = **text == sign;
    *text += found;
    return found;
}

static anlcp_code read_shard(struct agenda *agenda, const char *shard, anlcp_error *error)
{
    const char *rest = shard;
    if (!take_number(&rest, MOST_SHARDS, &agenda->shard) || !take_sign(&rest, '/') ||
        !take_number(&rest, MOST_SHARDS, &agenda->shard_count) || *rest != '\0' ||
        agenda->shard > agenda->shard_count) {
        return FAIL(error, ANLCP_BAD_INPUT, "--shard: '%s' is not I/N with 1 <= I <= N <= %d",
                    shard, MOST_SHARDS);
    }
    return ANLCP_OK;
}

/* Sets a bit for each class. */
static anlcp_code read_classes(const char *list, unsigned *classes, anlcp_error *error)
{
    const char *rest = list;
    bool good = true;
    do {
        int64_t first = 0;
        good = take_number(&rest, CUTGEN_CLASSES, &first);
        int64_t last = first;
        if (good && take_sign(&rest, '-')) {
            good = take_number(&rest, CUTGEN_CLASSES, &last) && last >= first;
        }
        for (int64_t number = first; good && number <= last; number++) {
            *classes |= 1U << number;
        }
    } while (good && take_sign(&rest, ','));
    if (!good || *rest != '\0') {
        return FAIL(error, ANLCP_BAD_INPUT,
                    "--classes: '%s' is not a list of classes from 1 to %d, such as 1-6,13", list,
                    CUTGEN_CLASSES);
    }
    return ANLCP_OK;
}

/* The name of the file's folder and its own, so that it is the same from any working directory. */
static const char *file_name(struct agenda *agenda, const char *path)
{
    const char *slash = strrchr(path, '/');
    const char *own = slash == NULL ? path : slash + 1;
    struct document name = {0};
    document_printf(&name, "%.*s.", (int)(own - path), path);
    char whole[PATH_MAX];
    bool found = realpath(document_text(&name), whole) != NULL;
    document_rewind(&name);
    escape_plain(&name, found ? strrchr(whole, '/') + 1 : "");
    document_puts(&name, "/");
    escape_plain(&name, own);
    const char *kept = name.failed ? NULL : keep(agenda, document_text(&name));
    document_clear(&name);
    return kept;
}

static anlcp_code add_files(struct agenda *agenda, const struct batch_request *request,
                            anlcp_error *error)
{
    json_t *seen = json_object();
    anlcp_code code = ANLCP_OK;
    for (int i = 0; i < request->file_count && code == ANLCP_OK; i++) {
        const char *path = request->files[i];
        struct instance *instance = &agenda->instances[agenda->instance_count++];
        *instance = (struct instance){.name = file_name(agenda, path), .path = path};
        if (instance->name != NULL && json_object_get(seen, instance->name) != NULL) {
            code = FAIL(error, ANLCP_BAD_INPUT, "%s: the batch has a file %s already", path,
                        instance->name);
        } else if (json_object_set_new(seen, instance->name, json_true()) != 0) {
            code = FAIL_MEMORY(error);
        } else {
            code = agenda_fingerprint(path, &instance->input, error);
        }
    }
    json_decref(seen);
    return code;
}

static anlcp_code add_instances(struct agenda *agenda, const struct batch_request *request,
                                anlcp_error *error)
{
    unsigned classes = 0;
    anlcp_code code = request->classes ? read_classes(request->classes, &classes, error) : ANLCP_OK;
    if (code != ANLCP_OK) {
        return code;
    }
    int64_t total = __builtin_popcount(classes) * agenda->count + request->file_count;
    if (total == 0) {
        return FAIL(error, ANLCP_BAD_INPUT, "a batch needs --classes or order files");
    }
    if (total * agenda->contender_count * agenda->cost_count > ARCHIVE_MOST_TRIALS) {
        return FAIL(error, ANLCP_BAD_INPUT, "a batch may have at most %d runs",
                    ARCHIVE_MOST_TRIALS);
    }
    agenda->instances = ARENA_NEW(&agenda->memory, struct instance, total);
    struct instance_name *names = ARENA_NEW(&agenda->memory, struct instance_name, total);
    if (agenda->memory.failed) {
        return FAIL_MEMORY(error);
    }
    for (int class_number = 1; class_number <= CUTGEN_CLASSES; class_number++) {
        for (int64_t number = 1; (classes >> class_number & 1) && number <= agenda->count;
             number++) {
            int i = agenda->instance_count++;
            names[i] = record_instance(class_number, number);
            agenda->instances[i] = (struct instance){
                .name = names[i].text, .class_number = class_number, .number = number};
        }
    }
    return add_files(agenda, request, error);
}

static anlcp_code add_cost(struct agenda *agenda, const char *text, anlcp_error *error)
{
    anlcp_options options = {0};
    anlcp_code code = options_set(&options, OPT_C2, text, error);
    /* As a record will state it. */
    double c2 = strtod(decimal_real(options_number(&options, OPT_C2)).text, NULL);
    options_clear(&options);
    for (int i = 0; i < agenda->cost_count && code == ANLCP_OK; i++) {
        if (agenda->costs[i] == c2) {
            code = FAIL(error, ANLCP_BAD_INPUT, "--c2: %s stands twice in the list", text);
        }
    }
    agenda->costs[agenda->cost_count++] = c2;
    return code;
}

/* Finds now what would fail in every trial. */
static anlcp_code check_options(const anlcp_options *options, bool for_classes, anlcp_error *error)
{
    struct rules rules;
    enum unit unit = options_reading(options).unit;
    anlcp_code code = options_agree(options, error);
    return code != ANLCP_OK
               ? code
               : options_rules(options, for_classes || unit != UNIT_NONE ? unit : UNIT_MM, &rules,
                               error);
}

/* Sets the method's own options, from the rest of "anlcp:pricing=setups:nlp=simplex". As commas
 * separate the methods, a + stands for the comma in a list of stages. */
static anlcp_code set_own_options(anlcp_options *options, const char *method, char *rest,
                                  anlcp_error *error)
{
    anlcp_code code = ANLCP_OK;
    while (rest != NULL && code == ANLCP_OK) {
        char *value = strsep(&rest, ":");
        const char *name = strsep(&value, "=");
        const struct option_spec *spec = option_find(name, FOR_BATCH);
        if (spec == NULL || spec->group != GROUP_SEARCH || value == NULL) {
            return FAIL(error, ANLCP_BAD_INPUT,
                        "--methods: '%s' must be an option of the search with its value, as in "
                        "anlcp:pricing=setups",
                        name);
        }
        if (!option_suits_method(name, method)) {
            return FAIL(error, ANLCP_BAD_INPUT, "--methods: --%s does not apply to %s", name,
                        method);
        }
        for (char *at = value; option_id(spec) == OPT_SKIP && (at = strchr(at, '+')) != NULL;) {
            *at = ',';
        }
        code = anlcp_options_set(options, name, value, error);
    }
    return code;
}

static anlcp_code set_options(anlcp_options *options, const char *listed,
                              const struct batch_request *request, anlcp_error *error)
{
    char words[ARCHIVE_LONGEST_METHOD + 1];
    if ((size_t)snprintf(words, sizeof words, "%s", listed) >= sizeof words) {
        return FAIL(error, ANLCP_BAD_INPUT, "--methods: '%s...' is longer than %d bytes", words,
                    ARCHIVE_LONGEST_METHOD);
    }
    char *rest = words;
    const char *method = strsep(&rest, ":");
    anlcp_code code = anlcp_options_set(options, "method", method, error);
    code = code == ANLCP_OK ? anlcp_options_set(options, "threads", "1", error) : code;
    for (int i = 0; i < request->setting_count && code == ANLCP_OK; i++) {
        const struct study_setting *setting = &request->settings[i];
        if (option_suits_method(setting->name, method)) {
            code = anlcp_options_set(options, setting->name, setting->value, error);
        }
    }
    return code == ANLCP_OK ? set_own_options(options, method, rest, error) : code;
}

static anlcp_code add_contender(struct agenda *agenda, const char *method,
                                const struct batch_request *request, anlcp_error *error)
{
    for (int i = 0; i < agenda->contender_count; i++) {
        if (strcmp(agenda->contenders[i].method, method) == 0) {
            return FAIL(error, ANLCP_BAD_INPUT, "--methods: %s stands twice in the list", method);
        }
    }
    anlcp_options *options = anlcp_options_new();
    if (options == NULL) {
        return FAIL_MEMORY(error);
    }
    struct contender *contender = &agenda->contenders[agenda->contender_count++];
    *contender = (struct contender){.method = method, .options = options};
    anlcp_code code = set_options(options, method, request, error);
    code = code == ANLCP_OK ? check_options(options, request->classes != NULL, error) : code;
    if (code == ANLCP_OK && agenda->stock_path == NULL && options_given(options, OPT_STOCK_FILE)) {
        agenda->stock_path = options_text(options, OPT_STOCK_FILE);
        code = agenda_fingerprint(agenda->stock_path, &agenda->stock_input, error);
    }
    if (code != ANLCP_OK) {
        return code;
    }
    contender->conditions = conditions_of(options, agenda->stock_input.text, agenda->instance_seed);
    return contender->conditions != NULL ? ANLCP_OK : FAIL_MEMORY(error);
}

anlcp_code agenda_make(struct agenda *agenda, const struct batch_request *request,
                       anlcp_error *error)
{
    agenda->count = request->count > 0 ? request->count : DEFAULT_COUNT;
    agenda->instance_seed = request->instance_seed > 0 ? request->instance_seed : CUTGEN_SEED;
    char *methods = keep(agenda, request->methods != NULL ? request->methods : "auto");
    char *costs = keep(agenda, request->c2 != NULL ? request->c2 : "1");
    if (methods == NULL || costs == NULL) {
        return FAIL_MEMORY(error);
    }
    agenda->contenders = ARENA_NEW(&agenda->memory, struct contender, strlen(methods) + 1);
    agenda->costs = ARENA_NEW(&agenda->memory, double, strlen(costs) + 1);
    if (agenda->memory.failed) {
        return FAIL_MEMORY(error);
    }
    anlcp_code code = read_shard(agenda, request->shard != NULL ? request->shard : "1/1", error);
    while (methods != NULL && code == ANLCP_OK) {
        code = add_contender(agenda, strsep(&methods, ","), request, error);
    }
    while (costs != NULL && code == ANLCP_OK) {
        code = add_cost(agenda, strsep(&costs, ","), error);
    }
    return code == ANLCP_OK ? add_instances(agenda, request, error) : code;
}

void agenda_free(struct agenda *agenda)
{
    for (int i = 0; i < agenda->contender_count; i++) {
        anlcp_options_free(agenda->contenders[i].options);
        json_decref(agenda->contenders[i].conditions);
    }
    arena_free(&agenda->memory);
}

void agenda_write(struct document *out, const struct agenda *agenda)
{
    json_t *classes = json_array();
    json_t *files = json_array();
    json_t *costs = json_array();
    json_t *methods = json_object();
    int fault = 0;
    for (int i = 0; i < agenda->instance_count; i++) {
        const struct instance *instance = &agenda->instances[i];
        if (instance->path != NULL) {
            fault |= json_array_append_new(files, json_string(instance->name));
        } else if (instance->number == 1) {
            fault |= json_array_append_new(classes, json_integer(instance->class_number));
        }
    }
    for (int i = 0; i < agenda->cost_count; i++) {
        fault |= json_array_append_new(costs, json_out_real(agenda->costs[i]));
    }
    for (int i = 0; i < agenda->contender_count; i++) {
        const struct contender *contender = &agenda->contenders[i];
        fault |= json_object_set(methods, contender->method, contender->conditions);
    }
    out->failed |= fault != 0;
    json_out_add(out, json_pack("{ss si ss so sI so so so}", "format", "anlcp-batch", "version",
                                RECORD_VERSION, "program", anlcp_version(), "classes", classes,
                                "count", (json_int_t)agenda->count, "files", files, "c2", costs,
                                "methods", methods));
    document_puts(out, "\n");
}
