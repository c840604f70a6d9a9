/* Failing the allocations of our own code, each in a process of its own. A test that uses this is
 * linked with --wrap for malloc and its kin. */
#ifndef SUPPORT_FAMINE_H
#define SUPPORT_FAMINE_H

#include "anlcp.h"

/* Makes calls of the library, frees all that they gave, and returns the first failure. */
typedef anlcp_code famine_job(const void *context, anlcp_error *error);

struct famine_tally {
    int trials, faults;
};

/* Each allocation fails twice: alone, and with all that follow it. It is a fault, which is printed,
 * if the job then crashes, hangs, prints, leaks, or fails with another code than ANLCP_NO_MEMORY.
 *
 * famine_each runs the job from its start for every allocation that it makes. famine_sites is for
 * searches, which make too many: it branches off at the first allocation of every chain of calls
 * that no earlier job has reached, and fails the second alone. Its job must use one thread, and may
 * not have a file open. */
struct famine_tally famine_each(famine_job *job, const void *context);
struct famine_tally famine_sites(famine_job *job, const void *context);

/* A stop callback that ends a search soon after an allocation has failed. */
int famine_stop(void *user);

#endif
