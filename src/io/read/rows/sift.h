/* Going through a table's records, past its notes, headings and totals. A row is passed over
 * in silence only where it cannot be a piece. One that cannot be cut gets a notice, and one that
 * may be either a piece or something else is refused. */
#ifndef IO_READ_ROWS_SIFT_H
#define IO_READ_ROWS_SIFT_H

#include "io/read/rows/assembly.h"
#include "io/read/rows/naming.h"
#include "io/read/rows/totals.h"

struct sifter {
    struct records records;
    struct running_totals totals;
    struct material_naming naming;
    struct assemblies assemblies;
    int64_t multiplier;  /* of the record's quantity */
    bool in_other_table; /* below a header that names no length */
};

/* As records_open(). */
anlcp_code sift_open(struct sifter *sifter, const struct table *table,
                     const struct read_options *options, struct wanted wanted, enum unit unit);

/* Moves to the next record, and finds its material and its multiplier. */
anlcp_code sift_next(struct sifter *sifter, bool *found);

#endif
