/* The runs that moves may change, and the stacks that are open along them. Under max_open the
 * draft is in cutting order, and the window is a short stretch of it, so that a move costs the same
 * in a plan of any length. Otherwise it is the whole plan, and counts nothing. */
#ifndef SEARCH_LNS_WINDOW_H
#define SEARCH_LNS_WINDOW_H

#include "base/random.h"
#include "engine/budget.h"
#include "search/lns/draft.h"

/* A window starts with at most WINDOW_RUNS, and moves may add to them. */
enum { WINDOW_RUNS = 64, WINDOW_ROOM = 160 };

/* The places of the first and the last run that cut an item; the wrong way round if none does. */
struct item_span {
    int first, last;
};

/* Gap g lies before the run at place g. */
static inline bool span_behind(struct item_span span, int gap)
{
    return span.first < gap;
}

static inline bool span_ahead(struct item_span span, int gap)
{
    return span.last >= gap;
}

struct window {
    struct draft *draft;
    struct budget *budget;
    bool ordered;              /* max_open can bind */
    int from, after;           /* the runs before it and after it */
    struct item_span *outside; /* for each item, of those runs */
    struct item_span *spans;   /* for each item, as of the latest survey */
    int through;               /* items that are cut on both sides */
    int open[WINDOW_ROOM + 1]; /* in each gap, counted from `from` */
};

/* Check the arena afterwards. */
void window_init(struct window *window, const struct problem *problem, struct draft *draft,
                 struct budget *budget, struct arena *arena);

static inline int window_end(const struct window *window)
{
    return window->draft->plan.size - window->after;
}

static inline bool window_is_whole(const struct window *window)
{
    return window->from == 0 && window->after == 0;
}

/* Whether the item is cut on just one side of the window. To cut it within may then open a stack
 * where no survey counts it. */
static inline bool window_leaves_behind(const struct window *window, int item)
{
    return window->ordered && window->outside[item].first == window->outside[item].last;
}

/* Makes it the runs from `from` up to, but without, `to`, and surveys them. */
void window_set(struct window *window, int from, int to);

/* The same at a random place. It may reverse the plan, which opens no stack. */
void window_draw(struct window *window, struct random *random);

/* Sets the spans of the window's items, `open`, and the draft's overflow. */
void window_survey(struct window *window);

void window_reverse(struct window *window, int from, int to);

/* Reverses some runs or moves a few, unless that raises the overflow by more than `tolerated`. */
void window_reorder(struct window *window, double tolerated, struct random *random);

#endif
