/* What the searches by levels and by runs are asked, and what they answer. */
#ifndef BOUND_BRANCH_AIM_H
#define BOUND_BRANCH_AIM_H

#include <math.h>

#include "model/problem.h"

enum { MOST_ITEMS = 64 };

enum proof_aim {
    AIM_COST, /* a plan that ranks above the best before the tie-breaks */
    AIM_TIES  /* any plan that ranks above it, once it is proved that there is none of those */
};

enum outcome {
    OUTCOME_NONE, /* it is proved that there is no such plan, or no further one */
    OUTCOME_UNKNOWN,
    OUTCOME_FOUND,
    OUTCOME_NO_MEMORY
};

/* Whether some item's low is below its demand, so that a piece that is not needed can win a tie. */
static inline bool may_fall_short(const struct problem *problem)
{
    bool may = false;
    for (int i = 0; i < problem->m; i++) {
        may |= problem->low[i] < problem->demand[i];
    }
    return may;
}

/* About how many pieces a pattern holds, as far as their widths and the rules allow. */
static inline double pieces_a_pattern(const struct problem *problem)
{
    double width = 0;
    for (int i = 0; i < problem->m; i++) {
        width += (double)problem->width[i];
    }
    return fmin((double)problem_capacity(problem) * problem->m / width,
                fmin((double)problem->max_pieces, 2 * (double)problem->max_distinct));
}

#endif
