/* What both exact searches are asked, and what they answer. */
#ifndef BOUND_BRANCH_AIM_H
#define BOUND_BRANCH_AIM_H

enum { MOST_ITEMS = 24 };

enum aim {
    AIM_COST, /* a plan that ranks above the best before the tie-breaks */
    AIM_TIES  /* any plan that ranks above it, once it is proved that there is none of those */
};

enum outcome {
    OUTCOME_NONE, /* it is proved that there is no such plan, or no further one */
    OUTCOME_UNKNOWN,
    OUTCOME_FOUND,
    OUTCOME_NO_MEMORY
};

#endif
