/* Searches for a goal on the solver's threads, with a result that does not depend on them. */
#ifndef BOUND_BRANCH_LANES_H
#define BOUND_BRANCH_LANES_H

#include "bound/branch/slots.h"

/* Starts as {0} but for the solver. A lane gets its work space when it is first needed. */
struct lanes {
    struct solver *solver;
    struct slots *slots[PORTION_LANES];
    struct arena memory;
};

/* As slots_search(), for the whole tree. */
enum outcome lanes_search(struct lanes *lanes, const struct goal *goal, struct slot_layout *layout,
                          struct budget *budget);

#endif
