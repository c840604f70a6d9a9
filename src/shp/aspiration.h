/* The SHP's search for a pattern that meets an aspiration level. */
#ifndef SHP_ASPIRATION_H
#define SHP_ASPIRATION_H

#include "engine/budget.h"
#include "model/solution.h"

struct aspiration {
    int64_t most_trim;     /* MAXTL, as a width */
    int64_t least_pieces;  /* MINR */
    int64_t least_repeats; /* MINU: objects that it must be able to cut without surplus */
};

/* An unfinished item in the order of the search. */
struct shp_candidate {
    int item;
    int64_t rest;   /* pieces still wanted */
    int64_t most;   /* in one pattern */
    int64_t reach;  /* the most width that it and those after it can fill */
    int64_t pieces; /* in the pattern at hand */
};

struct aspiration_search {
    const struct problem *problem;
    struct shp_candidate *candidates; /* by falling rest */
    int count;
    int *path;              /* the candidates that have pieces */
    struct pattern pattern; /* the last one found */
};

void aspiration_init(struct aspiration_search *search, const struct problem *problem,
                     struct arena *memory);

/* Takes on the residual order that the next searches are for. */
void aspiration_prepare(struct aspiration_search *search, const int64_t *rest,
                        struct budget *budget);

/* Finds an allowed pattern that meets the level, and favours the items with the most residual
 * demand. Gives up after about `effort` work. */
bool aspiration_meet(struct aspiration_search *search, const struct aspiration *level,
                     int64_t effort, struct budget *budget);

#endif
