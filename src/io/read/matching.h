/* Where one of an order and its stock has a material column more than the other, as `IPE160 S275`
 * has beside `IPE160`, their names cannot be equal as they stand. */
#ifndef IO_READ_MATCHING_H
#define IO_READ_MATCHING_H

#include "model/doubt.h"
#include "model/order.h"

/* Refuses such a pair if no row has stock, though some would by the columns that both have. */
anlcp_code matching_check_names(const anlcp_order *order, const anlcp_order *rack,
                                anlcp_doubt *doubt, anlcp_error *error);

#endif
