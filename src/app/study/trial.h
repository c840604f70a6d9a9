/* One trial, in a process of its own. */
#ifndef APP_STUDY_TRIAL_H
#define APP_STUDY_TRIAL_H

#include "app/study/agenda.h"
#include "app/study/record.h"

/* Holds no pointers, since it passes from the child to its parent in shared memory. */
struct trial_result {
    enum record_state state; /* RECORD_MISSING until it has ended */
    bool input_changed;      /* then nothing else counts but the error */
    struct figures figures;
    char stage[64];
    anlcp_error error;

    /* The order's notices, each with its zero byte, and the number of those that did not fit. */
    char notices[1 << 15];
    size_t notices_size;
    int notices_left_off;
};

/* Changes the trial's options, so it is for the child alone. */
void trial_run(struct trial_result *result, const struct agenda *agenda, const struct trial *trial);

/* Appends the trial's line. */
void trial_write(struct document *out, const struct trial_result *result,
                 const struct trial *trial);

#endif
