/* The tables that text, HTML and xlsx have in common. Patterns and rows are numbered through the
 * whole job. A column "Material" is filled only in a job of several. */
#ifndef IO_WRITE_TABLES_H
#define IO_WRITE_TABLES_H

#include "io/write/facts.h"
#include "io/write/notes.h"

/* ---- Patterns and the order: tables.c ---- */

/* These add cells to a row: those of a pattern, and those of one of its lengths. */
#define TABLES_RUN_HEADINGS "Pattern|Repeats|Stock|Offcut"
void tables_run(struct listing *listing, const anlcp_plan *plan, int index);
void tables_length(struct listing *listing, const anlcp_plan *plan, const struct served *served);
void tables_positions(struct listing *listing, const anlcp_plan *plan, const struct served *served);

/* One cell with the label, or a note, of all the rows that a cut serves: see facts_field. */
void tables_field(struct listing *listing, const anlcp_plan *plan, const struct served *served,
                  int field);

/* A cut has a line for each row that it serves if the rows have notes, and otherwise one.
 * tables_line adds the label and the notes of such a line. */
int tables_lines(const struct note_names *names, const struct served *served);
void tables_line(struct listing *listing, const anlcp_plan *plan, const struct note_names *names,
                 const struct served *served, int line);

/* Produced against ordered, for the rows of one material or of ALL_MATERIALS. A row is notable if
 * it is not cut as ordered, or has a range of its own or a weight. */
enum { ALL_MATERIALS = -1 };
enum row_choice { ROWS_ALL, ROWS_NOTABLE };
void tables_order(struct listing *listing, const anlcp_plan *plan, const struct note_names *names,
                  int material, enum row_choice choice);

/* ---- Stock: purchase.c ---- */

/* Every stock, used against available. */
void tables_stock(struct listing *listing, const anlcp_plan *plan);

/* What is used of the stock that has no count, with totals for each material and the job. */
void tables_purchase(struct listing *listing, const anlcp_plan *plan);

/* What is used of the stock that has a count, and the offcuts that go back. */
void tables_from_rack(struct listing *listing, const anlcp_plan *plan, bool folded);
void tables_to_rack(struct listing *listing, const anlcp_plan *plan);

/* ---- Totals: totals.c ---- */

/* A name, a figure and a remark in each row, under three headings. */
#define TABLES_NO_HEADINGS "||"
void tables_totals(struct listing *listing, const anlcp_plan *plan, const char *headings);

/* A row for each material of a job of several. `number` is 0, or in one table for a front the
 * plan's from 1. */
void tables_materials(struct listing *listing, const anlcp_plan *plan, int number);

/* The plan that `reduce` started from against its result; no rows for another plan. */
void tables_before(struct listing *listing, const anlcp_plan *plan);

/* A row for each plan, with the range of c2/c1 in which it is the cheapest. */
void tables_front(struct listing *listing, const anlcp_front *front);

/* Whether objects differ in cost, so that material says more than their count. */
bool tables_weighted(const anlcp_front *front);

#endif
