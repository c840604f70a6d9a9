/* The JSON plan. The long lists are built and written an element at a time, one on each line, so
 * that a large order never stands in memory as a tree. */
#include "io/write/exact_json.h"
#include "io/write/facts.h"
#include "io/write/formats.h"

typedef json_t *element_maker(const anlcp_plan *plan, int index);

/* Takes over both; NULL if either is. */
static json_t *appended(json_t *array, json_t *element)
{
    if (json_array_append_new(array, element) != 0) {
        json_decref(array);
        return NULL;
    }
    return array;
}

static json_t *stock_value(const anlcp_plan *plan, int index)
{
    const struct order_stock *stock = &plan->order.stocks[index];
    return json_pack("{so so sI so}", "length", exact_json_length(stock->length), "available",
                     stock->available == ANLCP_UNLIMITED ? json_null()
                                                         : json_integer(stock->available),
                     "used", (json_int_t)plan->used[index], "cost",
                     stock->cost < 0 ? json_null() : exact_json_real(stock->cost));
}

static json_t *item_value(const anlcp_plan *plan, int index)
{
    const struct order_row *row = &plan->order.rows[index];
    return json_pack("{so sI sI so}", "length", exact_json_length(row->length), "demand",
                     (json_int_t)row->demand, "produced", (json_int_t)plan->produced[index],
                     "label", exact_json_text(row->label));
}

static json_t *pattern_value(const anlcp_plan *plan, int index)
{
    const struct plan_pattern *pattern = &plan->patterns[index];
    json_t *cuts = json_array();
    for (int i = 0; i < pattern->cut_count; i++) {
        const struct plan_cut *cut = &pattern->cuts[i];
        cuts = appended(cuts, json_pack("{so sI}", "length", exact_json_length(cut->length),
                                        "pieces", (json_int_t)cut->pieces));
    }
    json_t *serves = json_array();
    for (int i = 0; i < pattern->share_count; i++) {
        const struct plan_share *share = &pattern->shares[i];
        serves = appended(
            serves, json_pack("{si sI}", "item", share->row, "pieces", (json_int_t)share->pieces));
    }
    return json_pack("{si sI so so so}", "stock", pattern->stock, "count",
                     (json_int_t)pattern->count, "offcut", exact_json_length(pattern->offcut),
                     "cuts", cuts, "serves", serves);
}

static json_t *uncut_value(const anlcp_plan *plan, int index)
{
    if (facts_uncut(plan, index) == 0) {
        return json_null();
    }
    const struct order_row *row = &plan->order.rows[index];
    return json_pack("{si so sI so}", "item", index, "length", exact_json_length(row->length),
                     "pieces", (json_int_t)facts_uncut(plan, index), "label",
                     exact_json_text(row->label));
}

static json_t *rules_value(const struct rules *rules)
{
    struct stated_rule stated[RULE_COUNT];
    facts_rules(stated, rules);
    json_t *value = json_object();
    for (int i = 0; i < RULE_COUNT; i++) {
        if (stated[i].in_force &&
            json_object_set_new(value, stated[i].key, exact_json_length(stated[i].value)) != 0) {
            json_decref(value);
            return NULL;
        }
    }
    return value;
}

static json_t *range_value(const anlcp_plan *plan)
{
    if (!facts_ever_cheapest(plan)) {
        return json_null();
    }
    return json_pack("{so so}", "from", exact_json_real(plan->ratio_from), "to",
                     exact_json_real(plan->ratio_to));
}

static void add_member(struct document *out, const char *key, json_t *value)
{
    document_printf(out, ",\n  \"%s\": ", key);
    exact_json_add(out, value);
}

/* Elements that are null are left out. */
static void add_list(struct document *out, const char *key, const anlcp_plan *plan, int count,
                     element_maker *make)
{
    document_printf(out, ",\n  \"%s\": [", key);
    int listed = 0;
    for (int i = 0; i < count && !out->failed; i++) {
        json_t *element = make(plan, i);
        if (!json_is_null(element)) {
            document_puts(out, listed++ > 0 ? ",\n    " : "\n    ");
            exact_json_add(out, element);
        }
    }
    document_puts(out, listed > 0 ? "\n  ]" : "]");
}

static void add_totals(struct document *out, const anlcp_plan *plan)
{
    double gap = facts_plan_gap(plan);
    add_member(out, "objects", json_integer(plan->objects));
    add_member(out, "setups", json_integer(plan->setups));
    add_member(out, "material", exact_json_real(plan->material));
    add_member(out, "cost", exact_json_real(plan->cost));
    add_member(out, "lower_bound", exact_json_real(plan->lower_bound));
    add_member(out, "gap", gap < 0 ? json_null() : exact_json_real(gap));
    add_member(out, "waste", exact_json_length(plan->waste));
    add_member(out, "surplus", json_integer(plan->surplus));
    add_member(out, "surplus_length", exact_json_length(plan->surplus_length));
    add_member(out, "remnant", exact_json_length(plan->remnant));
    add_member(out, "max_open", json_integer(plan->max_open));
    add_member(out, "knife_moves", json_integer(plan->knife_moves));
}

static void add_plan(struct document *out, const anlcp_plan *plan, bool in_front)
{
    const anlcp_order *order = &plan->order;
    document_printf(out, "{\n  \"format\": \"anlcp-plan\",\n  \"version\": %d", FORMAT_VERSION);
    add_member(out, "method", exact_json_text(plan->method));
    add_member(out, "stage", exact_json_text(plan->stage));
    add_member(out, "status", json_string(facts_status(plan->status)));
    add_member(out, "unit",
               order->unit == UNIT_NONE ? json_null() : json_string(facts_unit(order->unit)));
    add_member(out, "c1", exact_json_real(plan->rules.c1));
    add_member(out, "c2", exact_json_real(plan->rules.c2));
    add_member(out, "rules", rules_value(&plan->rules));
    add_totals(out, plan);
    if (in_front) {
        add_member(out, "cheapest_for", range_value(plan));
    }
    add_list(out, "stocks", plan, order->stock_count, stock_value);
    add_list(out, "items", plan, order->row_count, item_value);
    add_list(out, "patterns", plan, plan->pattern_count, pattern_value);
    add_list(out, "uncut", plan, order->row_count, uncut_value);
    if (plan->status == ANLCP_SHORT) {
        add_member(out, "uncut_length", exact_json_length(plan->uncut_length));
        add_member(out, "short_proved", json_boolean(plan->short_proved));
    }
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
