/* Where one of an order and its stock has a material column more than the other, as `IPE160 S275`
 * has beside `IPE160`, their names cannot be equal as they stand. */
#ifndef IO_READ_MATCHING_H
#define IO_READ_MATCHING_H

#include "model/order.h"

/* Gives a shorter name the longer one that holds its words, where there is just one such. The
 * notice of it goes to the rack's. */
anlcp_code matching_complete_names(anlcp_order *order, anlcp_order *rack, anlcp_error *error);

#endif
