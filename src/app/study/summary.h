/* An archive's means for each class, c2 and method, with the published ones beside them. */
#ifndef APP_STUDY_SUMMARY_H
#define APP_STUDY_SUMMARY_H

#include "app/study/archive.h"
#include "app/study/study.h"
#include "base/memory.h"

enum measure_of_plan { OF_SETUPS, OF_OBJECTS, OF_COST, OF_COUNT };

/* What is not known is NAN. */
struct mean {
    bool present; /* it has plans, failed trials or missing ones, or is published */
    bool unattainable;
    int64_t solved, failed, missing, optimal;
    double value[OF_COUNT];
    double bound, seconds, cpu_seconds;
    double gap;              /* cost / bound - 1, in percent */
    double change[OF_COUNT]; /* of the compared method against this one, in percent */
};

struct instance_set {
    const char *name;
    int class_number; /* or 0 */
};

/* Starts as {0}. */
struct summary {
    struct instance_set
        *sets; /* if there are several, one more at the end holds the means of theirs */
    int set_count;
    bool has_overall;
    double *costs; /* the values of c2, rising */
    int cost_count;
    const char **methods; /* the archive's own come first, and then the published */
    int method_count, own_count;
    int compared; /* a method */

    bool same_instances; /* the classes are those that the published rows are means of */
    struct mean *means;
    struct arena memory;
};

/* Sorts the archive's records, after which archive_find is of no use. The summary borrows from the
 * archive, and is to be freed even after a failure. */
anlcp_code summary_make(struct summary *summary, struct archive *archive,
                        const struct report_request *request, anlcp_error *error);
void summary_free(struct summary *summary);

struct mean *summary_mean(const struct summary *summary, int set, int cost, int method);

#endif
