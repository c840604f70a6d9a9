/* Runs tasks side by side. Each gets a new process, since IPOPT takes one solve at a time and a
 * crash must cost only one run. The parent alone writes the results. */
#ifndef STUDY_CREW_H
#define STUDY_CREW_H

#include "study/journal.h"
#include "study/progress.h"

anlcp_code crew_run(const struct agenda *agenda, const struct task *tasks, int task_count, int jobs,
                    struct journal *journal, struct progress *progress, anlcp_error *error);

#endif
