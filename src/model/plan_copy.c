/* Deep copies of plans and patterns. */
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "model/plan.h"

/* NULL for NULL. Clears *enough when memory runs out. */
static void *clone(const void *array, size_t count, size_t size, bool *enough)
{
    void *copy = array ? calloc(count + 1, size) : NULL;
    *enough &= copy || !array;
    return copy ? memcpy(copy, array, count * size) : NULL;
}
#define CLONE(array, count, enough) clone((array), (size_t)(count), sizeof *(array), (enough))

static char *clone_text(const char *text, bool *enough)
{
    return CLONE(text, text ? strlen(text) : 0, enough);
}

struct plan_pattern *plan_copy_pattern(anlcp_plan *plan, const struct plan_pattern *pattern)
{
    if (!RESERVE(plan->patterns, plan->pattern_room, plan->pattern_count + 1)) {
        return NULL;
    }
    bool enough = true;
    struct plan_pattern *copy = &plan->patterns[plan->pattern_count++];
    *copy = *pattern;
    copy->cuts = CLONE(pattern->cuts, pattern->cut_count, &enough);
    copy->shares = CLONE(pattern->shares, pattern->share_count, &enough);
    return enough ? copy : NULL;
}

static bool copy_parts(anlcp_plan *copy, const anlcp_plan *plan)
{
    copy->parts = calloc((size_t)plan->part_count, sizeof *copy->parts);
    bool enough = copy->parts != NULL;
    for (int k = 0; k < plan->part_count && enough; k++) {
        const struct plan_part *from = &plan->parts[k];
        struct plan_part *to = &copy->parts[copy->part_count++];
        to->first_pattern = from->first_pattern;
        to->rows = CLONE(from->rows, from->plan->order.row_count, &enough);
        to->stocks = CLONE(from->stocks, from->plan->order.stock_count, &enough);
        to->plan = calloc(1, sizeof *to->plan);
        enough &= to->plan && plan_copy(to->plan, from->plan, NULL) == ANLCP_OK;
    }
    return enough;
}

anlcp_code plan_copy(anlcp_plan *copy, const anlcp_plan *plan, anlcp_error *error)
{
    bool enough = true;
    *copy = *plan;
    copy->order = (anlcp_order){0};
    copy->patterns = NULL;
    copy->parts = NULL;
    copy->pattern_count = copy->pattern_room = copy->part_count = 0;
    copy->title = clone_text(plan->title, &enough);
    copy->failure = clone_text(plan->failure, &enough);
    copy->produced = CLONE(plan->produced, plan->order.row_count, &enough);
    copy->used = CLONE(plan->used, plan->order.stock_count, &enough);
    copy->stock_cost = CLONE(plan->stock_cost, plan->order.stock_count, &enough);
    copy->kept = CLONE(plan->kept, plan->kept_count, &enough);
    for (int p = 0; p < plan->pattern_count && enough; p++) {
        enough = plan_copy_pattern(copy, &plan->patterns[p]) != NULL;
    }
    enough = enough && (plan->part_count == 0 || copy_parts(copy, plan));
    return enough ? order_copy(&copy->order, &plan->order, error) : FAIL_MEMORY(error);
}
