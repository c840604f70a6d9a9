/* Spends effort on the searches that improve a plan, choosing them by the problem and the plan. */
#ifndef METHODS_IMPROVE_H
#define METHODS_IMPROVE_H

#include "methods/effort.h"

/* An order of more lengths is large: it starts by value correction, and is rarely proved. */
enum { MANY_LENGTHS = 60 };

/* Adds short runs of them to a team, `share` for each, to give the later stages a good plan. */
void improve_briefly(struct team *team, const struct effort *effort, double share);

/* Spends that share of the effort on them. It ends sooner if it proves the cost to be the least. */
anlcp_code improve(const struct effort *effort, double share);

#endif
