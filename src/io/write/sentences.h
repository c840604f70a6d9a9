/* What the formats for people say of a plan in words. Each appends plain text, or nothing if it
 * has nothing to say. */
#ifndef IO_WRITE_SENTENCES_H
#define IO_WRITE_SENTENCES_H

#include "io/write/document.h"
#include "model/plan.h"

typedef void sentence(struct document *out, const anlcp_plan *plan);

/* The title, or else the name of the order's file. */
void say_job(struct document *out, const anlcp_plan *plan);

/* "Cutting plan" and the like, followed by " for " and the job if it has a name. */
void say_title(struct document *out, const char *what, const anlcp_plan *plan);

/* "Lengths in mm. Rules: kerf 3, no surplus." */
void say_conditions(struct document *out, const anlcp_plan *plan);

/* "4 objects, 2 setups, 8.09% waste, 3 pieces short" */
void say_summary(struct document *out, const anlcp_plan *plan);

/* Of the plan of one material: why it has no patterns. */
void say_failure(struct document *out, const anlcp_plan *plan);

/* The ways in which a plan differs from its order: uncut pieces, shortfall and surplus. */
enum { WARNING_COUNT = 3 };
extern sentence *const say_warnings[WARNING_COUNT];

/* For a terminal: an empty line, "Notices" and a line for each. */
void say_notices(struct document *out, const anlcp_findings *notices);

#endif
