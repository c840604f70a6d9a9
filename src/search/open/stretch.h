/* Counts the open lengths along a short part of a plan, while the rest of the plan stands still. */
#ifndef SEARCH_OPEN_STRETCH_H
#define SEARCH_OPEN_STRETCH_H

#include <limits.h>

#include "model/solution.h"

enum { STRETCH_ROOM = 160 }; /* runs */

/* The first and the last run that cut an item, counted from the start of the stretch. An item that
 * is not cut at all has them the wrong way round. */
struct reach {
    int first, last;
};
enum { REACH_BEFORE = -1, REACH_AFTER = INT_MAX };

/* Gap g lies before run g. */
static inline bool reach_behind(struct reach reach, int gap)
{
    return reach.first < gap;
}

static inline bool reach_ahead(struct reach reach, int gap)
{
    return reach.last >= gap;
}

struct stretch {
    const struct problem *problem;
    struct reach *outside;      /* for each item, of the runs around the stretch */
    struct reach *reach;        /* for each item of the latest survey */
    int through;                /* items that are cut on both sides */
    int open[STRETCH_ROOM + 2]; /* in each gap */
    int64_t work;               /* since the caller last took it */
};

/* Check the arena afterwards. */
void stretch_init(struct stretch *stretch, const struct problem *problem, struct arena *arena);

/* Makes it the patterns from `from` up to, but without, `to`. */
void stretch_frame(struct stretch *stretch, const struct solution *plan, int from, int to);

/* Sets `reach` and `open` for these runs in the place of the stretch, and returns the open lengths
 * above max_open, summed over the gaps. */
int64_t stretch_survey(struct stretch *stretch, const struct pattern *runs, int count);

#endif
