/* The caller's callbacks for a whole job. Its materials may be searched on any threads; what they
 * report is gathered here, and passed on by the caller's thread alone. */
#ifndef API_MONITOR_H
#define API_MONITOR_H

#include "api/job.h"

/* Has the calling thread's search of the part report to the job. */
void monitor_attach(struct job_part *part);

/* On the caller's thread, runs the callbacks that are due. Returns whether the job is to stop. */
bool monitor_poll(struct job *job);

/* Passes on the log lines that are waiting. For the caller's thread. */
void monitor_flush(struct job *job);

#endif
