/* The last step of reading: an order is joined by its stock. */
#ifndef API_STOCKING_H
#define API_STOCKING_H

#include "api/api.h"

/* Fills an empty order with the rows of `order` and the stock that the options name, or else the
 * order's own. Each stock then has its material, and weights are turned into pieces. `stocked` is
 * to be cleared even after a failure. */
anlcp_code order_with_stock(anlcp_order *stocked, const anlcp_order *order,
                            const anlcp_options *options, anlcp_error *error);

/* Puts back the options that order_with_stock has used up, so that a search on its result does not
 * read the stock again. */
void options_forget_stock(anlcp_options *options);

#endif
