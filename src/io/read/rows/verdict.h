/* What a row below the header is. */
#ifndef IO_READ_ROWS_VERDICT_H
#define IO_READ_ROWS_VERDICT_H

#include "io/read/rows/totals.h"

enum row_verdict {
    RECORD,  /* or meant as one: reading it may still fail */
    NOTHING, /* a comment, a ruled line, a page's foot, an empty row of a template */
    SUM,
    MAYBE_SUM,
    HEADER_AGAIN,
    OTHER_HEADER, /* of a table with no lengths */
    MOVED_HEADER, /* of a table with other columns */
    TEXT,
    SETTING, /* a stock length or a kerf, noted beside the pieces */
    NO_LENGTH,
    ZERO,
    SWITCHED_OFF
};

/* `in_other_table` holds from an OTHER_HEADER to the next HEADER_AGAIN. */
enum row_verdict verdict_on_row(const struct records *records, const struct running_totals *totals,
                                bool in_other_table);

#endif
