/* The text layouts of the literature: BPPLIB, Umetani's, and VPSolver's .vbp. */
#ifndef IO_READ_INSTANCE_H
#define IO_READ_INSTANCE_H

#include "io/read/read.h"

/* The layout that decoded text is in; LAYOUT_TABLE if it is none of the three. */
enum layout instance_layout(const char *text);

/* Adds the stock and the rows to an order that has its source and unit. */
anlcp_code instance_read(anlcp_order *order, const char *text, enum layout layout, enum mark mark,
                         anlcp_error *error);

#endif
