/* A plan in cutting order under change. A move reorders a stretch of it, or takes runs out in one
 * or two places and cuts their pieces anew. Open lengths above max_open pay a toll. */
#ifndef SEARCH_OPEN_WEAVE_H
#define SEARCH_OPEN_WEAVE_H

#include "search/lns/energy.h"
#include "search/open/refill.h"

enum { WEAVE_FRAME = 64 }; /* the most runs that a stretch starts with */

struct weave {
    struct budget *budget;
    struct random random;
    struct draft draft;
    struct energy energy;
    double toll; /* for a length above max_open after one run */
    struct stretch stretch;
    int from, size;   /* the stretch's place in the plan */
    int64_t overflow; /* within the stretch */
    struct refill refill;
    int *items;
    bool *listed; /* for each item: whether it is among them */
    struct arena memory;

    /* The move on trial: the runs that would make up the stretch, and those that it takes out. */
    struct pattern runs[STRETCH_ROOM], ruined[STRETCH_ROOM];
    int run_count, ruined_count;
};

/* The functions that return bool fail only for memory. The weave is then only fit to be freed. */

bool weave_start(struct weave *weave, struct solver *solver, struct budget *budget);
void weave_free(struct weave *weave);

/* Makes a copy of the plan the draft. */
bool weave_take(struct weave *weave, const struct solution *plan);

/* Builds a new draft from nothing, with about that much work. */
bool weave_afresh(struct weave *weave, int64_t work);

/* Chooses the stretch for the moves that follow: all of a short plan. It may reverse the plan. */
void weave_frame(struct weave *weave);

/* Tries one move, and takes it unless it raises the energy by more than `rise`. */
bool weave_move(struct weave *weave, double rise);

#endif
