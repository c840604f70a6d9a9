/* One call that plans or checks: the order with its stock, split into a part for each material. */
#ifndef API_JOB_H
#define API_JOB_H

#include "api/api.h"
#include "model/materials.h"

struct job_part {
    struct job *job;
    const anlcp_order *order; /* of its material alone */
    anlcp_plan *plan;         /* its place in the job's `plans` */
    anlcp_front front;
    struct settings settings;
    struct problem problem;
    struct watch watch;
    struct solver solver;

    bool posed;      /* the problem is built and the solver started */
    anlcp_code code; /* of posing it, and then of its search */
    anlcp_error error;

    struct solution start; /* the user's plan, if the job has one */
    struct plan_before before;

    /* The best plan so far, for the plan callback; under the job's lock. */
    struct solution incumbent;
    const char *incumbent_stage; /* NULL before the first */
};

/* Must not be moved once it is started. */
struct job {
    const anlcp_options *options;
    anlcp_order order;
    struct materials materials;
    struct rules rules;
    struct settings settings;
    const char *method; /* static text: what the plan is said to come from */
    bool has_start;
    int count;
    struct job_part *parts;
    anlcp_plan *plans;

    struct watch watch;         /* has the caller's callbacks; see api/monitor.h */
    double next_sum, next_plan; /* on clock_seconds(); the caller's thread only */
    pthread_mutex_t lock;
    anlcp_findings log; /* lines of other threads; under the lock */
    bool improved;      /* some incumbent is newer than the last plan shown; under the lock */
};

/* `command` is a FOR_ value, and `given` the user's plan or NULL. The clock starts here. A material
 * that cannot be posed fails alone. The job is to be ended even after a failure. */
anlcp_code job_start(struct job *job, unsigned command, const anlcp_order *order,
                     const anlcp_plan *given, const anlcp_options *options, anlcp_error *error);

/* Verifies the user's plan material by material, into the job's plans. ANLCP_REJECTED comes with
 * every broken rule in `findings`, which may be NULL. */
anlcp_code job_check(struct job *job, const anlcp_plan *given, anlcp_findings *findings,
                     anlcp_error *error);

/* After the searches: gives each material without a plan an empty one, and a notice. It fails if
 * none has a plan, or if one failed for a cause that is not that material's own. */
anlcp_code job_settle(struct job *job, anlcp_error *error);

/* Joins a plan for each material into a new one, and leaves them empty or as they were. */
anlcp_code job_deliver(const struct job *job, anlcp_plan *plans, anlcp_plan **result,
                       anlcp_error *error);

void job_end(struct job *job);

#endif
