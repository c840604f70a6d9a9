/* Knife moves. A pattern has a knife at the end of each piece, measured from the edge at which its
 * first piece starts. A run moves every knife whose position the run before it does not have, and
 * the first run moves them all. */
#ifndef MODEL_PLAN_KNIVES_H
#define MODEL_PLAN_KNIVES_H

#include "model/plan.h"

/* The positions that two patterns have in common. Both must fit some stock. The time grows with
 * their cuts, not with their pieces. */
int64_t knives_kept(const struct plan_pattern *a, const struct plan_pattern *b, anlcp_length kerf);

int64_t knives_moved(const anlcp_plan *plan);

#endif
