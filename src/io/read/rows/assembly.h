/* What a record's quantity is multiplied by: the count of its member, or of the assemblies that it
 * stands under in an indented list. */
#ifndef IO_READ_ROWS_ASSEMBLY_H
#define IO_READ_ROWS_ASSEMBLY_H

#include "io/read/rows/records.h"

enum { ASSEMBLY_LEVELS = 8 };

/* Starts as {0}. */
struct assemblies {
    struct open_assembly {
        const char *number; /* that its parts' numbers start with; NULL if all rows below are its */
        int64_t count;
    } open[ASSEMBLY_LEVELS];
    int depth;
    const char *members; /* the last cell in the column of members that was not empty */
    enum cell_kind members_kind;
};

/* Takes the current row, which has a quantity and no length, as an assembly if it is one. */
bool assembly_enter(struct assemblies *assemblies, const struct records *records);

/* For the current record. */
anlcp_code assembly_multiplier(struct assemblies *assemblies, const struct records *records,
                               int64_t *multiplier);

#endif
