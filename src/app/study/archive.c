#include "app/study/archive.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "app/study/conditions.h"
#include "base/decimal.h"
#include "base/error.h"
#include "base/memory.h"

anlcp_code archive_start(struct archive *archive, anlcp_error *error)
{
    *archive = (struct archive){.texts = json_object(),
                                .index = json_object(),
                                .methods = json_object(),
                                .begun = json_object(),
                                .inputs = json_object(),
                                .batches = json_object()};
    return archive->texts && archive->index && archive->methods && archive->begun &&
                   archive->inputs && archive->batches
               ? ANLCP_OK
               : FAIL_MEMORY(error);
}

void archive_free(struct archive *archive)
{
    free(archive->records);
    json_decref(archive->texts);
    json_decref(archive->index);
    json_decref(archive->methods);
    json_decref(archive->begun);
    json_decref(archive->inputs);
    json_decref(archive->batches);
    *archive = (struct archive){0};
}

/* Replaces a borrowed string, which may be NULL, by the archive's own copy. */
static bool keep_text(struct archive *archive, const char **text)
{
    if (*text == NULL) {
        return true;
    }
    if (json_object_set_new(archive->texts, *text, json_true()) != 0) {
        return false;
    }
    *text = json_object_iter_key(json_object_iter_at(archive->texts, *text));
    return true;
}

struct trial_key {
    char text[2 * PATH_MAX];
};

static void make_key(struct trial_key *key, const char *instance, const char *method, double c2)
{
    snprintf(key->text, sizeof key->text, "%s\n%s\n%s", decimal_real(c2).text, method, instance);
}

const struct trial_record *archive_find(const struct archive *archive, const char *instance,
                                        const char *method, double c2)
{
    struct trial_key key;
    make_key(&key, instance, method, c2);
    const json_t *place = json_object_get(archive->index, key.text);
    return place == NULL ? NULL : &archive->records[json_integer_value(place)];
}

static anlcp_code put(struct archive *archive, struct trial_record record, anlcp_error *error)
{
    if (!keep_text(archive, &record.instance) || !keep_text(archive, &record.method) ||
        !keep_text(archive, &record.input) || !keep_text(archive, &record.stage) ||
        !keep_text(archive, &record.error)) {
        return FAIL_MEMORY(error);
    }
    const struct trial_record *known =
        archive_find(archive, record.instance, record.method, record.c2);
    if (known != NULL && known->state == RECORD_SOLVED) {
        archive->repeated += record.state == RECORD_SOLVED;
    } else if (known != NULL && record.state >= known->state) {
        archive->records[known - archive->records] = record;
    }
    if (known != NULL) {
        return ANLCP_OK;
    }
    if (archive->count == ARCHIVE_MOST_TRIALS) {
        return FAIL(error, ANLCP_BAD_INPUT, "a study may have at most %d runs",
                    ARCHIVE_MOST_TRIALS);
    }
    struct trial_key key;
    make_key(&key, record.instance, record.method, record.c2);
    if (!RESERVE(archive->records, archive->room, archive->count + 1) ||
        json_object_set_new(archive->index, key.text, json_integer(archive->count)) != 0) {
        return FAIL_MEMORY(error);
    }
    archive->records[archive->count++] = record;
    return ANLCP_OK;
}

static anlcp_code damaged(const char *source, const char *cause, anlcp_error *error)
{
    return FAIL(error, ANLCP_BAD_INPUT, "%s: not a line of batch results (%s); delete the line",
                source, cause);
}

anlcp_code archive_check_input(const struct archive *archive, const char *instance,
                               const char *input, const char *source, anlcp_error *error)
{
    const char *known_input = NULL;
    const char *known_source = NULL;
    if (json_unpack(json_object_get(archive->inputs, instance), "{ss ss}", "input", &known_input,
                    "source", &known_source) == 0 &&
        strcmp(known_input, input) != 0) {
        return FAIL(error, ANLCP_BAD_INPUT,
                    "%s: this is not the file %s that %s was made from; keep their results in "
                    "separate folders",
                    source, instance, known_source);
    }
    return ANLCP_OK;
}

static anlcp_code admit_input(struct archive *archive, const struct trial_record *record,
                              const char *source, anlcp_error *error)
{
    if (record->input == NULL || record->state != RECORD_SOLVED) {
        return ANLCP_OK;
    }
    if (json_object_get(archive->inputs, record->instance) != NULL) {
        return archive_check_input(archive, record->instance, record->input, source, error);
    }
    json_t *entry =
        json_pack("{ss so}", "input", record->input, "source", json_string_nocheck(source));
    return json_object_set_new(archive->inputs, record->instance, entry) == 0 ? ANLCP_OK
                                                                              : FAIL_MEMORY(error);
}

