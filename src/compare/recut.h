/* Cuts what a group of runs cuts with one pattern fewer. */
#ifndef COMPARE_RECUT_H
#define COMPARE_RECUT_H

#include "engine/budget.h"
#include "model/solution.h"

enum { GROUP_MOST = 4 };

struct recut;

/* `made` is the plan's production, which the caller keeps up. NULL when memory runs out. */
struct recut *recut_new(const struct problem *problem, const int64_t *made, struct arena *arena);

/* size - 1 runs, some perhaps empty, that can take the place of the group's; or NULL. They last
 * until the next call. */
const struct pattern *recut_group(struct recut *recut, const struct pattern *const *group, int size,
                                  struct budget *budget);

#endif
