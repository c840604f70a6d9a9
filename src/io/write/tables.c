#include "io/write/tables.h"

#include <inttypes.h>
#include <math.h>

enum { MOST_POSITIONS = 8 }; /* more cuts of one length are given as a series */

void tables_run(struct listing *listing, const anlcp_plan *plan, int index)
{
    const struct plan_pattern *pattern = &plan->patterns[index];
    listing_count(listing, index + 1);
    listing_count(listing, pattern->count);
    listing_length(listing, plan->order.stocks[pattern->stock].length);
    listing_length(listing, pattern->offcut);
}

static void add_positions(struct document *text, const anlcp_plan *plan,
                          const struct served *served)
{
    const struct plan_cut *cut = served->cut;
    anlcp_length first = served->start + cut->length;
    anlcp_length pitch = cut->length + plan->rules.kerf;
    if (cut->pieces > MOST_POSITIONS) {
        document_printf(text, "%s, then every %s, to %s", decimal(first).text, decimal(pitch).text,
                        decimal(first + (cut->pieces - 1) * pitch).text);
        return;
    }
    for (int64_t i = 0; i < cut->pieces; i++) {
        document_printf(text, "%s%s", i > 0 ? ", " : "", decimal(first + i * pitch).text);
    }
}

void tables_cut(struct listing *listing, const anlcp_plan *plan, const struct served *served)
{
    struct document text = {0};
    listing_count(listing, served->cut->pieces);
    listing_length(listing, served->cut->length);
    facts_labels(&text, plan, served);
    listing_text(listing, document_text(&text));
    document_rewind(&text);
    add_positions(&text, plan, served);
    listing_text(listing, document_text(&text));
    document_retire(&text, &listing->text);
}

static void add_count(struct listing *listing, const char *name, int64_t count, const char *remark)
{
    listing_text(listing, name);
    listing_count(listing, count);
    listing_text(listing, remark);
}

static void add_material(struct listing *listing, const anlcp_plan *plan)
{
    listing_text(listing, "Waste");
    listing_length(listing, plan->waste);
    listing_printf(listing, "%s%% of the %s used", facts_waste_percent(plan).text,
                   decimal(plan->stock_length).text);
    if (plan->rules.remnant > 0) {
        listing_text(listing, "Remnant");
        listing_length(listing, plan->remnant);
        listing_text(listing, plan->remnant > 0 ? "from the last object; keep it"
                                                : "no offcut is long enough to keep");
    }
    listing_text(listing, "Surplus");
    listing_count(listing, plan->surplus);
    if (plan->surplus > 0) {
        listing_printf(listing, "piece%s, %s in length", plan->surplus == 1 ? "" : "s",
                       decimal(plan->surplus_length).text);
    } else {
        listing_blanks(listing, 1);
    }
    if (plan->status == ANLCP_SHORT) {
        listing_text(listing, "Uncut");
        listing_count(listing, plan->uncut);
        listing_printf(listing, "piece%s, %s in length", plan->uncut == 1 ? "" : "s",
                       decimal(plan->uncut_length).text);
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
        listing_text(listing, "no plan costs less");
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

void tables_totals(struct listing *listing, const anlcp_plan *plan, const char *headings)
{
    static const char *const meanings[] = {[ANLCP_OPTIMAL] = "proved",
                                           [ANLCP_FEASIBLE] = "a cheaper plan may exist",
                                           [ANLCP_SHORT] = "the order is not met"};
    listing_head(listing, headings);
    add_count(listing, "Objects", plan->objects, "");
    add_count(listing, "Setups", plan->setups, "");
    add_material(listing, plan);
    add_count(listing, "Open orders", plan->max_open, "at most, after any run");
    add_count(listing, "Knife moves", plan->knife_moves, "");
    add_cost(listing, plan);
    add_word(listing, "Status", facts_status(plan->status), meanings[plan->status]);
    add_word(listing, "Method", plan->method, "");
    add_word(listing, "Stage", plan->stage, "found this plan");
}

static void add_unless_zero(struct listing *listing, int64_t count)
{
    if (count > 0) {
        listing_count(listing, count);
    } else {
        listing_blanks(listing, 1);
    }
}

void tables_order(struct listing *listing, const anlcp_plan *plan, enum row_choice choice)
{
    listing_head(listing, "Row|Length|Ordered|Produced|Surplus|Under|Uncut|Label");
    for (int i = 0; i < plan->order.row_count; i++) {
        const struct order_row *row = &plan->order.rows[i];
        if (choice == ROWS_DIFFERING && plan->produced[i] == row->demand) {
            continue;
        }
        listing_count(listing, i + 1);
        listing_length(listing, row->length);
        listing_count(listing, row->demand);
        listing_count(listing, plan->produced[i]);
        add_unless_zero(listing, facts_surplus(plan, i));
        add_unless_zero(listing, row->demand - plan->produced[i] - facts_uncut(plan, i));
        add_unless_zero(listing, facts_uncut(plan, i));
        listing_text(listing, row->label);
    }
}

void tables_stock(struct listing *listing, const anlcp_plan *plan, bool all)
{
    listing_head(listing, "Stock|Length|Used|Available|Cost");
    for (int i = 0; i < plan->order.stock_count; i++) {
        const struct order_stock *stock = &plan->order.stocks[i];
        if (!all && plan->used[i] == 0) {
            continue;
        }
        listing_count(listing, i + 1);
        listing_length(listing, stock->length);
        listing_count(listing, plan->used[i]);
        if (stock->available == ANLCP_UNLIMITED) {
            listing_text(listing, "unlimited");
        } else {
            listing_count(listing, stock->available);
        }
        if (stock->cost >= 0) {
            listing_number(listing, decimal_real(stock->cost).text);
        } else {
            listing_blanks(listing, 1);
        }
    }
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

void tables_front(struct listing *listing, const anlcp_front *front)
{
    bool weighted = tables_weighted(front);
    listing_head(listing, weighted ? "Plan|Setups|Objects|Material" : "Plan|Setups|Objects");
    listing_head(listing, "Waste|Surplus|Cost|Cheapest for c2/c1");
    for (int i = 0; i < front->count; i++) {
        const anlcp_plan *plan = front->plans[i];
        listing_count(listing, i + 1);
        listing_count(listing, plan->setups);
        listing_count(listing, plan->objects);
        if (weighted) {
            listing_number(listing, facts_amount(plan->material).text);
        }
        listing_length(listing, plan->waste);
        listing_count(listing, plan->surplus);
        listing_number(listing, facts_amount(plan->cost).text);
        add_range(listing, plan);
    }
}
