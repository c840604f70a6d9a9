/* The figures of a summary. */
#ifndef APP_STUDY_MEANS_H
#define APP_STUDY_MEANS_H

#include "app/study/summary.h"

/* With `best_bound`, gaps are against the best bound that any trial has for the instance. */
anlcp_code means_fill(struct summary *summary, bool best_bound, anlcp_error *error);

#endif
