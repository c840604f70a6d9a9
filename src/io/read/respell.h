/* Lengths that no cell shows to be one by itself, rewritten so that it does: `8-03-08` under a
 * header of lengths, and the `L=1200` within a description. */
#ifndef IO_READ_RESPELL_H
#define IO_READ_RESPELL_H

#include "io/read/columns/survey.h"

/* May add a column at the right. After a failure the table is only to be freed. */
anlcp_code respell_lengths(struct table *table, struct wanted wanted);

#endif
