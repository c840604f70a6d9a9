/* Runs trials side by side. Each gets a new process, since IPOPT takes one solve at a time and a
 * crash must cost only one trial. The parent alone writes the results. */
#ifndef APP_STUDY_CREW_H
#define APP_STUDY_CREW_H

#include "app/study/journal.h"
#include "app/study/progress.h"

anlcp_code crew_run(const struct agenda *agenda, const struct trial *trials, int trial_count,
                    int jobs, struct journal *journal, struct progress *progress,
                    anlcp_error *error);

#endif
