/* A plan divided into parts of related patterns, each a small problem of its own. The parts share
 * out the plan's surplus, its spare stock and the room under its limits, so that any plans for
 * them are together a plan again. */
#ifndef SEARCH_LNS_DIVISION_H
#define SEARCH_LNS_DIVISION_H

#include "engine/solver.h"
#include "search/lns/draft.h"

struct division {
    const struct solver *solver;
    struct draft draft; /* the patterns, part after part */
    int count;
    int *owners;              /* for each item: the part that may use its surplus */
    struct solution *results; /* for each part */
    const char **stages;      /* who found each result; NULL while there is none */
    uint64_t seed;
    struct arena memory;
};

/* Divides solver->best into parts of about `size` patterns. False when memory runs out; the
 * division is to be freed even then. */
bool division_start(struct division *division, struct solver *solver, int size);
void division_free(struct division *division);

/* Runs a stage on one part. Different parts may be searched by different threads at once. */
anlcp_code division_search(struct division *division, int part,
                           anlcp_code (*stage)(struct solver *, struct budget *),
                           struct budget *budget);

/* Offers the results, with the patterns of the parts that have none. */
anlcp_code division_offer(const struct division *division, struct solver *solver);

#endif
