/* Plans a small order that is built in code, and prints its patterns. */
#include <inttypes.h>
#include <stdio.h>

#include <anlcp.h>

static anlcp_code describe(anlcp_order *order, anlcp_options *options, anlcp_error *error)
{
    anlcp_code code =
        anlcp_order_add_stock(order, 6000 * ANLCP_UNIT, ANLCP_UNLIMITED, /* cost */ 1, error);
    if (code == ANLCP_OK) {
        code = anlcp_order_add_row(order, 3307 * ANLCP_UNIT, 3, "door", error);
    }
    if (code == ANLCP_OK) {
        code = anlcp_order_add_row(order, 1029 * ANLCP_UNIT, 2, "sill", error);
    }
    return code == ANLCP_OK ? anlcp_options_set(options, "c2", "5", error) : code;
}

static void print(const anlcp_plan *plan)
{
    for (int p = 0; p < anlcp_plan_patterns(plan); p++) {
        printf("%" PRId64 " times:", anlcp_plan_pattern_repeats(plan, p));
        for (int c = 0; c < anlcp_plan_cuts(plan, p); c++) {
            printf(" %" PRId64 " x %g", anlcp_plan_cut_pieces(plan, p, c),
                   (double)anlcp_plan_cut_length(plan, p, c) / ANLCP_UNIT);
        }
        printf("\n");
    }
    printf("cost %g, lower bound %g\n", anlcp_plan_cost(plan), anlcp_plan_lower_bound(plan));
}

int main(void)
{
    anlcp_error error = {"out of memory"};
    anlcp_order *order = anlcp_order_new();
    anlcp_options *options = anlcp_options_new();
    anlcp_plan *plan = NULL;

    anlcp_code code = order && options ? describe(order, options, &error) : ANLCP_NO_MEMORY;
    if (code == ANLCP_OK) {
        code = anlcp_solve(order, options, &plan, &error);
    }
    if (code == ANLCP_OK) {
        print(plan);
    } else {
        fprintf(stderr, "%s\n", error.message);
    }

    anlcp_plan_free(plan);
    anlcp_options_free(options);
    anlcp_order_free(order);
    return code == ANLCP_OK ? 0 : 1;
}
