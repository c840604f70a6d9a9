/* The second half of a move: deals a few items' pieces to the runs of a frame, by a depth-first
 * search that is cut short. The other pieces stay where they are. */
#ifndef SEARCH_TIES_FILL_H
#define SEARCH_TIES_FILL_H

#include "search/ties/frame.h"

/* A plan's score, and what guides the search among equal scores: under keep_offcuts, the sum of
 * the squares of its offcuts, which grows as they gather into a few that are worth keeping. */
struct tie_rank {
    struct score score;
    double gathered;
};

bool tie_rank_better(const struct tie_rank *a, const struct tie_rank *b);

/* A run's part of `gathered`, where its pieces have that total width. */
double tie_gathered(const struct problem *problem, int stock, int64_t width, int64_t frequency);

/* Looks for the best filling that differs from the runs taken and is no worse than *rank, open
 * stacks aside. If there is one, it sets *rank and the frame's cuts, which then lie in `cuts`:
 * work space for FRAME_MOST_RUNS x m. Adds the work done to *work. */
bool frame_fill(struct frame *frame, struct standing *standing, struct cut *cuts,
                struct tie_rank *rank, int64_t *work);

#endif