/* The release that a method's results in this folder count as. NULL when memory runs out. */
static const char *first_release(struct archive *archive, const char *method, const char *program)
{
    const char *first = json_string_value(json_object_get(archive->begun, method));
    if (first == NULL) {
        return json_object_set_new(archive->begun, method, json_string(program)) == 0 ? program
                                                                                      : NULL;
    }
    if (strncmp(first, program, strcspn(first, ".") + 1) != 0) {
        return program;
    }
    archive->mixes_releases |= strcmp(first, program) != 0;
    return first;
}

/* Replaces *method by the name under which results of these conditions stand. */
static anlcp_code admit_method(struct archive *archive, const char **method, json_t *options,
                               const char *program, const char *source, anlcp_error *error)
{
    if (!json_is_object(options) || strlen(*method) > ARCHIVE_LONGEST_METHOD) {
        return damaged(source, "a method's name or options are wrong", error);
    }
    program = first_release(archive, *method, program);
    if (program == NULL) {
        return FAIL_MEMORY(error);
    }
    char name[ARCHIVE_LONGEST_METHOD + 16];
    snprintf(name, sizeof name, "%s", *method);
    for (int variant = 2;
         archive->keeps_variants && conditions_differ(archive->methods, name, options, program);
         variant++) {
        snprintf(name, sizeof name, "%s#%d", *method, variant);
        archive->has_variants = true;
    }
    anlcp_code code = conditions_admit(archive->methods, name, options, program, source, error);
    if (code == ANLCP_OK) {
        *method = json_object_iter_key(json_object_iter_at(archive->methods, name));
    }
    return code;
}

static anlcp_code add_trial(struct archive *archive, json_t *line, const char *program,
                            const char *source, anlcp_error *error)
{
    struct trial_record record;
    json_error_t fault;
    json_t *options = json_object_get(line, "options");
    if (!record_read(&record, line, &fault)) {
        return damaged(source, fault.text, error);
    }

    anlcp_code code = admit_method(archive, &record.method, options, program, source, error);
    if (code != ANLCP_OK) {
        return code;
    }
    json_t *releases =
        json_object_get(json_object_get(archive->methods, record.method), "releases");
    code = json_object_set_new(releases, program, json_true()) == 0
               ? admit_input(archive, &record, source, error)
               : FAIL_MEMORY(error);
    return code == ANLCP_OK ? put(archive, record, error) : code;
}

static anlcp_code ask_for(struct archive *archive, const char *instance, const char *method,
                          const json_t *costs, anlcp_error *error)
{
    anlcp_code code = ANLCP_OK;
    for (size_t i = 0; i < json_array_size(costs) && code == ANLCP_OK; i++) {
        struct trial_record record = {.instance = instance,
                                      .method = method,
                                      .c2 = json_number_value(json_array_get(costs, i))};
        code = put(archive, record, error);
    }
    return code;
}

/* Every trial of one method that a batch line names. */
static anlcp_code ask_for_all(struct archive *archive, const json_t *line, const char *method,
                              anlcp_error *error)
{
    const json_t *classes = json_object_get(line, "classes");
    const json_t *files = json_object_get(line, "files");
    const json_t *costs = json_object_get(line, "c2");
    json_int_t count = json_integer_value(json_object_get(line, "count"));
    anlcp_code code = ANLCP_OK;
    for (size_t i = 0; i < json_array_size(classes); i++) {
        json_int_t class_number = json_integer_value(json_array_get(classes, i));
        for (json_int_t number = 1; number <= count && code == ANLCP_OK; number++) {
            code =
                ask_for(archive, record_instance(class_number, number).text, method, costs, error);
        }
    }
    for (size_t i = 0; i < json_array_size(files) && code == ANLCP_OK; i++) {
        code = ask_for(archive, json_string_value(json_array_get(files, i)), method, costs, error);
    }
    return code;
}

static bool is_list_of(const json_t *list, json_type type, json_type or_type)
{
    for (size_t i = 0; i < json_array_size(list); i++) {
        json_type found = json_typeof(json_array_get(list, i));
        if (found != type && found != or_type) {
            return false;
        }
    }
    return json_is_array(list);
}

