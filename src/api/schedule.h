/* Searches a job's materials side by side on its threads, within its one time limit. */
#ifndef API_SCHEDULE_H
#define API_SCHEDULE_H

#include "api/job.h"

/* Searches one material within part->settings, and leaves its result in the part. A failure has its
 * cause in part->error. */
typedef anlcp_code part_search(struct job_part *part);

/* Sets the code of every part that is posed. Without a time limit each takes the steps that it
 * would take alone. With one, each gets a share by its number of lengths, the smallest go first,
 * and what they do not use passes on. A `resumable` search is called again for the materials that
 * are not proved, while time is left. Fails only for memory. */
anlcp_code schedule_parts(struct job *job, part_search *search, bool resumable, anlcp_error *error);

#endif
