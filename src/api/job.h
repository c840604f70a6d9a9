/* An order and its options, made ready for one call of a method. */
#ifndef API_JOB_H
#define API_JOB_H

#include "api/api.h"

/* Must not be moved once it is started. */
struct job {
    anlcp_order order; /* borrows the caller's rows, and has stocks of its own */
    struct rules rules;
    struct settings settings;
    struct problem problem;
    struct watch watch;
    struct solver solver;
};

/* `command` is a FOR_ value. The clock starts here. The job is to be ended even after a failure. */
anlcp_code job_start(struct job *job, unsigned command, const anlcp_order *order,
                     const anlcp_options *options, anlcp_error *error);

/* Passes on a method's code, with the run's message. */
anlcp_code job_outcome(const struct job *job, anlcp_code code, anlcp_error *error);

void job_end(struct job *job);

#endif
