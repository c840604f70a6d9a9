/* The JSON plan. */
#include "io/write/facts.h"
#include "io/write/formats.h"
#include "io/write/json_out.h"

/* The rows or the stocks of a plan, with the names of their own columns. */
struct noted {
    const anlcp_plan *plan;
    struct note_names names;
};

static json_t *with_notes(json_t *value, const struct noted *noted, struct notes notes)
{
    return noted->names.count == 0
               ? value
               : json_out_with(value, "notes", json_out_notes(&noted->names, notes));
}

static json_t *stock_value(const void *source, int index)
{
    const anlcp_plan *plan = ((const struct noted *)source)->plan;
    const struct order_stock *stock = &plan->order.stocks[index];
    json_t *value =
        json_pack("{so so sI so so}", "length", json_out_length(stock->length), "available",
                  json_out_limit(stock->available), "used", (json_int_t)plan->used[index], "cost",
                  stock->cost < 0 ? json_null() : json_out_real(stock->cost), "material",
                  json_out_text(facts_stock_material(plan, index)));
    return with_notes(value, source, stock->notes);
}

static json_t *item_value(const void *source, int index)
{
    const anlcp_plan *plan = ((const struct noted *)source)->plan;
    const struct order_row *row = &plan->order.rows[index];
    json_t *value =
        json_pack("{so sI sI so so sI so}", "length", json_out_length(row->length), "demand",
                  (json_int_t)row->demand, "produced", (json_int_t)plan->produced[index], "label",
                  json_out_text(row->label), "material", json_out_text(row->material), "min",
                  (json_int_t)row_least(row, &plan->rules), "max",
                  json_out_limit(row_most(row, &plan->rules)));
    if (row->priority > 0) {
        value = json_out_with(value, "priority", json_integer(row->priority));
    }
    if (plan->order.weight_unit != NULL) {
        value = json_out_with(value, "weight_ordered",
                              json_out_real(facts_weight_ordered(&plan->order, row)));
        value = json_out_with(value, "weight_delivered",
                              json_out_real(facts_weight_delivered(plan, index)));
    }
    return with_notes(value, source, row->notes);
}

static json_t *material_value(const void *source, int index)
{
    const anlcp_plan *part = plan_of_material(source, index);
    json_t *value =
        json_pack("{so sI sI so so ss sb so}", "name", json_out_text(plan_material_name(part)),
                  "objects", (json_int_t)part->objects, "setups", (json_int_t)part->setups, "cost",
                  json_out_real(part->cost), "lower_bound", json_out_real(part->lower_bound),
                  "status", facts_status(part->status), "setups_proved", facts_setups_proved(part),
                  "waste", json_out_length(part->waste));
    return part->failure ? json_out_with(value, "failure", json_out_text(part->failure)) : value;
}

static json_t *kept_value(const void *source, int index)
{
    const anlcp_plan *plan = source;
    const struct kept_offcut *kept = &plan->kept[index];
    return json_pack("{so sI so si}", "length", json_out_length(kept->length), "count",
                     (json_int_t)kept->count, "material",
                     json_out_text(facts_stock_material(plan, kept->stock)), "pattern",
                     kept->pattern);
}

static json_t *pattern_value(const void *source, int index)
{
    const anlcp_plan *plan = source;
    const struct plan_pattern *pattern = &plan->patterns[index];
    json_t *cuts = json_array();
    for (int i = 0; i < pattern->cut_count; i++) {
        const struct plan_cut *cut = &pattern->cuts[i];
        cuts = json_out_append(cuts, json_pack("{so sI}", "length", json_out_length(cut->length),
                                               "pieces", (json_int_t)cut->pieces));
    }
    json_t *serves = json_array();
    for (int i = 0; i < pattern->share_count; i++) {
        const struct plan_share *share = &pattern->shares[i];
        serves = json_out_append(
            serves, json_pack("{si sI}", "item", share->row, "pieces", (json_int_t)share->pieces));
    }
    return json_pack("{si sI so so so}", "stock", pattern->stock, "count",
                     (json_int_t)pattern->count, "offcut", json_out_length(pattern->offcut), "cuts",
                     cuts, "serves", serves);
}

static json_t *uncut_value(const void *source, int index)
{
    const anlcp_plan *plan = source;
    if (facts_uncut(plan, index) == 0) {
        return json_null();
    }
    const struct order_row *row = &plan->order.rows[index];
    return json_pack("{si so sI so}", "item", index, "length", json_out_length(row->length),
                     "pieces", (json_int_t)facts_uncut(plan, index), "label",
                     json_out_text(row->label));
}

static json_t *rules_value(const struct rules *rules)
{
    struct stated_rule stated[RULE_COUNT];
    facts_rules(stated, rules);
    json_t *value = json_object();
    for (int i = 0; i < RULE_COUNT; i++) {
        if (stated[i].in_force) {
            value = json_out_with(value, stated[i].key,
                                  stated[i].kind == RULE_SWITCH ? json_true()
                                                                : json_out_length(stated[i].value));
        }
    }
    return value;
}

