/* One trial, in a process of its own. */
#ifndef APP_STUDY_TRIAL_H
#define APP_STUDY_TRIAL_H

#include "app/study/agenda.h"
#include "app/study/record.h"

/* Holds no pointers, since it passes from the child to its parent in shared memory. */
struct trial_result {
    enum { TRIAL_UNFINISHED, TRIAL_SOLVED, TRIAL_FAILED, TRIAL_INPUT_CHANGED } end;
    struct figures figures;
    char stage[64];
    anlcp_error error;
};

/* Sets c2 in the trial's options, so it is for the child alone. */
void trial_run(struct trial_result *result, const struct agenda *agenda, const struct trial *trial);

/* Appends the trial's line. */
void trial_write(struct document *out, const struct trial_result *result,
                 const struct trial *trial);

#endif