static anlcp_code add_batch(struct archive *archive, json_t *line, const char *program,
                            const char *source, anlcp_error *error)
{
    const json_t *costs = json_object_get(line, "c2");
    json_t *methods = json_object_get(line, "methods");
    if (!is_list_of(json_object_get(line, "classes"), JSON_INTEGER, JSON_INTEGER) ||
        !is_list_of(json_object_get(line, "files"), JSON_STRING, JSON_STRING) ||
        !is_list_of(costs, JSON_INTEGER, JSON_REAL) || json_array_size(costs) == 0 ||
        json_object_size(methods) == 0) {
        return damaged(source, "its classes, files, c2 or methods are wrong", error);
    }
    anlcp_code code = ANLCP_OK;
    for (void *it = json_object_iter(methods); it != NULL && code == ANLCP_OK;
         it = json_object_iter_next(methods, it)) {
        const char *method = json_object_iter_key(it);
        code = admit_method(archive, &method, json_object_iter_value(it), program, source, error);
        code = code == ANLCP_OK ? ask_for_all(archive, line, method, error) : code;
    }
    return code;
}

bool archive_has_batch(const struct archive *archive, const char *line)
{
    return json_object_get(archive->batches, line) != NULL;
}

anlcp_code archive_add(struct archive *archive, const char *line, size_t size, const char *source,
                       anlcp_error *error)
{
    json_error_t fault;
    json_t *value = json_loadb(line, size, 0, &fault);
    const char *format = NULL;
    const char *program = NULL;
    int version = 0;
    anlcp_code code = ANLCP_OK;
    if (value == NULL || json_unpack_ex(value, &fault, 0, "{ss si ss}", "format", &format,
                                        "version", &version, "program", &program) != 0) {
        code = damaged(source, fault.text, error);
    } else if (version != RECORD_VERSION) {
        code =
            FAIL(error, ANLCP_BAD_INPUT, "%s: results of version %d; this release reads version %d",
                 source, version, RECORD_VERSION);
    } else if (strcmp(format, "anlcp-run") == 0) {
        code = add_trial(archive, value, program, source, error);
    } else if (strcmp(format, "anlcp-batch") != 0) {
        code = damaged(source, "its format is unknown", error);
    } else if (!archive_has_batch(archive, line)) {
        code = json_object_set_new(archive->batches, line, json_true()) == 0
                   ? add_batch(archive, value, program, source, error)
                   : FAIL_MEMORY(error);
    }
    json_decref(value);
    return code;
}

static anlcp_code read_file(struct archive *archive, const char *folder, const char *name,
                            anlcp_error *error)
{
    char path[PATH_MAX + NAME_MAX + 2];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "re");
    if (file == NULL) {
        return FAIL(error, ANLCP_BAD_INPUT, "%s: %s", path, strerror(errno));
    }
    anlcp_code code = ANLCP_OK;
    char *line = NULL;
    size_t room = 0;
    ssize_t size = 0;
    for (long number = 1;
         code == ANLCP_OK && (size = getline(&line, &room, file)) > 0 && line[size - 1] == '\n';
         number++) {
        char source[sizeof path + 24];
        snprintf(source, sizeof source, "%s:%ld", path, number);
        code = size > 1 ? archive_add(archive, line, (size_t)size, source, error) : ANLCP_OK;
    }
    if (code == ANLCP_OK && !feof(file)) {
        code = FAIL(error, ANLCP_SYSTEM, "%s: %s", path, strerror(errno));
    }
    free(line);
    fclose(file);
    return code;
}

bool archive_reads(const char *name)
{
    const char *ending = strrchr(name, '.');
    return strncmp(name, RESULTS_PREFIX, strlen(RESULTS_PREFIX)) == 0 && ending != NULL &&
           strcmp(ending, RESULTS_ENDING) == 0;
}

static int is_results_file(const struct dirent *entry)
{
    return archive_reads(entry->d_name);
}

anlcp_code archive_read(struct archive *archive, const char *folder, anlcp_error *error)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_results_file, versionsort);
    if (count < 0) {
        return FAIL(error, ANLCP_BAD_INPUT, "%s: %s", folder, strerror(errno));
    }
    json_object_clear(archive->begun);
    json_object_clear(archive->batches);
    anlcp_code code = ANLCP_OK;
    for (int i = 0; i < count; i++) {
        code = code == ANLCP_OK ? read_file(archive, folder, entries[i]->d_name, error) : code;
        free(entries[i]);
    }
    free(entries);
    archive->files += count;
    return code;
}
