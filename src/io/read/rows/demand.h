/* How much of a record is wanted: its quantity in pieces or by weight, its range, its priority. */
#ifndef IO_READ_ROWS_DEMAND_H
#define IO_READ_ROWS_DEMAND_H

#include "io/read/rows/records.h"

/* The quantity and its range are for one of `multiplier` members. */
anlcp_code demand_read(const struct records *records, int64_t multiplier, struct order_row *row);

/* Whether the current record's quantity is a weight. */
bool demand_is_weight(const struct records *records);

#endif
