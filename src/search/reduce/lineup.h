/* Random changes to the frequencies of a group. */
#ifndef SEARCH_REDUCE_LINEUP_H
#define SEARCH_REDUCE_LINEUP_H

#include "base/random.h"
#include "search/reduce/group.h"

void lineup_sort(struct lineup *lineup);
bool lineup_same(const struct lineup *a, const struct lineup *b);

/* The objects of one stock, or of all if `stock` is -1. */
int64_t lineup_objects(const struct lineup *lineup, int stock);
double lineup_material(const struct problem *problem, const struct lineup *lineup);
wide lineup_length(const struct lineup *lineup);

/* The lineup must not be empty. */
struct slot *lineup_any(struct lineup *lineup, struct random *random);

/* Gives the group's objects to `size` runs, at most one more or fewer than it has, in lengths that
 * differ a little from its own. The result is not sorted, and may have runs that are too short. */
struct lineup lineup_vary(const struct run_group *group, int size, struct random *random);

#endif
