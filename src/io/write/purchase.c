/* The tables of the stock: what to buy, what comes off the rack, and what goes back. */
#include <math.h>

#include "io/write/lengths.h"
#include "io/write/tables.h"

static void list_material(struct listing *listing, const anlcp_plan *plan, int stock)
{
    listing_text(listing, facts_several(plan) ? facts_stock_material(plan, stock) : NULL);
}

/* With two decimals, unless it has more. */
static struct decimal money(double value)
{
    bool in_cents = value < 1e11 && fabs(value * 100 - round(value * 100)) < 1e-4 && value > 0.005;
    return in_cents ? decimal_fixed(value, 2) : decimal_real(value);
}

static void list_price(struct listing *listing, const struct order_stock *stock)
{
    listing_number(listing, stock->cost >= 0 ? money(stock->cost).text : "");
}

void tables_stock(struct listing *listing, const anlcp_plan *plan)
{
    struct note_names names = note_names_of(&plan->order.stock_table);
    listing_head(listing, "Stock|Length|Used|Available|Cost|?Material");
    notes_head(listing, &names);
    for (int s = 0; s < plan->order.stock_count; s++) {
        const struct order_stock *stock = &plan->order.stocks[s];
        listing_count(listing, s + 1);
        length_list(listing, length_of_stock(&plan->order, s));
        listing_count(listing, plan->used[s]);
        listing_limit(listing, stock->available);
        list_price(listing, stock);
        listing_text(listing, facts_stock_material(plan, s));
        notes_list(listing, &names, stock->notes);
    }
    note_names_retire(&names, &listing->text);
}

struct purchase {
    int lines, unpriced;
    int64_t objects;
    wide length;
    double weight, amount;
};

static void add_to(struct purchase *sum, struct purchase more)
{
    *sum = (struct purchase){sum->lines + more.lines,     sum->unpriced + more.unpriced,
                             sum->objects + more.objects, sum->length + more.length,
                             sum->weight + more.weight,   sum->amount + more.amount};
}

/* `stock` is NULL in a total, which has an amount only if all its lines have a price. */
static void list_purchase(struct listing *listing, const anlcp_plan *plan,
                          const struct purchase *purchase, const struct order_stock *stock)
{
    listing_count(listing, purchase->objects);
    length_list(listing, length_worded(&plan->order, purchase->length));
    if (plan->order.weight_unit != NULL) {
        listing_number(listing, facts_weight(purchase->weight).text);
    }
    if (stock != NULL) {
        list_price(listing, stock);
    } else {
        listing_blanks(listing, 1);
    }
    if (purchase->unpriced == 0) {
        listing_number(listing, money(purchase->amount).text);
    } else {
        listing_blanks(listing, 1);
    }
}

/* The lines of one material, and their sum. */
static struct purchase list_bought(struct listing *listing, const anlcp_plan *job,
                                   const anlcp_plan *own)
{
    struct purchase sum = {0};
    for (int s = 0; s < own->order.stock_count; s++) {
        const struct order_stock *stock = &own->order.stocks[s];
        if (own->used[s] == 0 || stock->available != ANLCP_UNLIMITED) {
            continue;
        }
        const struct order_row *sample = &own->order.rows[0];
        wide length = (wide)own->used[s] * stock->length;
        struct purchase line = {.lines = 1,
                                .unpriced = stock->cost < 0,
                                .objects = own->used[s],
                                .length = length,
                                .weight =
                                    sample->piece_weight * (double)length / (double)sample->length,
                                .amount = stock->cost * (double)own->used[s]};
        listing_text(listing, plan_material_name(own));
        length_list(listing, length_of_stock(&own->order, s));
        list_purchase(listing, job, &line, stock);
        add_to(&sum, line);
    }
    return sum;
}

void tables_purchase(struct listing *listing, const anlcp_plan *plan)
{
    listing_head(listing, "?Material|Length|Count|Total length");
    if (plan->order.weight_unit != NULL) {
        facts_weight_heading(listing, "Weight", plan);
    }
    listing_head(listing, "?Price|?Amount");
    struct purchase total = {0};
    for (int m = 0; m < plan_materials(plan); m++) {
        const anlcp_plan *own = plan_of_material(plan, m);
        struct purchase sum = list_bought(listing, plan, own);
        if (sum.lines > 1 && facts_several(plan)) {
            listing_text(listing, plan_material_name(own));
            listing_add(listing, "all", LISTING_TOTAL);
            list_purchase(listing, plan, &sum, NULL);
        }
        add_to(&total, sum);
    }
    if (total.lines > 1) {
        listing_blanks(listing, 1);
        listing_add(listing, "Total", LISTING_TOTAL);
        list_purchase(listing, plan, &total, NULL);
    }
}

void tables_from_rack(struct listing *listing, const anlcp_plan *plan, bool folded)
{
    struct note_names names = note_names_of(&plan->order.stock_table);
    names.folded = folded;
    listing_head(listing, "?Material|Length|Count|Left|?Price");
    notes_head(listing, &names);
    for (int m = 0; m < plan_materials(plan); m++) {
        const anlcp_plan *own = plan_of_material(plan, m);
        for (int s = 0; s < own->order.stock_count; s++) {
            const struct order_stock *stock = &own->order.stocks[s];
            if (own->used[s] > 0 && stock->available != ANLCP_UNLIMITED) {
                listing_text(listing, facts_several(plan) ? plan_material_name(own) : NULL);
                length_list(listing, length_of_stock(&own->order, s));
                listing_count(listing, own->used[s]);
                listing_count(listing, stock->available - own->used[s]);
                list_price(listing, stock);
                notes_list(listing, &names, stock->notes);
            }
        }
    }
    note_names_retire(&names, &listing->text);
}

void tables_to_rack(struct listing *listing, const anlcp_plan *plan)
{
    listing_head(listing, "?Material|Length|Count|From pattern");
    for (int k = 0; k < plan->kept_count; k++) {
        const struct kept_offcut *kept = &plan->kept[k];
        list_material(listing, plan, kept->stock);
        length_list(listing, length_worded(&plan->order, kept->length));
        listing_count(listing, kept->count);
        listing_count(listing, kept->pattern + 1);
    }
}
