/* A report for people. Text, HTML and LaTeX say the same, in the same order; HTML adds charts. */
#ifndef APP_STUDY_READABLE_H
#define APP_STUDY_READABLE_H

#include "app/study/summary.h"

enum readable_format { READABLE_TEXT, READABLE_HTML, READABLE_LATEX };

struct readable {
    struct document *out;
    enum readable_format format;
    const struct archive *archive;
    const struct summary *summary;
    bool best_bound;
    struct document words; /* the paragraph or heading being composed; starts empty */
};

void readable_write(struct readable *report);

/* Only what a CSV report has no room for: its sources, the variants and the missing trials. */
void readable_write_aside(struct readable *report);

#endif
