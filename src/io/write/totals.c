/* The tables of totals: of a plan, of its materials, against its start, and along a front. */
#include <inttypes.h>
#include <math.h>

#include "io/write/lengths.h"
#include "io/write/tables.h"

static void add_count(struct listing *listing, const char *name, int64_t count, const char *remark)
{
    listing_text(listing, name);
    listing_count(listing, count);
    listing_text(listing, remark);
}

static void add_length(struct listing *listing, const char *name, const anlcp_plan *plan,
                       wide length)
{
    listing_text(listing, name);
    length_list(listing, length_worded(&plan->order, length));
}

static void add_pieces(struct listing *listing, const char *name, const anlcp_plan *plan,
                       int64_t pieces, wide length)
{
    listing_text(listing, name);
    listing_count(listing, pieces);
    if (pieces > 0) {
        listing_printf(listing, "piece%s, %s in length", facts_plural(pieces),
                       length_worded(&plan->order, length).text);
    } else {
        listing_blanks(listing, 1);
    }
}

static void add_leftovers(struct listing *listing, const anlcp_plan *plan)
{
    add_length(listing, "Waste", plan, plan->waste);
    listing_printf(listing, "%s%% of the %s used", facts_waste_percent(plan).text,
                   length_worded(&plan->order, plan->stock_length).text);
    if (plan->rules.remnant > 0) {
        add_length(listing, "Remnant", plan, plan->remnant);
        listing_text(listing, plan->remnant == 0    ? "no offcut is long enough to keep"
                              : facts_several(plan) ? "the longest of the materials' remnants"
                                                    : "from the last object; keep it");
    }
    if (plan->rules.keep_offcuts > 0) {
        add_pieces(listing, "Kept offcuts", plan, facts_kept_offcuts(plan), plan->kept_length);
    }
}

static void add_delivery(struct listing *listing, const anlcp_plan *plan)
{
    add_pieces(listing, "Surplus", plan, plan->surplus, plan->surplus_length);
    if (plan->shortfall > 0) {
        listing_text(listing, "Shortfall");
        listing_count(listing, plan->shortfall);
        listing_printf(listing, "piece%s, in %" PRId64 " row%s", facts_plural(plan->shortfall),
                       plan->shortfall_rows, facts_plural(plan->shortfall_rows));
    }
    if (plan->status == ANLCP_SHORT) {
        add_pieces(listing, "Uncut", plan, plan->uncut, plan->uncut_length);
    }
    if (plan->order.weight_unit != NULL) {
        struct weights weights = facts_weights(plan);
        listing_text(listing, "Weight");
        listing_number(listing, facts_weight(weights.delivered).text);
        listing_printf(listing, "%s delivered, of %s ordered", plan->order.weight_unit,
                       facts_weight(weights.ordered).text);
    }
}

static void add_cost(struct listing *listing, const anlcp_plan *plan)
{
    listing_text(listing, "Cost");
    listing_number(listing, facts_amount(plan->cost).text);
    listing_printf(listing, "%s x %s (%s) + %s x %" PRId64 " (setups)",
                   decimal_real(plan->rules.c1).text, facts_amount(plan->material).text,
                   plan->material == (double)plan->objects ? "objects" : "material",
                   decimal_real(plan->rules.c2).text, plan->setups);
    if (plan->status != ANLCP_SHORT) {
        listing_text(listing, "Lower bound");
        listing_number(listing, facts_amount(plan->lower_bound).text);
        listing_text(listing, plan->rules.offcuts_first
                                  ? "no plan that takes as little new stock costs less"
                                  : "no plan costs less");
    }
    double gap = facts_plan_gap(plan);
    if (gap >= 0) {
        listing_text(listing, "Gap");
        listing_number(listing, decimal_fixed(100 * gap, 2).text);
        listing_text(listing, "% above the bound");
    }
}

static void add_word(struct listing *listing, const char *name, const char *word,
                     const char *remark)
{
    if (word != NULL) {
        listing_text(listing, name);
        listing_text(listing, word);
        listing_text(listing, remark);
    }
}

static const char *status_meaning(const anlcp_plan *plan)
{
    if (plan->status == ANLCP_OPTIMAL) {
        return plan->rules.offcuts_first ? "only the new stock, and then the cost, are proved least"
                                         : "only the cost is proved least";
    }
    return plan->status == ANLCP_SHORT ? "the order is not met"
           : plan->rules.offcuts_first ? "a plan with less new stock, or a cheaper one, may exist"
                                       : "a cheaper plan may exist";
}

/* Where setups are free, a proved cost says nothing of them. */
static const char *setups_meaning(const anlcp_plan *plan)
{
    return plan->rules.c2 > 0 || plan->status == ANLCP_SHORT ? ""
           : facts_setups_proved(plan)                       ? "proved least at this cost"
                                                             : "not proved least";
}

void tables_totals(struct listing *listing, const anlcp_plan *plan, const char *headings)
{
    listing_head(listing, headings);
    add_count(listing, "Objects", plan->objects, "");
    add_count(listing, "Setups", plan->setups, setups_meaning(plan));
    add_leftovers(listing, plan);
    add_delivery(listing, plan);
    add_count(listing, "Open orders", plan->max_open, "at most, after any run");
    add_count(listing, "Knife moves", plan->knife_moves, "");
    add_cost(listing, plan);
    add_word(listing, "Status", facts_status(plan->status), status_meaning(plan));
    add_word(listing, "Method", plan->method, "");
    add_word(listing, "Stage", plan->stage, "found this plan");
}

