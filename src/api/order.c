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

static anlcp_code require_row(const anlcp_order *order, int row, anlcp_error *error)
{
    return has_row(order, row) ? ANLCP_OK : FAIL(error, ANLCP_BAD_INPUT, "there is no row %d", row);
}

static anlcp_code set_material(anlcp_order *order, const char **field, const char *material,
                               anlcp_error *error)
{
    if (material && !utf8_valid(material)) {
        return FAIL(error, ANLCP_BAD_INPUT, "the name of a material is not UTF-8");
    }
    bool named = material && *material;
    const char *copy = named ? text_pool_copy(&order->text, material) : NULL;
    if (named && !copy) {
        return FAIL_MEMORY(error);
    }
    *field = copy;
    return ANLCP_OK;
}

anlcp_code anlcp_order_set_row_material(anlcp_order *order, int row, const char *material,
                                        anlcp_error *error)
{
    anlcp_code code = require_row(order, row, error);
    return code == ANLCP_OK ? set_material(order, &order->rows[row].material, material, error)
                            : code;
}

static anlcp_code replace_row(anlcp_order *order, int index, struct order_row row,
                              anlcp_error *error)
{
    anlcp_code code = order_check_row(order, &row, error);
    if (code == ANLCP_OK) {
        order->rows[index] = row;
    }
    return message_return(code, error);
}

anlcp_code anlcp_order_set_row_range(anlcp_order *order, int row, int64_t least, int64_t most,
                                     anlcp_error *error)
{
    if (require_row(order, row, error) != ANLCP_OK) {
        return ANLCP_BAD_INPUT;
    }
    struct order_row ranged = order->rows[row];
    ranged.has_least = least != ANLCP_BY_RULES;
    ranged.has_most = most != ANLCP_BY_RULES;
    ranged.least = ranged.has_least ? least : 0;
    ranged.most = ranged.has_most ? most : 0;
    ranged.ordered_weight = ranged.least_weight = ranged.most_weight = 0;
    return replace_row(order, row, ranged, error);
}

anlcp_code anlcp_order_set_row_priority(anlcp_order *order, int row, int64_t priority,
                                        anlcp_error *error)
{
    if (require_row(order, row, error) != ANLCP_OK) {
        return ANLCP_BAD_INPUT;
    }
    struct order_row ranked = order->rows[row];
    ranked.priority = priority;
    return replace_row(order, row, ranked, error);
}

const anlcp_findings *anlcp_order_notices(const anlcp_order *order)
{
    return order ? &order->notices : NULL;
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

const char *anlcp_order_row_material(const anlcp_order *order, int row)
{
    return has_row(order, row) ? or_empty(order->rows[row].material) : NULL;
}

int64_t anlcp_order_row_priority(const anlcp_order *order, int row)
{
    return has_row(order, row) ? order->rows[row].priority : -1;
}

int64_t anlcp_order_row_least(const anlcp_order *order, int row)
{
    return has_row(order, row) && order->rows[row].has_least ? order->rows[row].least : -1;
}

int64_t anlcp_order_row_most(const anlcp_order *order, int row)
{
    return has_row(order, row) && order->rows[row].has_most ? order->rows[row].most : -1;
}

int64_t anlcp_order_row_line(const anlcp_order *order, int row)
{
    return has_row(order, row) ? order->rows[row].line : -1;
}

static bool has_stock(const anlcp_order *order, int stock)
{
    return order && stock >= 0 && stock < order->stock_count;
}

anlcp_code anlcp_order_set_stock_material(anlcp_order *order, int stock, const char *material,
                                          anlcp_error *error)
{
    if (!has_stock(order, stock)) {
        return FAIL(error, ANLCP_BAD_INPUT, "there is no stock %d", stock);
    }
    struct order_stock *named = &order->stocks[stock];
    anlcp_code code = set_material(order, &named->material, material, error);
    if (code == ANLCP_OK) {
        named->shared = named->repeat = false;
    }
    return code;
}

const char *anlcp_order_stock_material(const anlcp_order *order, int stock)
{
    return has_stock(order, stock) ? or_empty(order->stocks[stock].material) : NULL;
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
