/* What the steps of the default method share. */
#ifndef METHODS_STEPS_H
#define METHODS_STEPS_H

#include "methods/effort.h"

/* The fixed amount of work for a problem of this size. */
int64_t auto_work(const struct problem *problem);

/* That work as a share of the whole effort, and at most 1. Steps that come before a likely
 * proof are scaled by it, so that a long time limit does not put the proof off. */
double steps_pace(const struct effort *effort);

bool steps_may_prove(const struct effort *effort);

/* Whether the cost, or the lack of any plan, is known. With too little stock there is still the
 * best partial plan to find. */
bool steps_decided(const struct solver *solver);

/* Logs where a step has left the search, and passes its code on. A stage that fails for any reason
 * but memory costs only its own results. */
anlcp_code steps_end(const struct effort *effort, const char *name, anlcp_code code);

#endif
