/* How one object is cut, in a normalised problem. */
#ifndef MODEL_PATTERN_H
#define MODEL_PATTERN_H

#include "model/problem.h"

struct cut {
    int item;
    int64_t pieces; /* at least 1 */
};

/* Owns its cuts only when it lies in a solution or a pool. */
struct pattern {
    int stock;
    int size;         /* distinct items */
    struct cut *cuts; /* by rising item */
    int64_t count;    /* in a run, its frequency: the objects cut this way */
};

uint64_t pattern_hash(const struct pattern *pattern);                /* of stock and cuts */
bool pattern_same(const struct pattern *a, const struct pattern *b); /* in stock and cuts */
int64_t pattern_width(const struct problem *problem, const struct pattern *pattern);
int64_t pattern_pieces(const struct pattern *pattern, int item);
bool pattern_clone(struct pattern *copy, const struct pattern *pattern); /* free copy->cuts later */

/* Whether it has a piece, fits its stock and keeps max_pieces, max_distinct and min_used. */
bool pattern_allowed(const struct problem *problem, const struct pattern *pattern);

#endif
