/* The costs and rules that a plan is judged by, with lengths in the order's unit. */
#ifndef MODEL_RULES_H
#define MODEL_RULES_H

#include <stdbool.h>

#include "anlcp.h"

struct rules {
    double c1, c2;
    anlcp_length kerf, trim;
    anlcp_length min_used;     /* least sum of the pieces of a pattern, kerf not counted */
    anlcp_length remnant;      /* the last object's offcut is kept from this length; 0 for never */
    anlcp_length keep_offcuts; /* every offcut is kept from this length; 0 for never */
    bool offcuts_first; /* least material from the stocks with no count comes before the cost */
    bool exact;         /* `over` is 0, and a row's own most gives way too */
    int64_t over;       /* in billionths of a percent; ANLCP_UNLIMITED by default */
    int64_t under;      /* in billionths of a percent, below 100 percent */
    int64_t min_run;    /* at least 1 */
    /* Each of these is ANLCP_UNLIMITED when it is not set. */
    int64_t max_pieces, max_distinct, max_objects, max_setups;
    int64_t max_open; /* lengths begun and not finished, counted after each run */
};

/* c1 = c2 = 1 and no rules. */
struct rules rules_default(void);

/* The fewest and the most pieces that --under and --over allow; see row_least and row_most. */
int64_t rules_least(const struct rules *rules, int64_t demand);
int64_t rules_most(const struct rules *rules, int64_t demand);

#endif
