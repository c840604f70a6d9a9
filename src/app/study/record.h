/* The result of one trial, and its line in a results file. docs/study.md defines the format. */
#ifndef APP_STUDY_RECORD_H
#define APP_STUDY_RECORD_H

#include <jansson.h>

#include "io/write/document.h"

enum { RECORD_VERSION = 1 };

/* In rising worth: of two records of one trial, the better one counts. A refused trial is one of a
 * sound order that the method does not take on. */
enum record_state { RECORD_MISSING, RECORD_FAILED, RECORD_REFUSED, RECORD_SOLVED };

struct figures {
    double objects, setups, cost, bound, seconds, cpu_seconds;
    double optimal; /* 1 if it is proved */
};

/* The strings are borrowed. */
struct trial_record {
    const char *instance; /* "class 7/42", or a file's "folder/name" */
    const char *method;
    double c1, c2;
    enum record_state state;
    const char *input; /* a file's fingerprint, or NULL */
    const char *stage; /* that found the plan */
    const char *error; /* of a failed or refused trial */
    struct figures figures;
};

/* Appends the line. `options` are the trial's conditions. */
void record_write(struct document *out, const struct trial_record *record, json_t *options,
                  int64_t seed);

/* Borrows from `line`. False, with the cause in *fault, if a field is missing or wrong. */
bool record_read(struct trial_record *record, json_t *line, json_error_t *fault);

/* The name of a class's instance, counted from 1. */
struct instance_name {
    char text[48];
};
struct instance_name record_instance(int64_t class_number, int64_t number);

#endif
