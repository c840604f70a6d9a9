/* `anlcp batch` and `anlcp report`. Unlike the library, these fork, and print progress and warnings
 * to standard error. Strings are borrowed; one that is NULL, or a number that is 0, takes its
 * default. The cause of a failure is left in `error` for the caller to print. */
#ifndef APP_STUDY_STUDY_H
#define APP_STUDY_STUDY_H

#include <stdbool.h>

#include "io/write/document.h"

/* An option as the user gave it, without the dashes. A switch has the value NULL. */
struct study_setting {
    const char *name, *value;
};

struct batch_request {
    const char *classes;   /* --classes: "1-6,13" */
    int64_t count;         /* --count: instances of each class; 100 */
    int64_t instance_seed; /* --instance-seed: CUTGEN1's; 1994 */
    const char *const *files;
    int file_count;

    const char *methods; /* --methods: "shp,anlcp:nlp=simplex"; "auto" */
    const char *c2;      /* --c2: "1,5,10"; "1" */

    /* Every other option that bears on reading an order or solving it, in the order given. */
    const struct study_setting *settings;
    int setting_count;

    const char *out;   /* --out: the folder */
    const char *shard; /* --shard: "I/N", with I from 1; "1/1" */
    int64_t jobs;      /* --jobs: processes; all cores */
    bool retry;        /* --retry: run again what is recorded as failed or refused */
    bool quiet;        /* --quiet: no progress */
};

/* ANLCP_OK once every trial of the shard has a record; *failures then counts those that failed.
 */
anlcp_code study_batch(const struct batch_request *request, int64_t *failures, anlcp_error *error);

struct report_request {
    const char *const *folders;
    int folder_count;
    const char *output;  /* -o: only checked not to be among the results */
    const char *format;  /* "text", "csv", "html" or "latex"; "text" */
    const char *compare; /* --compare: the method set against the others; anlcp, auto or the last */
    bool best_bound;     /* --best-bound: gaps against the best bound that any record has */

    bool by_instance; /* --by-instance: no means over a class or folder */
};

/* Renders the report into an empty document. Missing trials are named in it. */
anlcp_code study_report(const struct report_request *request, struct document *out,
                        anlcp_error *error);

#endif
