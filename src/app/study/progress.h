/* What a batch tells on standard error: a live line on a terminal, or a line now and then in a log;
 * and, even if it is quiet, failures, refusals and notices. */
#ifndef APP_STUDY_PROGRESS_H
#define APP_STUDY_PROGRESS_H

#include "app/study/trial.h"

struct progress {
    int64_t total;
    int64_t before;                /* trials that an earlier batch recorded */
    int64_t done, failed, refused; /* all with those */
    bool quiet;

    /* Set by progress_start. */
    bool live;
    double start, shown;
    int failures_named;
    json_t *said; /* its keys are the lines that are said only once */
};

void progress_start(struct progress *progress);
void progress_count(struct progress *progress, const struct trial *trial,
                    const struct trial_result *result);
void progress_end(struct progress *progress);

#endif
