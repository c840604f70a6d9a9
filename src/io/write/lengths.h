/* Lengths for people, in the way that the order writes them. */
#ifndef IO_WRITE_LENGTHS_H
#define IO_WRITE_LENGTHS_H

#include "base/decimal.h"
#include "io/write/listing.h"
#include "model/order.h"

/* In the order's notation: 35.4375, 35 7/16" or 2' 11 7/16". Nothing is rounded: what is no whole
 * number of 128ths of an inch keeps its decimals. */
struct decimal length_worded(const anlcp_order *order, wide length);

/* As it was typed; length_worded where `typed` is NULL or too long to be of use. */
struct decimal length_typed(const anlcp_order *order, wide length, const char *typed);
struct decimal length_of_row(const anlcp_order *order, int row);
struct decimal length_of_stock(const anlcp_order *order, int stock);

/* "mm", "inches", "feet and inches"; NULL if the order has no unit. */
const char *length_unit_words(const anlcp_order *order);

/* Whether it is a decimal with no unit. */
bool length_is_plain(struct decimal length);

/* A cell that is a number if the text is a plain decimal, and aligns like one in any case. */
void length_list(struct listing *listing, struct decimal length);

#endif
