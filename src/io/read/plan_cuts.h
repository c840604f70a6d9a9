/* The widths in one cell of a plan: 850, `2x850 + 3x700`, `850 850 700`. */
#ifndef IO_READ_PLAN_CUTS_H
#define IO_READ_PLAN_CUTS_H

#include "io/read/plan.h"

/* Whether the text holds more than one plain width. */
bool plan_cuts_listed(const char *text);

/* Keeps a cut for each of the field's terms. */
anlcp_code plan_read_cuts(struct plan_reader *reader, struct plan_field field);

#endif
