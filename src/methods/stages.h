/* The stages of auto by the names that --skip takes. */
#ifndef METHODS_STAGES_H
#define METHODS_STAGES_H

#include "anlcp.h"

enum stage {
    STAGE_ANLCP = 1 << 0,
    STAGE_BOUND = 1 << 1,
    STAGE_DIVE = 1 << 2,
    STAGE_STORE = 1 << 3,
    STAGE_EXACT = 1 << 4,
    STAGE_ANNEAL = 1 << 5,
    STAGE_PROFILE = 1 << 6,
    STAGE_REDUCE = 1 << 7,
    STAGE_ALL = (1 << 8) - 1
};

/* The stages that a list such as "dive,exact" does not name. The list may be NULL. */
anlcp_code stages_without(const char *list, unsigned *stages, anlcp_error *error);

#endif
