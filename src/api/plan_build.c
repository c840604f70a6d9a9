/* Making, copying and freeing plans. */
#include <stdlib.h>
#include <string.h>

#include "api/api.h"
#include "base/utf8.h"

anlcp_plan *anlcp_plan_new(void)
{
    return calloc(1, sizeof(anlcp_plan));
}

void anlcp_plan_free(anlcp_plan *plan)
{
    if (plan) {
        plan_clear(plan);
        free(plan);
    }
}

anlcp_code anlcp_plan_copy(const anlcp_plan *plan, anlcp_plan **copy, anlcp_error *error)
{
    REQUIRE_RESULT(copy);
    REQUIRE(plan);
    anlcp_plan *made = anlcp_plan_new();
    anlcp_code code = made ? plan_copy(made, plan, error) : FAIL_MEMORY(error);
    if (code == ANLCP_OK) {
        *copy = made;
    } else {
        anlcp_plan_free(made);
    }
    return code;
}

/* Sets *index to the plan's stock of that length and material, which is added if it is new. */
static anlcp_code find_stock(anlcp_order *listed, anlcp_length length, const char *material,
                             int *index, anlcp_error *error)
{
    for (*index = 0; *index < listed->stock_count; ++*index) {
        const struct order_stock *stock = &listed->stocks[*index];
        if (stock->length == length && strcmp(or_empty(stock->material), or_empty(material)) == 0) {
            return ANLCP_OK;
        }
    }
    struct order_stock stock = {.length = length,
                                .available = ANLCP_UNLIMITED,
                                .cost = COST_BY_LENGTH,
                                .material = material};
    return order_add_stock(listed, stock, error);
}

anlcp_code anlcp_plan_add_pattern(anlcp_plan *plan, anlcp_length stock, const char *material,
                                  int64_t repeats, const anlcp_length *lengths,
                                  const int64_t *pieces, int cuts, anlcp_error *error)
{
    REQUIRE(plan);
    REQUIRE(lengths);
    REQUIRE(pieces);
    if (api_totalled(plan)) {
        return FAIL(error, ANLCP_BAD_INPUT, "a plan that has its totals cannot be changed");
    }
    if (cuts < 1) {
        return FAIL(error, ANLCP_BAD_INPUT, "a pattern needs at least one cut");
    }
    if (material && !utf8_valid(material)) {
        return FAIL(error, ANLCP_BAD_INPUT, "the name of a material is not UTF-8");
    }
    struct plan_cut *listed = calloc((size_t)cuts, sizeof *listed);
    if (!listed) {
        return FAIL_MEMORY(error);
    }
    for (int c = 0; c < cuts; c++) {
        listed[c] = (struct plan_cut){lengths[c], pieces[c]};
    }
    int index = 0;
    anlcp_code code =
        find_stock(&plan->order, stock == 0 ? STOCK_NOT_NAMED : stock, material, &index, error);
    code = code == ANLCP_OK ? plan_add_pattern(plan, index, repeats, listed, cuts, 0, error) : code;
    free(listed);
    return code;
}
