/* The trials that some results files ask for or hold, each trial once. Results that must not be
 * mixed are refused as bad input. */
#ifndef APP_STUDY_ARCHIVE_H
#define APP_STUDY_ARCHIVE_H

#include "app/study/record.h"

enum { ARCHIVE_MOST_TRIALS = 2000000, ARCHIVE_LONGEST_METHOD = 64 };

#define RESULTS_PREFIX "runs-"
#define RESULTS_ENDING ".jsonl"

struct archive {
    struct trial_record
        *records; /* a trial that is asked for and has no result is RECORD_MISSING */
    int count, room;
    int64_t repeated; /* results of a trial that had one already */
    int files;        /* read so far */

    /* Set keeps_variants to have a method's trials under other search options, or of another
     * release, stand as "method#2" and so on, rather than be refused. */
    bool keeps_variants, has_variants;

    /* Within a folder, a release may go on with what another of its major number began. */
    bool mixes_releases;

    /* JSON objects that serve as maps. */
    json_t *texts;   /* its keys are the records' strings */
    json_t *index;   /* trial -> its place in `records` */
    json_t *methods; /* method -> {options, program, source, releases: a set of those that ran} */
    json_t *begun;   /* method -> the release of its first line in the folder last read */
    json_t *inputs;  /* instance -> {input, source}, for files that have a plan */
    json_t *batches; /* its keys are the batch lines of the folder last read */
};

/* The archive is to be freed even after a failure. */
anlcp_code archive_start(struct archive *archive, anlcp_error *error);
void archive_free(struct archive *archive);

/* Reads every results file of the folder. A last line with no end is one that was being written,
 * and is passed over. */
anlcp_code archive_read(struct archive *archive, const char *folder, anlcp_error *error);

/* Whether a file of this name would be read as results. */
bool archive_reads(const char *name);

/* Adds one line, with its line end and a zero byte after it. `source` says where it is from. */
anlcp_code archive_add(struct archive *archive, const char *line, size_t size, const char *source,
                       anlcp_error *error);

bool archive_has_batch(const struct archive *archive, const char *line);

/* Refuses a file that differs from the one that earlier plans of this name were made for. */
anlcp_code archive_check_input(const struct archive *archive, const char *instance,
                               const char *input, const char *source, anlcp_error *error);

/* NULL if no batch asked for it. */
const struct trial_record *archive_find(const struct archive *archive, const char *instance,
                                        const char *method, double c2);

#endif
