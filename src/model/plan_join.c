#include "model/plan_join.h"

#include <stdlib.h>
#include <string.h>

#include "base/error.h"

static int *copy_indices(const int *indices, int count)
{
    int *copy = calloc((size_t)count + 1, sizeof *copy);
    return copy ? memcpy(copy, indices, (size_t)count * sizeof *copy) : NULL;
}

static bool take_part(struct plan_part *part, const struct material *material, anlcp_plan *from)
{
    part->rows = copy_indices(material->rows, material->order.row_count);
    part->stocks = copy_indices(material->stocks, material->order.stock_count);
    part->plan = malloc(sizeof *part->plan);
    if (part->plan) {
        *part->plan = *from;
        *from = (anlcp_plan){0};
    }
    return part->rows && part->stocks && part->plan;
}

static bool add_patterns(anlcp_plan *plan, struct plan_part *part)
{
    part->first_pattern = plan->pattern_count;
    for (int p = 0; p < part->plan->pattern_count; p++) {
        const struct plan_pattern *from = &part->plan->patterns[p];
        struct plan_pattern *to = plan_copy_pattern(plan, from);
        if (!to) {
            return false;
        }
        to->stock = part->stocks[from->stock];
        for (int s = 0; s < to->share_count; s++) {
            to->shares[s].row = part->rows[to->shares[s].row];
        }
    }
    return true;
}

static void add_counts(anlcp_plan *plan, const struct plan_part *part)
{
    const anlcp_plan *from = part->plan;
    for (int r = 0; r < from->order.row_count; r++) {
        plan->produced[part->rows[r]] = from->produced[r];
    }
    for (int s = 0; s < from->order.stock_count; s++) {
        plan->used[part->stocks[s]] = from->used[s];
    }
    for (int k = 0; k < from->kept_count; k++) {
        struct kept_offcut kept = from->kept[k];
        kept.pattern += part->first_pattern;
        kept.stock = part->stocks[kept.stock];
        plan->kept[plan->kept_count++] = kept;
    }
}

static void add_before(struct plan_before *sum, const struct plan_before *part)
{
    sum->known |= part->known;
    sum->objects = capped_add(sum->objects, part->objects);
    sum->setups += part->setups;
    sum->surplus = capped_add(sum->surplus, part->surplus);
    sum->material += part->material;
    sum->cost += part->cost;
    sum->stock_length += part->stock_length;
    sum->waste += part->waste;
}

static void add_totals(anlcp_plan *plan, const anlcp_plan *part)
{
    plan->objects = capped_add(plan->objects, part->objects);
    plan->setups += part->setups;
    plan->material += part->material;
    plan->cost += part->cost;
    plan->lower_bound += part->lower_bound;
    plan->stock_length += part->stock_length;
    plan->waste += part->waste;
    plan->kept_length += part->kept_length;
    plan->surplus = capped_add(plan->surplus, part->surplus);
    plan->surplus_length += part->surplus_length;
    plan->uncut += part->uncut;
    plan->uncut_length += part->uncut_length;
    plan->shortfall += part->shortfall;
    plan->shortfall_rows += part->shortfall_rows;
    plan->knife_moves = capped_add(plan->knife_moves, part->knife_moves);
    plan->remnant = max64(plan->remnant, part->remnant);
    plan->max_open = max64(plan->max_open, part->max_open);
    add_before(&plan->before, &part->before);
}

/* A job is as good as its worst material, and one that is proved short makes the job so. */
static void add_verdict(anlcp_plan *plan, const anlcp_plan *part)
{
    plan->status = part->status > plan->status ? part->status : plan->status;
    plan->short_proved |= part->status == ANLCP_SHORT && part->short_proved;
    plan->setups_proved &= part->setups_proved;
    plan->stage = strcmp(plan->stage, part->stage) == 0 ? part->stage : "several";
}

/* Stock of materials that the job does not cut has its price too. */
static bool price_stock(anlcp_plan *plan)
{
    const anlcp_order *order = &plan->order;
    anlcp_length *longest = calloc((size_t)order->stock_count + 1, sizeof *longest);
    bool enough = longest && materials_longest_stocks(order, NULL, longest);
    for (int s = 0; enough && s < order->stock_count; s++) {
        plan->stock_cost[s] = order_stock_cost(&order->stocks[s], longest[s]);
    }
    free(longest);
    return enough;
}

static bool join_parts(anlcp_plan *plan, const struct materials *materials, anlcp_plan *plans)
{
    plan->parts = calloc((size_t)materials->count, sizeof *plan->parts);
    bool enough = plan->parts != NULL;
    for (int k = 0; k < materials->count && enough; k++) {
        struct plan_part *part = &plan->parts[plan->part_count++];
        enough = take_part(part, &materials->list[k], &plans[k]) && add_patterns(plan, part);
    }
    if (!enough || !plan_reserve_totals(plan) || !price_stock(plan)) {
        return false;
    }
    for (int k = 0; k < plan->part_count; k++) {
        add_counts(plan, &plan->parts[k]);
        add_totals(plan, plan->parts[k].plan);
        add_verdict(plan, plan->parts[k].plan);
    }
    return true;
}

anlcp_code plan_join(anlcp_plan *plan, const anlcp_order *order, const struct materials *materials,
                     anlcp_plan *plans, anlcp_error *error)
{
    if (materials->count == 1 && plans->order.stock_count == order->stock_count) {
        *plan = *plans;
        *plans = (anlcp_plan){0};
        order_clear(&plan->order);
        return order_copy(&plan->order, order, error);
    }
    *plan = (anlcp_plan){.rules = plans->rules,
                         .method = plans->method,
                         .stage = plans->stage,
                         .status = ANLCP_OPTIMAL,
                         .setups_proved = true};
    anlcp_code code = order_copy(&plan->order, order, error);
    return code != ANLCP_OK || join_parts(plan, materials, plans) ? code : FAIL_MEMORY(error);
}

anlcp_code plan_of_failure(anlcp_plan *plan, const anlcp_order *order, const struct rules *rules,
                           const char *method, const char *failure, bool proved, anlcp_error *error)
{
    *plan = (anlcp_plan){.rules = *rules,
                         .method = method,
                         .stage = "none",
                         .status = ANLCP_SHORT,
                         .short_proved = proved,
                         .failure = strdup(failure)};
    anlcp_code code = plan->failure ? order_copy(&plan->order, order, error) : FAIL_MEMORY(error);
    return code == ANLCP_OK ? plan_total(plan, error) : code;
}
