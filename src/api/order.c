#include <math.h>
#include <stdlib.h>

#include "api/api.h"
#include "base/utf8.h"
#include "io/write/facts.h"

anlcp_order *anlcp_order_new(void)
{
    return calloc(1, sizeof(anlcp_order));
}

void anlcp_order_free(anlcp_order *order)
{
    if (order) {
        order_clear(order);
        free(order);
    }
}

anlcp_code anlcp_order_add_row(anlcp_order *order, anlcp_length length, int64_t quantity,
                               const char *label, anlcp_error *error)
{
    REQUIRE(order);
    if (label && !utf8_valid(label)) {
        return FAIL(error, ANLCP_BAD_INPUT, "the label of row %d is not UTF-8", order->row_count);
    }
    return message_return(order_add_row(order, length, quantity, label, 0, error), error);
}

anlcp_code anlcp_order_add_stock(anlcp_order *order, anlcp_length length, int64_t available,
                                 double cost, anlcp_error *error)
{
    REQUIRE(order);
    return order_add_stock(
        order, (struct order_stock){.length = length, .available = available, .cost = cost}, error);
}

const char *anlcp_order_unit(const anlcp_order *order)
{
    return order ? facts_unit(order->unit) : NULL;
}

static bool has_row(const anlcp_order *order, int row)
{
    return order && row >= 0 && row < order->row_count;
}

int anlcp_order_rows(const anlcp_order *order)
{
    return order ? order->row_count : -1;
}

anlcp_length anlcp_order_row_length(const anlcp_order *order, int row)
{
    return has_row(order, row) ? order->rows[row].length : -1;
}

int64_t anlcp_order_row_quantity(const anlcp_order *order, int row)
{
    return has_row(order, row) ? order->rows[row].demand : -1;
}

const char *anlcp_order_row_label(const anlcp_order *order, int row)
{
    return has_row(order, row) ? order->rows[row].label : NULL;
}

static bool has_stock(const anlcp_order *order, int stock)
{
    return order && stock >= 0 && stock < order->stock_count;
}

int anlcp_order_stocks(const anlcp_order *order)
{
    return order ? order->stock_count : -1;
}

anlcp_length anlcp_order_stock_length(const anlcp_order *order, int stock)
{
    return has_stock(order, stock) ? order->stocks[stock].length : -1;
}

int64_t anlcp_order_stock_available(const anlcp_order *order, int stock)
{
    return has_stock(order, stock) ? order->stocks[stock].available : -1;
}

double anlcp_order_stock_cost(const anlcp_order *order, int stock)
{
    return has_stock(order, stock) ? order->stocks[stock].cost : NAN;
}
