/* The tables that text, HTML and xlsx have in common. */
#ifndef IO_WRITE_TABLES_H
#define IO_WRITE_TABLES_H

#include "io/write/facts.h"
#include "io/write/listing.h"

/* These two add cells to a row: those of a pattern, and those of one of its lengths. */
#define TABLES_RUN_HEADINGS "Pattern|Repeats|Stock|Offcut"
#define TABLES_CUT_HEADINGS "Pieces|Length|Label|Cut at"
void tables_run(struct listing *listing, const anlcp_plan *plan, int index);
void tables_cut(struct listing *listing, const anlcp_plan *plan, const struct served *served);

/* A name, a figure and a remark in each row, under three headings. */
#define TABLES_NO_HEADINGS "||"
void tables_totals(struct listing *listing, const anlcp_plan *plan, const char *headings);

/* Produced against ordered, for every order row or only for those that differ. */
enum row_choice { ROWS_ALL, ROWS_DIFFERING };
void tables_order(struct listing *listing, const anlcp_plan *plan, enum row_choice choice);

/* Used against available; a stock that is not used is listed only if `all`. */
void tables_stock(struct listing *listing, const anlcp_plan *plan, bool all);

/* A row for each plan, with the range of c2/c1 in which it is the cheapest. */
void tables_front(struct listing *listing, const anlcp_front *front);

/* Whether objects differ in cost, so that material says more than their count. */
bool tables_weighted(const anlcp_front *front);

#endif
