/* Local search that empties a few objects and fills them, or others in their place, again. */
#ifndef SEARCH_STORE_REPACK_H
#define SEARCH_STORE_REPACK_H

#include "search/store/packer.h"

enum repack_goal {
    REPACK_CUT_MORE,               /* until the uncut length is `limit` or less */
    REPACK_CUT_MORE_WITHIN_LIMITS, /* the same, keeping max_objects, max_setups and max_open */
    REPACK_SPEND_LESS,
    REPACK_GATHER /* until the remnant, as in struct score, is `limit` or more */
};

/* Improves solver->best, which must exist. */
anlcp_code repack_search(struct solver *solver, struct packer *packer, enum repack_goal goal,
                         wide limit, struct budget *budget);

#endif
