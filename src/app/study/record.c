#include "app/study/record.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "io/write/json_out.h"

#define GREATEST_FIGURE 1e45

static json_t *seconds_value(double seconds)
{
    return json_out_real(round(seconds * 1e6) / 1e6);
}

static json_t *outcome_value(const struct trial_record *record)
{
    const struct figures *figures = &record->figures;
    if (record->state != RECORD_SOLVED) {
        return json_pack("{ss so}", "status",
                         record->state == RECORD_REFUSED ? "refused" : "failed", "error",
                         json_out_text(record->error));
    }
    return json_pack("{ss so sI sI so so}", "status", figures->optimal > 0 ? "optimal" : "feasible",
                     "stage", json_out_text(record->stage), "objects", (json_int_t)figures->objects,
                     "setups", (json_int_t)figures->setups, "cost", json_out_real(figures->cost),
                     "lower_bound", json_out_real(figures->bound));
}

void record_write(struct document *out, const struct trial_record *record, json_t *options,
                  int64_t seed)
{
    json_t *line =
        json_pack("{ss si ss ss ss? ss so so sI sO}", "format", "anlcp-run", "version",
                  RECORD_VERSION, "program", anlcp_version(), "instance", record->instance, "input",
                  record->input, "method", record->method, "c1", json_out_real(record->c1), "c2",
                  json_out_real(record->c2), "seed", (json_int_t)seed, "options", options);
    if (json_object_update_new(line, outcome_value(record)) != 0 ||
        json_object_set_new(line, "seconds", seconds_value(record->figures.seconds)) != 0 ||
        json_object_set_new(line, "cpu_seconds", seconds_value(record->figures.cpu_seconds)) != 0) {
        out->failed = true;
    }
    json_out_add(out, line);
    document_puts(out, "\n");
}

static bool unpack(struct trial_record *record, json_t *line, json_error_t *fault)
{
    *record = (struct trial_record){.input = json_string_value(json_object_get(line, "input"))};
    struct figures *figures = &record->figures;
    const char *status = NULL;
    if (json_unpack_ex(line, fault, 0, "{ss ss sF sF ss sF sF}", "instance", &record->instance,
                       "method", &record->method, "c1", &record->c1, "c2", &record->c2, "status",
                       &status, "seconds", &figures->seconds, "cpu_seconds",
                       &figures->cpu_seconds) != 0) {
        return false;
    }
    figures->optimal = strcmp(status, "optimal") == 0;
    if (figures->optimal == 0 && strcmp(status, "feasible") != 0) {
        record->state = strcmp(status, "refused") == 0 ? RECORD_REFUSED : RECORD_FAILED;
        return json_unpack_ex(line, fault, 0, "{ss}", "error", &record->error) == 0;
    }
    record->state = RECORD_SOLVED;
    return json_unpack_ex(line, fault, 0, "{ss sF sF sF sF}", "stage", &record->stage, "objects",
                          &figures->objects, "setups", &figures->setups, "cost", &figures->cost,
                          "lower_bound", &figures->bound) == 0;
}

bool record_read(struct trial_record *record, json_t *line, json_error_t *fault)
{
    if (!unpack(record, line, fault)) {
        return false;
    }
    const struct figures *figures = &record->figures;
    const double numbers[] = {record->c1,       record->c2,          figures->objects,
                              figures->setups,  figures->cost,       figures->bound,
                              figures->seconds, figures->cpu_seconds};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        if (numbers[i] < 0 || numbers[i] > GREATEST_FIGURE) {
            snprintf(fault->text, sizeof fault->text, "a number is out of range");
            return false;
        }
    }
    return true;
}

struct instance_name record_instance(int64_t class_number, int64_t number)
{
    struct instance_name name;
    snprintf(name.text, sizeof name.text, "class %" PRId64 "/%" PRId64, class_number, number);
    return name;
}
