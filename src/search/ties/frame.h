/* The first half of a move: which runs go, and the stocks and frequencies of those that come. */
#ifndef SEARCH_TIES_FRAME_H
#define SEARCH_TIES_FRAME_H

#include "base/random.h"
#include "model/objective.h"
#include "search/ties/tuning.h"

enum { FRAME_MOST_RUNS = TIES_MOST_TAKEN + TIES_MOST_CHANGES };

/* The plan that the search stands on. It keeps every rule, but may be short. */
struct standing {
    const struct problem *problem;
    struct solution plan;
    struct score score;
    int64_t *made; /* for each item */
    int64_t *used; /* for each stock */
    bool in_place; /* the material and the setups are to stay as they are */
    struct random random;
};

struct frame {
    int taken[TIES_MOST_TAKEN]; /* indices in the plan */
    int taken_count;
    /* Each borrows the cuts of the run that it stems from, which need not fit it. */
    struct pattern runs[FRAME_MOST_RUNS];
    int size;
};

/* Draws a frame that costs and buys no more than the runs that it replaces, and keeps the stocks'
 * counts, min_run and the limits on objects and setups. The plan must have a run. */
void frame_draw(struct frame *frame, struct standing *standing);

bool frame_takes(const struct frame *frame, int run);

#endif
