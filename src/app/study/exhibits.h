/* The tables and charts of a report. Each function that takes a listing fills an empty one. */
#ifndef APP_STUDY_EXHIBITS_H
#define APP_STUDY_EXHIBITS_H

#include "app/study/summary.h"
#include "io/write/listing.h"

#define UNATTAINABLE_MARK "*"

/* The release and the options that each method ran with. */
void exhibit_methods(struct listing *listing, const struct summary *summary,
                     const struct archive *archive);

/* The means of every set at one c2. */
void exhibit_means(struct listing *listing, const struct summary *summary, int cost);

/* The compared method's change against each other: a row for each set, as in the paper. */
void exhibit_changes(struct listing *listing, const struct summary *summary, int cost,
                     enum measure_of_plan of);

/* Every figure of the summary, for programs. */
void exhibit_all(struct listing *listing, const struct summary *summary);

/* How often each stage found the plan, where a method's plans came from several. */
void exhibit_stages(struct listing *listing, const struct archive *archive);

/* The trials in that state, from a sorted archive; those that differ only in their instance's
 * number share a row. */
void exhibit_trials(struct listing *listing, const struct summary *summary,
                    const struct archive *archive, enum record_state state);

/* A set's setups against objects, or nothing if it has no figures. */
void exhibit_chart(struct document *out, const struct summary *summary, int set);

#endif
