/* One lane's part of a depth-first search. Every lane walks the top of the tree, and takes its turn
 * among the subtrees at one depth. */
#ifndef BOUND_BRANCH_PORTION_H
#define BOUND_BRANCH_PORTION_H

#include <stdbool.h>
#include <stdint.h>

enum { PORTION_LANES = 4, PORTION_WHOLE = -1, PORTION_NO_LANE = -1 };

struct portion {
    int depth;        /* or PORTION_WHOLE */
    int lane;         /* or PORTION_NO_LANE, to count the subtrees only */
    int64_t subtrees; /* met so far */
};

/* Whether to go on below a node at that depth. The lanes' turns shift with each round, since
 * siblings tend to repeat a pattern of large and small. */
static inline bool portion_takes(struct portion *portion, int depth)
{
    if (depth != portion->depth) {
        return true;
    }
    int64_t index = portion->subtrees++;
    return (index + index / PORTION_LANES) % PORTION_LANES == portion->lane;
}

#endif
