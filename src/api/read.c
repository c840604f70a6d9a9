/* Reading orders and plans into new handles. */
#include <stdlib.h>

#include "api/stocking.h"
#include "model/weights.h"

anlcp_code anlcp_order_with_stock(const anlcp_order *order, const anlcp_options *options,
                                  anlcp_order **stocked, anlcp_error *error)
{
    REQUIRE_RESULT(stocked);
    REQUIRE(order);
    anlcp_order *made = anlcp_order_new();
    anlcp_code code =
        made ? order_with_stock(made, order, api_options(options), error) : FAIL_MEMORY(error);
    if (code == ANLCP_OK) {
        *stocked = made;
    } else {
        anlcp_order_free(made);
    }
    return message_return(code, error);
}

/* A row ordered by weight has no quantity until the stock is known, so that is read as well. */
static anlcp_code new_order(const struct read_source *source, const anlcp_options *options,
                            anlcp_order **result, anlcp_error *error)
{
    options = api_options(options);
    struct read_options reading = options_reading(options);
    anlcp_order *order = anlcp_order_new();
    anlcp_code code = order ? api_doubt_new(options, &reading.doubt, error) : FAIL_MEMORY(error);
    code = code == ANLCP_OK ? read_order(order, source, &reading, error) : code;
    code = api_doubt_end(options, reading.doubt, code);
    if (code == ANLCP_OK && !order_is_weighed(order)) {
        *result = order;
        return code;
    }
    code = code == ANLCP_OK ? anlcp_order_with_stock(order, options, result, error) : code;
    anlcp_order_free(order);
    return code;
}

anlcp_code anlcp_order_read_file(const char *path, const anlcp_options *options,
                                 anlcp_order **order, anlcp_error *error)
{
    REQUIRE_RESULT(order);
    REQUIRE(path);
    struct read_source source;
    anlcp_code code = read_load(&source, path, error);
    if (code == ANLCP_OK) {
        code = new_order(&source, options, order, error);
        read_unload(&source);
    }
    return message_return(code, error);
}

anlcp_code anlcp_order_read_memory(const void *bytes, size_t size, const char *name,
                                   const anlcp_options *options, anlcp_order **order,
                                   anlcp_error *error)
{
    REQUIRE_RESULT(order);
    REQUIRE(bytes);
    struct read_source source;
    anlcp_code code = api_source(&source, bytes, size, name, error);
    if (code == ANLCP_OK) {
        code = new_order(&source, options, order, error);
    }
    return message_return(code, error);
}

static anlcp_code new_plan(const struct read_source *source, const anlcp_order *order,
                           const anlcp_options *options, anlcp_plan **result, anlcp_error *error)
{
    options = api_options(options);
    struct read_options reading = options_reading(options);
    enum unit unit = order->unit == UNIT_NONE ? reading.unit : order->unit;
    anlcp_plan *plan = calloc(1, sizeof *plan);
    anlcp_code code = plan ? api_doubt_new(options, &reading.doubt, error) : FAIL_MEMORY(error);
    code = code == ANLCP_OK ? read_plan(plan, source, unit, &reading, error) : code;
    code = api_doubt_end(options, reading.doubt, code);
    if (code == ANLCP_OK) {
        *result = plan;
    } else {
        anlcp_plan_free(plan);
    }
    return code;
}

anlcp_code anlcp_plan_read_file(const char *path, const anlcp_order *order,
                                const anlcp_options *options, anlcp_plan **plan, anlcp_error *error)
{
    REQUIRE_RESULT(plan);
    REQUIRE(path);
    REQUIRE(order);
    struct read_source source;
    anlcp_code code = read_load(&source, path, error);
    if (code == ANLCP_OK) {
        code = new_plan(&source, order, options, plan, error);
        read_unload(&source);
    }
    return message_return(code, error);
}

anlcp_code anlcp_plan_read_memory(const void *bytes, size_t size, const char *name,
                                  const anlcp_order *order, const anlcp_options *options,
                                  anlcp_plan **plan, anlcp_error *error)
{
    REQUIRE_RESULT(plan);
    REQUIRE(bytes);
    REQUIRE(order);
    struct read_source source;
    anlcp_code code = api_source(&source, bytes, size, name, error);
    if (code == ANLCP_OK) {
        code = new_plan(&source, order, options, plan, error);
    }
    return message_return(code, error);
}
