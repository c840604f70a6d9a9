/* The cutting order of a plan that is being changed, for max_open. */
#ifndef SEARCH_REDUCE_QUEUE_H
#define SEARCH_REDUCE_QUEUE_H

#include "model/solution.h"

/* Starts as {0}, with `problem` set. It borrows the cuts of its patterns. */
struct queue {
    const struct problem *problem;
    struct pattern *patterns;
    int size, room;
    struct gap *gaps;
    int gap_room;
    struct span *spans; /* for each item */
    int64_t work;       /* done since the caller last reset it */
};

/* Empties the queue and makes room for `most` patterns. False when memory runs out. */
bool queue_reset(struct queue *queue, int most);
void queue_free(struct queue *queue);

/* Puts the pattern where it keeps the fewest lengths open, and returns that place. A pattern that
 * is in the queue already stays where it is, and gives -1. */
int queue_insert(struct queue *queue, const struct pattern *pattern);

/* The open lengths above max_open, summed over the runs. */
int64_t queue_overflow(struct queue *queue);

/* Moves the last of the patterns to `place`. */
void queue_move_last(struct pattern *patterns, int size, int place);

#endif