static void list_material_costs(struct listing *listing, const anlcp_plan *own)
{
    listing_number(listing, facts_amount(own->cost).text);
    listing_number(listing, own->status == ANLCP_SHORT ? "" : facts_amount(own->lower_bound).text);
    listing_text(listing, own->failure != NULL ? "no plan" : facts_status(own->status));
}

static void head_materials(struct listing *listing, const anlcp_plan *plan)
{
    listing_head(listing,
                 "?Plan|Material|Objects|Setups|Waste|Waste %|?Kept|?Surplus|?Shortfall|?Uncut");
    if (plan->order.weight_unit != NULL) {
        facts_weight_heading(listing, "Delivered", plan);
    }
    listing_head(listing, "Cost|Bound|Status");
}

void tables_materials(struct listing *listing, const anlcp_plan *plan, int number)
{
    if (number <= 1) {
        head_materials(listing, plan);
    }
    for (int m = 0; facts_several(plan) && m < plan->part_count; m++) {
        const anlcp_plan *own = plan_of_material(plan, m);
        listing_count_if_any(listing, number);
        listing_text(listing, facts_material_shown(own));
        listing_count(listing, own->objects);
        listing_count(listing, own->setups);
        length_list(listing, length_worded(&plan->order, own->waste));
        listing_number(listing, facts_waste_percent(own).text);
        listing_count_if_any(listing, facts_kept_offcuts(own));
        listing_count_if_any(listing, own->surplus);
        listing_count_if_any(listing, own->shortfall);
        listing_count_if_any(listing, own->uncut);
        if (plan->order.weight_unit != NULL) {
            listing_number(listing, facts_weight(facts_weights(own).delivered).text);
        }
        list_material_costs(listing, own);
    }
}

static void add_change(struct listing *listing, const char *name, struct decimal before,
                       struct decimal after)
{
    listing_text(listing, name);
    length_list(listing, before);
    length_list(listing, after);
}

static struct decimal whole(int64_t count)
{
    return decimal((wide)count * ANLCP_UNIT);
}

void tables_before(struct listing *listing, const anlcp_plan *plan)
{
    const struct plan_before *before = &plan->before;
    listing_head(listing, "|Before|After");
    if (!before->known) {
        return;
    }
    add_change(listing, "Setups", whole(before->setups), whole(plan->setups));
    add_change(listing, "Objects", whole(before->objects), whole(plan->objects));
    if (before->material != (double)before->objects || plan->material != (double)plan->objects) {
        add_change(listing, "Material", facts_amount(before->material),
                   facts_amount(plan->material));
    }
    add_change(listing, "Waste", length_worded(&plan->order, before->waste),
               length_worded(&plan->order, plan->waste));
    add_change(listing, "Waste %", facts_percent(before->waste, before->stock_length),
               facts_waste_percent(plan));
    add_change(listing, "Surplus", whole(before->surplus), whole(plan->surplus));
    add_change(listing, "Cost", facts_amount(before->cost), facts_amount(plan->cost));
}

bool tables_weighted(const anlcp_front *front)
{
    for (int i = 0; i < front->count; i++) {
        if (front->plans[i]->material != (double)front->plans[i]->objects) {
            return true;
        }
    }
    return false;
}

static void add_range(struct listing *listing, const anlcp_plan *plan)
{
    struct decimal from = facts_amount(plan->ratio_from);
    if (!facts_ever_cheapest(plan)) {
        listing_text(listing, "never");
    } else if (isinf(plan->ratio_to) && plan->ratio_from == 0) {
        listing_text(listing, "always");
    } else if (isinf(plan->ratio_to)) {
        listing_printf(listing, "%s and above", from.text);
    } else if (plan->ratio_from == plan->ratio_to) {
        listing_printf(listing, "%s only", from.text);
    } else {
        listing_printf(listing, "%s to %s", from.text, facts_amount(plan->ratio_to).text);
    }
}

/* The least material that so many setups allow. */
static void add_material_bound(struct listing *listing, const anlcp_plan *plan)
{
    if (facts_material_proved(plan)) {
        listing_add(listing, "proved", LISTING_FIGURE);
    } else if (plan->material_bound > 0) {
        listing_number(listing, facts_amount(plan->material_bound).text);
    } else {
        listing_blanks(listing, 1);
    }
}

static bool has_shortfall(const anlcp_front *front)
{
    for (int i = 0; i < front->count; i++) {
        if (front->plans[i]->shortfall > 0) {
            return true;
        }
    }
    return false;
}

void tables_front(struct listing *listing, const anlcp_front *front)
{
    bool weighted = tables_weighted(front);
    bool shortfall = has_shortfall(front);
    listing_head(listing, weighted ? "Plan|Setups|Objects|Material" : "Plan|Setups|Objects");
    listing_head(listing, "?Bound|Waste|Waste %|Surplus|?Shortfall|?Rows short|?Uncut");
    listing_head(listing, "Cost|Cheapest for c2/c1");
    for (int i = 0; i < front->count; i++) {
        const anlcp_plan *plan = front->plans[i];
        listing_count(listing, i + 1);
        listing_count(listing, plan->setups);
        listing_count(listing, plan->objects);
        if (weighted) {
            listing_number(listing, facts_amount(plan->material).text);
        }
        add_material_bound(listing, plan);
        length_list(listing, length_worded(&plan->order, plan->waste));
        listing_number(listing, facts_waste_percent(plan).text);
        listing_count(listing, plan->surplus);
        listing_number(listing, shortfall ? whole(plan->shortfall).text : "");
        listing_number(listing, shortfall ? whole(plan->shortfall_rows).text : "");
        listing_count_if_any(listing, plan->uncut);
        listing_number(listing, facts_amount(plan->cost).text);
        add_range(listing, plan);
    }
}
