/* The tables of the patterns and of the order. */
#include "io/write/tables.h"

#include <inttypes.h>

#include "io/write/lengths.h"

enum {
    MOST_POSITIONS = 8, /* more cuts of one length are given as a series */
    MOST_LINES = 200 /* more rows of one cut share a line, and the order's table has their notes */
};

void tables_run(struct listing *listing, const anlcp_plan *plan, int index)
{
    const struct plan_pattern *pattern = &plan->patterns[index];
    listing_count(listing, index + 1);
    listing_count(listing, pattern->count);
    length_list(listing, length_of_stock(&plan->order, pattern->stock));
    length_list(listing, length_worded(&plan->order, pattern->offcut));
}

void tables_length(struct listing *listing, const anlcp_plan *plan, const struct served *served)
{
    listing_count(listing, served->cut->pieces);
    length_list(listing, facts_cut_length(plan, served));
}

/* With no-break spaces, as a line that ended within 7' 3 13/16" would be misread. */
static void add_position(struct document *text, const char *before, const anlcp_plan *plan,
                         anlcp_length position)
{
    struct decimal figure = length_worded(&plan->order, position);
    document_puts(text, before);
    for (const char *at = figure.text; *at != '\0'; at++) {
        document_add(text, *at == ' ' ? "\xC2\xA0" : at, *at == ' ' ? 2 : 1);
    }
}

void tables_positions(struct listing *listing, const anlcp_plan *plan, const struct served *served)
{
    const struct plan_cut *cut = served->cut;
    anlcp_length first = served->start + cut->length;
    anlcp_length pitch = cut->length + plan->rules.kerf;
    struct document text = {0};
    add_position(&text, "", plan, first);
    if (cut->pieces > MOST_POSITIONS) {
        add_position(&text, ", then every ", plan, pitch);
        add_position(&text, ", to ", plan, first + (cut->pieces - 1) * pitch);
    } else {
        for (int64_t i = 1; i < cut->pieces; i++) {
            add_position(&text, ", ", plan, first + i * pitch);
        }
    }
    listing_take(listing, &text);
}

void tables_field(struct listing *listing, const anlcp_plan *plan, const struct served *served,
                  int field)
{
    struct document text = {0};
    facts_field(&text, plan, served, field);
    listing_take(listing, &text);
}

int tables_lines(const struct note_names *names, const struct served *served)
{
    bool apart = names->count > 0 && served->share_count > 1 && served->share_count <= MOST_LINES;
    return apart ? served->share_count : 1;
}

void tables_line(struct listing *listing, const anlcp_plan *plan, const struct note_names *names,
                 const struct served *served, int line)
{
    if (tables_lines(names, served) != served->share_count) {
        tables_field(listing, plan, served, FIELD_LABEL);
        notes_list(listing, names, (struct notes){0});
        return;
    }
    const struct plan_share *share = &served->shares[line];
    const struct order_row *row = &plan->order.rows[share->row];
    if (served->share_count == 1) {
        listing_text(listing, row->label);
    } else if (*row->label != '\0') {
        listing_printf(listing, "%s (%" PRId64 ")", row->label, share->pieces);
    } else {
        listing_printf(listing, "row %d (%" PRId64 ")", share->row + 1, share->pieces);
    }
    notes_list(listing, names, row->notes);
}

/* Each end is shown where it says more than the quantity and the default do. */
static void list_range(struct listing *listing, const struct order_row *row,
                       const struct rules *rules)
{
    int64_t least = row_least(row, rules);
    int64_t most = row_most(row, rules);
    if (row->has_least || least < row->demand) {
        listing_count(listing, least);
    } else {
        listing_blanks(listing, 1);
    }
    bool told = most != ANLCP_UNLIMITED && (row->has_most || most > row->demand);
    listing_count_if_any(listing, told ? most : 0);
    listing_count_if_any(listing, row->priority);
}

static void list_row(struct listing *listing, const anlcp_plan *plan, int index)
{
    const struct order_row *row = &plan->order.rows[index];
    listing_count(listing, index + 1);
    length_list(listing, length_of_row(&plan->order, index));
    listing_count(listing, row->demand);
    listing_count(listing, plan->produced[index]);
    listing_count_if_any(listing, facts_surplus(plan, index));
    listing_count_if_any(listing, row->demand - plan->produced[index] - facts_uncut(plan, index));
    listing_count_if_any(listing, facts_uncut(plan, index));
    list_range(listing, row, &plan->rules);
    if (plan->order.weight_unit != NULL) {
        listing_number(listing, facts_weight(facts_weight_ordered(&plan->order, row)).text);
        listing_number(listing, facts_weight(facts_weight_delivered(plan, index)).text);
    }
    listing_text(listing, row->label);
}

static bool is_notable(const anlcp_plan *plan, int index)
{
    const struct order_row *row = &plan->order.rows[index];
    return plan->produced[index] != row->demand || row->has_least || row->has_most ||
           plan->order.weight_unit != NULL;
}

void tables_order(struct listing *listing, const anlcp_plan *plan, const struct note_names *names,
                  int material, enum row_choice choice)
{
    bool mixed = material == ALL_MATERIALS && facts_several(plan);
    const struct plan_part *part = facts_several(plan) && !mixed ? &plan->parts[material] : NULL;
    listing_head(listing, mixed ? "Material|Row" : "Row");
    listing_head(listing, "Length|Ordered|Produced|Surplus|Under|Uncut|?Least|?Most|?Priority");
    if (plan->order.weight_unit != NULL) {
        facts_weight_heading(listing, "Ordered", plan);
        facts_weight_heading(listing, "Delivered", plan);
    }
    listing_head(listing, "Label");
    notes_head(listing, names);
    for (int i = 0; i < (part != NULL ? part->plan : plan)->order.row_count; i++) {
        int index = part != NULL ? part->rows[i] : i;
        if (choice == ROWS_NOTABLE && !is_notable(plan, index)) {
            continue;
        }
        if (mixed) {
            listing_text(listing, plan->order.rows[index].material);
        }
        list_row(listing, plan, index);
        notes_list(listing, names, plan->order.rows[index].notes);
    }
}
