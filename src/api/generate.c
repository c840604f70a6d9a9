/* Random orders. */
#include "api/api.h"
#include "io/generate/cutgen.h"

static anlcp_code draw(const struct cutgen_class *kind, int64_t seed, int64_t index,
                       anlcp_order **result, anlcp_error *error)
{
    struct cutgen generator;
    anlcp_code code = index < 0 ? FAIL(error, ANLCP_BAD_INPUT, "an order's index counts from 0")
                                : cutgen_start(&generator, kind, seed, error);
    if (code != ANLCP_OK) {
        return code;
    }
    cutgen_skip(&generator, index);
    anlcp_order *order = anlcp_order_new();
    code = order ? cutgen_next(&generator, order, error) : FAIL_MEMORY(error);
    if (code == ANLCP_OK) {
        *result = order;
    } else {
        anlcp_order_free(order);
    }
    return code;
}

anlcp_code anlcp_order_generate_class(int number, int64_t seed, int64_t index, anlcp_order **order,
                                      anlcp_error *error)
{
    REQUIRE_RESULT(order);
    struct cutgen_class kind;
    return cutgen_class(number, &kind)
               ? draw(&kind, seed, index, order, error)
               : FAIL(error, ANLCP_BAD_INPUT, "the class %d is not from 1 to %d", number,
                      CUTGEN_CLASSES);
}

anlcp_code anlcp_order_generate(int64_t lengths, int64_t stock, double v1, double v2,
                                int64_t demand, int64_t seed, int64_t index, anlcp_order **order,
                                anlcp_error *error)
{
    REQUIRE_RESULT(order);
    struct cutgen_class kind = {lengths, stock, v1, v2, demand};
    return draw(&kind, seed, index, order, error);
}
