/* The tables and charts of a report. Each function that takes a listing fills an empty one. */
#ifndef APP_STUDY_EXHIBITS_H
#define APP_STUDY_EXHIBITS_H

#include "app/study/summary.h"
#include "io/write/listing.h"

#define UNATTAINABLE_MARK "*"
#define SECOND_HAND_MARK "\xE2\x80\xA0" /* a dagger */
#define PARTIAL_MARK "~"                /* of fewer instances than the published rows beside it */

/* ---- From the summary: exhibits.c ---- */

/* The means of every set at one c2, with the paper's. */
void exhibit_means(struct listing *listing, const struct summary *summary, int cost);

/* Setups and objects of all methods, published or not, in the classes from `first` to `last`. */
void exhibit_classes(struct listing *listing, const struct summary *summary, int cost, int first,
                     int last);

/* The compared method's change against each other: a row for each set, as in the paper. */
void exhibit_changes(struct listing *listing, const struct summary *summary, int cost,
                     enum measure_of_plan of);

/* The compared method's wins, ties and losses against each of the archive's other methods. */
void exhibit_pairs(struct listing *listing, const struct summary *summary, int cost);

/* The best attainable published row of each class, and each method's lead over it. */
void exhibit_leads(struct listing *listing, const struct summary *summary, int cost,
                   enum published_scope scope);

/* Every figure of the summary, for programs. */
void exhibit_all(struct listing *listing, const struct summary *summary);

/* ---- From the records: exhibit_trials.c ---- */

/* The releases and the options that each method ran with. */
void exhibit_methods(struct listing *listing, const struct summary *summary,
                     const struct archive *archive);

/* How often each stage found the plan, where a method's plans came from several. */
void exhibit_stages(struct listing *listing, const struct archive *archive);

/* The trials in that state, from a sorted archive; those that differ only in their instance's
 * number share a row. */
void exhibit_trials(struct listing *listing, const struct summary *summary,
                    const struct archive *archive, enum record_state state);

/* ---- exhibit_chart.c ---- */

/* A set's setups against objects, or nothing if it has no figures. */
void exhibit_chart(struct document *out, const struct summary *summary, int set);

#endif
