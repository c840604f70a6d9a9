/* A batch's request, checked and spelt out as instances x methods x costs. */
#ifndef APP_STUDY_AGENDA_H
#define APP_STUDY_AGENDA_H

#include <jansson.h>

#include "app/study/study.h"
#include "base/memory.h"

/* Of a file's bytes. */
struct fingerprint {
    char text[17];
};

struct instance {
    const char *name;
    const char *path; /* NULL for a class's instance */
    struct fingerprint input;
    int class_number;
    int64_t number; /* in its class, from 1 */
};

struct contender {
    const char *method;     /* as listed, with any options of its own: "anlcp:nlp=simplex" */
    anlcp_options *options; /* all but c2 */
    json_t *conditions;
};

/* Starts as {0}. */
struct agenda {
    struct instance *instances;
    int instance_count;
    struct contender *contenders;
    int contender_count;
    double *costs; /* the values of c2 */
    int cost_count;

    int64_t count, instance_seed;
    const char *stock_path; /* or NULL */
    struct fingerprint stock_input;
    int64_t shard, shard_count;
    struct arena memory;
};

/* One solve of a batch. Messages and files call it a run. */
struct trial {
    const struct instance *instance;
    const struct contender *contender;
    double c2;
};

/* The agenda is to be freed even after a failure. */
anlcp_code agenda_make(struct agenda *agenda, const struct batch_request *request,
                       anlcp_error *error);
void agenda_free(struct agenda *agenda);

/* Appends the line that tells a report which trials the whole batch has. */
void agenda_write(struct document *out, const struct agenda *agenda);

/* Refuses anything but a regular file, which can be read again for each trial. */
anlcp_code agenda_fingerprint(const char *path, struct fingerprint *fingerprint,
                              anlcp_error *error);

#endif
