/* The name of each record's material: from its cells, from those above, and from the rows that head
 * its group. */
#ifndef IO_READ_ROWS_NAMING_H
#define IO_READ_ROWS_NAMING_H

#include "io/read/rows/records.h"

enum { HEADING_LEVELS = 3, LONGEST_MATERIAL = 1024 };

struct material_naming {
    bool grouped; /* headings name materials */
    const char *headings[HEADING_LEVELS];
    int levels;
    const char *fresh[HEADING_LEVELS]; /* those read since the last record */
    int fresh_count;

    bool inherits[MOST_LISTED];     /* for each material column: it is written once for a block */
    const char *above[MOST_LISTED]; /* its last value */
    char name[LONGEST_MATERIAL + 1];
};

/* Looks at how the table as a whole writes its materials. */
void naming_start(struct material_naming *naming, const struct records *records);

/* Whether the current row is a heading that names a material. */
bool naming_is_heading(const struct records *records);

/* Takes the current row, which is no record, as a heading; false if it is not used. */
bool naming_take_heading(struct material_naming *naming, const struct records *records);

/* Sets `name` for the current record, to "" if it has none. */
anlcp_code naming_name(struct material_naming *naming, const struct records *records);

#endif
