#include "search/reduce/queue.h"

#include <stdlib.h>
#include <string.h>

#include "base/integer.h"

enum { OVERFLOW_WEIGHT = 1000 }; /* against that of a length that is open within the limit */

/* The first and the last pattern that cut an item. */
struct span {
    int first, last;
};

/* Gap g lies before pattern g. */
struct gap {
    int open;
    int begun, ended; /* items of the new pattern that the pattern before the gap begins or ends */
};

bool queue_reset(struct queue *queue, int most)
{
    queue->size = 0;
    if (queue->spans == NULL) {
        queue->spans = calloc((size_t)queue->problem->m, sizeof *queue->spans);
    }
    return queue->spans != NULL && RESERVE(queue->patterns, queue->room, most + 1) &&
           RESERVE(queue->gaps, queue->gap_room, most + 1);
}

void queue_free(struct queue *queue)
{
    free(queue->patterns);
    free(queue->gaps);
    free(queue->spans);
}

/* Sets the gaps, and the spans of the items that are in the queue. */
static void survey(struct queue *queue)
{
    for (int p = 0; p < queue->size; p++) {
        for (int c = 0; c < queue->patterns[p].size; c++) {
            queue->spans[queue->patterns[p].cuts[c].item] = (struct span){-1, p};
        }
    }
    int open = 0;
    queue->gaps[0] = (struct gap){0};
    for (int p = 0; p < queue->size; p++) {
        for (int c = 0; c < queue->patterns[p].size; c++) {
            struct span *span = &queue->spans[queue->patterns[p].cuts[c].item];
            span->first = span->first < 0 ? p : span->first;
            open += (span->first == p) - (span->last == p);
        }
        queue->gaps[p + 1] = (struct gap){.open = open};
        queue->work += 8 + 4 * (int64_t)queue->patterns[p].size;
    }
}

int64_t queue_overflow(struct queue *queue)
{
    survey(queue);
    int64_t overflow = 0;
    for (int g = 1; g < queue->size; g++) {
        overflow += max64(0, queue->gaps[g].open - queue->problem->max_open);
    }
    return overflow;
}

static int64_t burden(const struct queue *queue, int open)
{
    return open + OVERFLOW_WEIGHT * max64(0, open - queue->problem->max_open);
}

/* Marks the gaps, and returns how many of the pattern's items other patterns cut too. */
static int mark_shared(struct queue *queue, const struct pattern *pattern)
{
    for (int c = 0; c < pattern->size; c++) {
        queue->spans[pattern->cuts[c].item].last = -1;
    }
    survey(queue);
    int shared = 0;
    for (int c = 0; c < pattern->size; c++) {
        struct span span = queue->spans[pattern->cuts[c].item];
        if (span.last >= 0) {
            queue->gaps[span.first + 1].begun++;
            queue->gaps[span.last + 1].ended++;
            shared++;
        }
    }
    return shared;
}

/* In the gaps before the new pattern, its items that had ended stay open. In those after it, its
 * items that had not begun are open already. The gap that it splits counts on both sides. */
static int best_gap(struct queue *queue, const struct pattern *pattern)
{
    int to_begin = mark_shared(queue, pattern);
    int ended = 0;
    int best = 0;
    int64_t least = INT64_MAX;
    int64_t total = 0; /* less what it would be with all the gaps after the pattern */
    for (int g = 0; g <= queue->size; g++) {
        const struct gap *gap = &queue->gaps[g];
        to_begin -= gap->begun;
        ended += gap->ended;
        total += burden(queue, gap->open + ended);
        if (total < least) {
            least = total;
            best = g;
        }
        total -= burden(queue, gap->open + to_begin);
    }
    return best;
}

void queue_move_last(struct pattern *patterns, int size, int place)
{
    struct pattern last = patterns[size - 1];
    memmove(&patterns[place + 1], &patterns[place], (size_t)(size - 1 - place) * sizeof last);
    patterns[place] = last;
}

int queue_insert(struct queue *queue, const struct pattern *pattern)
{
    for (int p = 0; p < queue->size; p++) {
        if (pattern_same(&queue->patterns[p], pattern)) {
            return -1;
        }
    }
    int place = best_gap(queue, pattern);
    queue->patterns[queue->size++] = *pattern;
    queue_move_last(queue->patterns, queue->size, place);
    return place;
}
