/* Changes to single cuts and frequencies anywhere in a draft, which are then kept or undone as one.
 * The runs are in no order. */
#ifndef SEARCH_LNS_EDIT_H
#define SEARCH_LNS_EDIT_H

#include "knapsack/quick.h"
#include "search/lns/draft.h"

/* The most runs in the plan, and the most that one edit changes or adds. */
enum { EDIT_PLAN_RUNS = 1024, EDIT_RUNS = 96 };

/* The caller sets the draft, and zeroes the rest. */
struct edit {
    struct draft *draft;
    /* For each run: the widest piece of a further length that it can take; a filter of its items.
     */
    int64_t rooms[EDIT_PLAN_RUNS + EDIT_RUNS];
    uint64_t filters[EDIT_PLAN_RUNS + EDIT_RUNS];
    bool changed[EDIT_PLAN_RUNS + EDIT_RUNS];

    bool spoilt;  /* a change was left out for lack of space, so the edit is to be undone */
    int64_t work; /* done since the caller last took it */
    int plan_size;
    struct draft_totals totals; /* both as they were before */
    int count;
    int places[EDIT_RUNS];
    struct pattern before[EDIT_RUNS];
    struct cut cuts[EDIT_RUNS][QUICK_ITEMS]; /* of the changed runs meanwhile */
};

/* A run that holds the item has these bits in its filter. */
static inline uint64_t edit_filter(int item)
{
    return UINT64_C(1) << (item & 63) | UINT64_C(1) << ((uint32_t)item * 0x9E3779B1U >> 26);
}

/* Needed first, and after any other change to the plan. */
void edit_survey(struct edit *edit);

/* The plan has at most EDIT_PLAN_RUNS runs. Fails only for memory. */
bool edit_begin(struct edit *edit);

/* With 0 pieces the item leaves the run. A run that is left empty gets frequency 0. */
void edit_set_pieces(struct edit *edit, int place, struct cut cut);
void edit_set_frequency(struct edit *edit, int place, int64_t frequency);
void edit_set_stock(struct edit *edit, int place, int stock);

/* Adds a copy of the run, and returns its place. */
int edit_add(struct edit *edit, const struct pattern *run);

/* Adds each changed run to an equal one, if there is any. */
void edit_merge(struct edit *edit);

/* Drops the runs of frequency 0. Fails only for memory, and has then undone the edit. */
bool edit_keep(struct edit *edit);
void edit_undo(struct edit *edit);

#endif
