/* A fast solver of the paper's smoothed problem, to rank the starts.
 *
 * Away from 0 the objective is concave, so its minima lie at vertices, up to runs that are too
 * short to count. The solver linearises the objective at the start to reach a vertex, and then, for
 * each k, follows edges while the objective is lower at their other end. */
#ifndef SMOOTH_SCREEN_H
#define SMOOTH_SCREEN_H

#include "smooth/dictionary.h"

/* Replaces the start x by the solution. False if there is none; x then means nothing. */
bool screen_solve(struct dictionary *dictionary, const struct smooth *smooth, double *x,
                  struct budget *budget);

#endif