static json_t *before_value(const struct plan_before *before)
{
    return json_pack("{sI sI so so so sI}", "objects", (json_int_t)before->objects, "setups",
                     (json_int_t)before->setups, "material", json_out_real(before->material),
                     "cost", json_out_real(before->cost), "waste", json_out_length(before->waste),
                     "surplus", (json_int_t)before->surplus);
}

static json_t *range_value(const anlcp_plan *plan)
{
    if (!facts_ever_cheapest(plan)) {
        return json_null();
    }
    return json_pack("{so so}", "from", json_out_real(plan->ratio_from), "to",
                     json_out_real(plan->ratio_to));
}

static void add_noted(struct document *out, const char *key, const anlcp_plan *plan,
                      const struct order_table *table, int count, json_out_maker *make)
{
    struct noted noted = {plan, note_names_of(table)};
    json_out_list(out, key, &noted, count, make);
    note_names_retire(&noted.names, out);
}

static void add_totals(struct document *out, const anlcp_plan *plan)
{
    double gap = facts_plan_gap(plan);
    json_out_member(out, "objects", json_integer(plan->objects));
    json_out_member(out, "setups", json_integer(plan->setups));
    json_out_member(out, "material", json_out_real(plan->material));
    json_out_member(out, "cost", json_out_real(plan->cost));
    json_out_member(out, "lower_bound", json_out_real(plan->lower_bound));
    json_out_member(out, "gap", gap < 0 ? json_null() : json_out_real(gap));
    json_out_member(out, "waste", json_out_length(plan->waste));
    json_out_member(out, "surplus", json_integer(plan->surplus));
    json_out_member(out, "surplus_length", json_out_length(plan->surplus_length));
    json_out_member(out, "shortfall", json_integer(plan->shortfall));
    json_out_member(out, "remnant", json_out_length(plan->remnant));
    json_out_member(out, "max_open", json_integer(plan->max_open));
    json_out_member(out, "knife_moves", json_integer(plan->knife_moves));
    if (plan->order.weight_unit != NULL) {
        struct weights weights = facts_weights(plan);
        json_out_member(out, "weight_unit", json_string(plan->order.weight_unit));
        json_out_member(out, "weight_ordered", json_out_real(weights.ordered));
        json_out_member(out, "weight_delivered", json_out_real(weights.delivered));
    }
    if (plan->before.known) {
        json_out_member(out, "before", before_value(&plan->before));
    }
}

static void add_plan(struct document *out, const anlcp_plan *plan, bool in_front)
{
    const anlcp_order *order = &plan->order;
    document_printf(out, "{\n  \"format\": \"anlcp-plan\",\n  \"version\": %d", FORMAT_VERSION);
    json_out_member(out, "title", json_out_text(plan->title));
    json_out_member(out, "method", json_out_text(plan->method));
    json_out_member(out, "stage", json_out_text(plan->stage));
    json_out_member(out, "status", json_string(facts_status(plan->status)));
    json_out_member(out, "setups_proved", json_boolean(facts_setups_proved(plan)));
    json_out_member(out, "unit",
                    order->unit == UNIT_NONE ? json_null() : json_string(facts_unit(order->unit)));
    json_out_member(out, "c1", json_out_real(plan->rules.c1));
    json_out_member(out, "c2", json_out_real(plan->rules.c2));
    json_out_member(out, "rules", rules_value(&plan->rules));
    add_totals(out, plan);
    if (in_front) {
        json_out_member(out, "cheapest_for", range_value(plan));
        json_out_member(out, "material_bound", json_out_real(plan->material_bound));
        json_out_member(out, "material_proved", json_boolean(facts_material_proved(plan)));
    }
    json_out_list(out, "materials", plan, plan_materials(plan), material_value);
    add_noted(out, "stocks", plan, &order->stock_table, order->stock_count, stock_value);
    add_noted(out, "items", plan, &order->table, order->row_count, item_value);
    json_out_list(out, "patterns", plan, plan->pattern_count, pattern_value);
    json_out_list(out, "kept_offcuts", plan, plan->kept_count, kept_value);
    json_out_list(out, "uncut", plan, order->row_count, uncut_value);
    if (plan->status == ANLCP_SHORT) {
        json_out_member(out, "uncut_length", json_out_length(plan->uncut_length));
        json_out_member(out, "short_proved", json_boolean(plan->short_proved));
    }
    json_out_notices(out, &order->notices);
    document_puts(out, "\n}");
}

anlcp_code write_json_plan(struct document *out, const anlcp_plan *plan, anlcp_error *error)
{
    add_plan(out, plan, false);
    document_puts(out, "\n");
    return document_outcome(out, error);
}

anlcp_code write_json_front(struct document *out, const anlcp_front *front, anlcp_error *error)
{
    document_printf(out, "{\"format\": \"anlcp-front\", \"version\": %d, \"plans\": [",
                    FORMAT_VERSION);
    for (int i = 0; i < front->count; i++) {
        document_puts(out, i > 0 ? ", " : "");
        add_plan(out, front->plans[i], true);
    }
    document_puts(out, "]}\n");
    return document_outcome(out, error);
}
