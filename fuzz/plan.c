/* Plans and fronts in JSON and CSV, ours and typed ones. One that is read goes on to the verifier,
 * as in `anlcp check`. */
#include "fuzz.h"
#include "model/verify.h"

/* An order that the plan may well meet: one piece of each length of its patterns. */
static void derive_order(anlcp_order *order, const anlcp_plan *plan)
{
    require(order_copy(order, &plan->order, NULL) == ANLCP_OK);
    for (int p = 0; p < plan->pattern_count; p++) {
        for (int c = 0; c < plan->patterns[p].cut_count; c++) {
            require(order_add_row(order, plan->patterns[p].cuts[c].length, 1, "", 0, NULL) ==
                    ANLCP_OK);
        }
    }
}

static void check(const anlcp_plan *plan)
{
    anlcp_order order = {0};
    derive_order(&order, plan);
    if (order.row_count > 0 && order.stock_count > 0) {
        struct rules rules = rules_default();
        anlcp_plan checked = {0};
        anlcp_code code = plan_check(&checked, plan, &order, &rules, NULL, NULL);
        require(code == ANLCP_OK || code == ANLCP_REJECTED);
        plan_clear(&checked);
    }
    order_clear(&order);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct read_options options = options_from(data, size);
    struct read_source source = {SOURCE_NAME, (const char *)data,
                                 size - (size > 0 && data[size - 1] < ' ')};
    anlcp_plan plan = {0};
    anlcp_error error = {0};
    anlcp_code code = read_plan(&plan, &source, options.unit, &options, &error);
    require_clear(code, &error);
    if (code == ANLCP_OK) {
        check(&plan);
    }
    plan_clear(&plan);
    return 0;
}
