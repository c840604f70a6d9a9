/* Rows that are ordered by weight. */
#ifndef MODEL_WEIGHTS_H
#define MODEL_WEIGHTS_H

#include "model/order.h"

bool order_is_weighed(const anlcp_order *order);

/* Works out each row's piece_weight from the order's stock_weight, and turns the ordered weights
 * into pieces: an amount and a least round up, a most rounds down. The order has been through
 * materials_assign_stock. */
anlcp_code weights_to_pieces(anlcp_order *order, anlcp_error *error);

#endif
