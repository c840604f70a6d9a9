/* Finds patterns for given frequencies that supply a group's pieces, by depth-first search. */
#ifndef SEARCH_REDUCE_FILL_H
#define SEARCH_REDUCE_FILL_H

#include "search/reduce/group.h"

struct filler;

/* NULL when memory runs out. Release it with free(). */
struct filler *filler_new(const struct problem *problem);

/* What one cut adds to the fingerprint of a filling. */
uint64_t fill_mark(int item, int64_t pieces);

/* What a run adds, given the sum of the marks of its cuts. */
uint64_t fill_print(struct slot slot, uint64_t marks);

/* The first filling whose fingerprint is not `known`, or NULL if about `effort` work finds none. It
 * lasts until the next call. Which comes first depends on the order of the wants. Adds to *work. */
const struct filling *fill_lineup(struct filler *filler, const struct run_group *group,
                                  const struct lineup *lineup, uint64_t known, int64_t effort,
                                  int64_t *work);

#endif
