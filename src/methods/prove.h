/* The second half of the default method: turns of the searches and of the exact search. */
#ifndef METHODS_PROVE_H
#define METHODS_PROVE_H

#include "methods/effort.h"

/* Goes on from the first plans and bounds, until the effort is spent or the cost is decided and its
 * ties are tried. */
anlcp_code search_and_prove(const struct effort *effort);

#endif
