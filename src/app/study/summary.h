/* An archive's means for each set of instances, c2 and method, with the published ones beside
 * them. */
#ifndef APP_STUDY_SUMMARY_H
#define APP_STUDY_SUMMARY_H

#include "app/study/archive.h"
#include "app/study/published.h"
#include "app/study/study.h"
#include "base/memory.h"

enum measure_of_plan { OF_SETUPS, OF_OBJECTS, OF_COST, OF_COUNT };
enum published_scope { IN_PAPER, IN_LITERATURE, SCOPE_COUNT };

/* What is not known is NAN. A margin is half of a 95% confidence interval. */
struct mean {
    bool present;    /* it has trials, or is published */
    bool comparable; /* it is of just the published instances; if published, so is some method's */
    bool unattainable;
    int64_t solved, failed, refused, missing, optimal;
    double value[OF_COUNT];
    double cost_margin;
    double bound, seconds, cpu_seconds;
    double gap; /* cost / bound - 1, in percent */

    /* Of the compared method against this one. */
    double change[OF_COUNT]; /* in percent */
    double change_margin;    /* of the cost's */
    int64_t wins, ties, losses;

    double lead[SCOPE_COUNT]; /* how far the cost is below the best attainable row's, in percent */
};

/* A class, a folder, one instance, or the mean of all sets. */
struct instance_set {
    const char *name;
    int class_number;                       /* or 0 */
    const struct trial_record *first, *end; /* in order of instance and c2 */
};

/* Starts as {0}. */
struct summary {
    struct instance_set *sets; /* if there are several, one more at the end holds their means */
    int set_count;
    bool has_overall, has_classes;
    double c1;
    double *costs; /* the values of c2, rising */
    int cost_count;
    const char **methods; /* the archive's own come first, and then all the published or none */
    int method_count, own_count;
    int compared; /* a method */

    bool published_seed; /* the classes were drawn with it */
    struct mean *means;
    struct arena memory;
};

/* Sorts the archive's records, after which archive_find is of no use. The summary borrows from the
 * archive, and is to be freed even after a failure. It is filled by means_fill. */
anlcp_code summary_start(struct summary *summary, struct archive *archive,
                         const struct report_request *request, anlcp_error *error);
void summary_free(struct summary *summary);

struct mean *summary_mean(const struct summary *summary, int set, int cost, int method);

/* -1 for an unknown name. The c2 must be one of the summary's. */
int summary_method_index(const struct summary *summary, const char *name);
int summary_cost_index(const struct summary *summary, double c2);

/* NULL for a method of the archive's own. */
const struct published *summary_published(const struct summary *summary, int method);
bool summary_is_second_hand(const struct summary *summary, int method);

/* The mean if a reader is to see it, or else NULL: a published one stands only beside a mean of
 * the same instances. */
const struct mean *summary_shown(const struct summary *summary, int set, int cost, int method);

/* Whether the mean lacks some of the instances of the published rows that are shown beside it. */
bool summary_is_partial(const struct summary *summary, int set, int cost, int method);

/* The method with the cheapest attainable row that is shown for a class, or -1. */
int summary_best_published(const struct summary *summary, int set, int cost,
                           enum published_scope scope);

#endif
