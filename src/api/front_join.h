/* The one front of a job, from the fronts of its materials. */
#ifndef API_FRONT_JOIN_H
#define API_FRONT_JOIN_H

#include "api/job.h"

/* Fills an empty front from a job that is settled. Under --pick it has that plan alone. The front
 * is to be cleared even after a failure. */
anlcp_code front_join(anlcp_front *front, struct job *job, anlcp_error *error);

#endif
