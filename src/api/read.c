/* Reading orders and plans into new handles. */
#include <stdlib.h>

#include "api/api.h"
#include "model/limits.h"

static anlcp_code from_memory(struct read_source *source, const void *bytes, size_t size,
                              const char *name, anlcp_error *error)
{
    *source = (struct read_source){name ? name : "(memory)", bytes, size};
    if (size > LIMIT_FILE_BYTES) {
        return FAIL(error, ANLCP_BAD_INPUT, "%.400s: larger than the limit of %d MB", source->name,
                    (int)(LIMIT_FILE_BYTES >> 20));
    }
    return ANLCP_OK;
}

static anlcp_code new_order(const struct read_source *source, const anlcp_options *options,
                            anlcp_order **result, anlcp_error *error)
{
    struct read_options reading = options_reading(api_options(options));
    anlcp_order *order = anlcp_order_new();
    anlcp_code code = order ? read_order(order, source, &reading, error) : FAIL_MEMORY(error);
    if (code == ANLCP_OK) {
        *result = order;
    } else {
        anlcp_order_free(order);
    }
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
    anlcp_code code = from_memory(&source, bytes, size, name, error);
    if (code == ANLCP_OK) {
        code = new_order(&source, options, order, error);
    }
    return message_return(code, error);
}

static anlcp_code new_plan(const struct read_source *source, const anlcp_order *order,
                           const anlcp_options *options, anlcp_plan **result, anlcp_error *error)
{
    struct read_options reading = options_reading(api_options(options));
    enum unit unit = order->unit == UNIT_NONE ? reading.unit : order->unit;
    anlcp_plan *plan = calloc(1, sizeof *plan);
    anlcp_code code = plan ? read_plan(plan, source, unit, &reading, error) : FAIL_MEMORY(error);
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
    anlcp_code code = from_memory(&source, bytes, size, name, error);
    if (code == ANLCP_OK) {
        code = new_plan(&source, order, options, plan, error);
    }
    return message_return(code, error);
}
