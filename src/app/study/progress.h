/* What a batch tells on standard error: a live line on a terminal, and a line now and then in a
 * log. */
#ifndef APP_STUDY_PROGRESS_H
#define APP_STUDY_PROGRESS_H

#include "app/study/agenda.h"

struct progress {
    int64_t total;
    int64_t before;       /* trials that an earlier batch recorded */
    int64_t done, failed; /* both with those */
    bool quiet;

    /* Set by progress_start. */
    bool live;
    double start, shown;
    int failures_named;
};

void progress_start(struct progress *progress);

/* `cause` is NULL for a trial that found a plan. */
void progress_count(struct progress *progress, const struct trial *trial, const char *cause);

void progress_end(const struct progress *progress);

#endif
